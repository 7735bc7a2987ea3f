// The local errors of a trajectory: each interval is followed again from its own start, far more accurately.
//
// A simulation of the whole horizon would not do. Where the system is unstable it leaves even an exact solution.
import { follow } from "./follow";
import type { Parts, Path } from "./path";
import { RadauStepper } from "./stepper";
import { largestMagnitude, rowAt } from "./vectors";

/** Half steps of at least this degree have a thirtieth of the error of one step, or less. */
const LEAST_REFERENCE_DEGREE = 3;
/** Errors below this are not told apart from rounding. */
const TOLERANCE = 1e-10;

/**
 * For each interval, how far each element of the state at its end is from the equation's solution. It is infinite where
 * that solution cannot be followed. What the solve left of the rows' violation is not the grid's fault, and is taken off.
 */
export function collocationErrors(path: Path, degree: number, { states, interior }: Parts): Float64Array {
  const { size } = path.slope;
  const own = new RadauStepper(path.slope, degree, TOLERANCE);
  const reference = new RadauStepper(path.slope, Math.max(degree, LEAST_REFERENCE_DEGREE), TOLERANCE);
  const errors = new Float64Array(path.count * size);
  for (let k = 0; k < path.count; k++) {
    const [t, length] = path.enter(k);
    // The solve's own first state may have been rounded out of the slope's domain.
    const start = (k === 0 && path.initial) || rowAt(states, k, size);
    const end = rowAt(states, k + 1, size);
    own.stages.set(rowAt(interior, k, (degree - 1) * size));
    own.end.set(end);
    const violation = largestMagnitude(own.defectsAt(start, t, length));
    const exact = follow(reference, start, t, length, end);
    if (!exact) return errors.fill(Infinity, k * size);
    for (let i = 0; i < size; i++) errors[k * size + i] = Math.max(0, Math.abs(exact[i] - end[i]) - violation);
  }
  return errors;
}
