// Looks for a proof that a model is infeasible, when a solve begins to suggest that it is.
import { type ModelData, once } from "@softwall/model";
import { AGREEMENT, proveConflict } from "@softwall/reformulate";
import { boundNumber } from "./requirements";

/** A bound such as 1e-12 often means only "positive". Whether a conflict that small matters is for the check to say. */
const TINY = 1e-10;

/** Gives rows and bounds that are proven to conflict, if it finds any. */
export type Prover = () => readonly number[] | undefined;

/** A search for rows and bounds that conflict by more than the tolerance, which runs at most once. */
export function proverFor(data: ModelData, tolerance: number): Prover {
  return once(() => {
    const [rowLower, rowUpper] = [
      data.rowLower.map((limit) => limit - TINY),
      data.rowUpper.map((limit) => limit + TINY),
    ];
    const found = proveConflict({ ...data, rowLower, rowUpper }, Math.max(AGREEMENT, tolerance));
    const bounds = (side: "lower" | "upper"): number[] => found?.[side].map((i) => boundNumber(data, i, side)) ?? [];
    return found && [...found.rows, ...bounds("lower"), ...bounds("upper")];
  });
}
