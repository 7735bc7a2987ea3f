// Backtracking along a path until the merit falls enough. Every method shares it.

/** A merit function along a path from the current point. */
export interface Path {
  /** Moves the trial point to `step` and returns the merit there, which is not finite outside the domain. */
  meritAt(step: number): number;
  /** Makes the trial point the current one, unless a derivative there is not finite. */
  accept(): boolean;
}

/** Armijo's constant: the share of the predicted decrease that a step must deliver. */
const SUFFICIENT_DECREASE = 1e-4;

/** Each trial is between these shares of the last, whatever the interpolation says. */
const LEAST_SHARE = 0.2;
const MOST_SHARE = 0.5;

/** Forty trials shorten a step by 1e12 or more, after which the direction is at fault. */
const MAX_TRIALS = 40;

/** Whether `merit`, found at `step`, is enough of a fall from `start`. `noise` is the merit's rounding error. */
export function fallsEnough(merit: number, start: number, slope: number, step: number, noise: number): boolean {
  return merit <= start + SUFFICIENT_DECREASE * step * slope + noise && merit > Number.NEGATIVE_INFINITY;
}

/** The minimiser of the parabola through the start's value and slope and a rejected trial, kept within the shares. */
export function shorten(step: number, merit: number, start: number, slope: number): number {
  const share = (-slope * step) / (2 * (merit - start - slope * step));
  return step * (share > LEAST_SHARE ? Math.min(share, MOST_SHARE) : LEAST_SHARE);
}

/**
 * Takes an acceptable step of at most `longest`, and returns it, or 0 if there is none. After a rejection, `sections`
 * more trials close in on the minimum, which is worth doing where the direction knew nothing of the wall that it hit.
 */
export function backtrack(
  path: Path,
  start: number,
  slope: number,
  longest: number,
  noise: number,
  sections = 0,
): number {
  let step = longest;
  let rejected = 0;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const merit = path.meritAt(step);
    if (fallsEnough(merit, start, slope, step, noise)) {
      if (rejected > 0 && sections > 0) step = closeIn(path, step, merit, rejected, sections);
      if (path.accept()) return step;
    }
    rejected = step;
    step = shorten(step, merit, start, slope);
  }
  return 0;
}

const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/** Golden-section search between 0 and `beyond`. It leaves the trial point at the best step, and returns that. */
function closeIn(path: Path, step: number, merit: number, beyond: number, sections: number): number {
  let [low, best, high, least] = [0, step, beyond, merit];
  let trial = step;
  for (let section = 0; section < sections; section++) {
    trial = best + GOLDEN_SHARE * (high - best > best - low ? high - best : low - best);
    const value = path.meritAt(trial);
    if (value < least && value > Number.NEGATIVE_INFINITY) {
      if (trial > best) low = best;
      else high = best;
      best = trial;
      least = value;
    } else if (trial > best) high = trial;
    else low = trial;
  }
  if (trial !== best) path.meritAt(best);
  return best;
}

/** Six trials span a factor of 3,000 in length, and so of 1e7 in the gain that curvature brings. */
const ESCAPE_TRIALS = 6;

/** A gain must be this many times the merit's rounding, or the path may only be flat. */
const CLEAR_GAIN = 1e3;

/** Leaves a stationary point along a path with no slope, if some step of at most `longest` clearly lowers the merit. */
export function leaveAlong(path: Path, start: number, longest: number, epsilon: number): boolean {
  const gain = CLEAR_GAIN * epsilon * Math.max(1, Math.abs(start));
  for (let trial = 0, step = longest; trial < ESCAPE_TRIALS; trial++, step *= LEAST_SHARE) {
    if (fallsEnough(path.meritAt(step), start - gain, 0, step, 0) && path.accept()) return true;
  }
  return false;
}
