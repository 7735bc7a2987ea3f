// Follows a differential equation over one span in steps that are halved until they agree with their halves.
import type { RadauStepper } from "./stepper";
import { relativeDistance } from "./vectors";

/** How near halves must be to their whole step, beside the state. Across a pole they seldom come so near by chance. */
const AGREEMENT = 1e-5;
/** A jump in the slope takes up to twenty halvings, and the fast start of a stiff equation thirty. A pole takes all. */
const MOST_HALVINGS = 32;
/** This many steps follow some tens of swings. A span with more is far too long to be one interval. */
const MOST_STEPS = 2000;

/**
 * The state `length` after `t`, or nothing if the solution is not finite that far, or cannot be resolved. `guess` stands
 * in for a single step over the whole span.
 */
export function follow(
  stepper: RadauStepper,
  start: Float64Array,
  t: number,
  length: number,
  guess?: Float64Array,
): Float64Array | undefined {
  const sizes = start.map(Math.abs);
  let steps = 0;
  const step = (state: Float64Array, from: number, span: number): Float64Array | undefined =>
    ++steps <= MOST_STEPS && stepper.step(state, from, span) ? stepper.end.slice() : undefined;
  const refine = (
    state: Float64Array,
    from: number,
    halvings: number,
    whole?: Float64Array,
  ): Float64Array | undefined => {
    const half = length / 2 ** halvings;
    const middle = step(state, from, half);
    const end = middle && step(middle, from + half, half);
    for (let i = 0; end && i < end.length; i++) sizes[i] = Math.max(sizes[i], Math.abs(end[i]));
    if (end && whole && relativeDistance(end, whole, sizes) <= AGREEMENT) return end;
    if (halvings === MOST_HALVINGS || steps > MOST_STEPS) return undefined;
    const better = refine(state, from, halvings + 1, middle);
    return better && refine(better, from + half, halvings + 1, step(better, from + half, half));
  };
  return refine(start, t, 1, guess ?? step(start, t, length));
}
