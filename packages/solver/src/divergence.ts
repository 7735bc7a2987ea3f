// When iterates count as having run away.
import { largest } from "./vector";

/** Beyond this, a variable or a scaled objective is taken as infinite, as AMPL solvers commonly do. */
const HORIZON = 1e20;

export function hasDiverged(x: Float64Array, objective: number): boolean {
  return objective < -HORIZON || largest(x) > HORIZON;
}
