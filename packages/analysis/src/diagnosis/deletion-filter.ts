// Narrows a list of requirements that conflict down to those that are needed (Chinneck and Dravnieks, 1991).

/** Rows and bounds that cannot all hold, numbered as in `requirements.ts`. */
export interface Conflict {
  readonly members: readonly number[];
  /** Whether a feasible point was found without each one of them. */
  readonly minimal: boolean;
  /** The variables that must be whole for it to be a conflict. */
  readonly integers?: readonly number[];
}

/** Whether some requirements can hold together. It is `undefined` when there is no time left to ask. */
export type Trial = (members: readonly number[]) => "feasible" | "infeasible" | "unknown" | undefined;

/**
 * Drops members for as long as the rest still conflict. They go in runs that double after a success and halve after a
 * failure, so that k members out of n are found in some k·log n trials.
 */
export function deletionFilter(members: readonly number[], trial: Trial): Conflict {
  const needed: number[] = [];
  let open = members;
  let minimal = true;
  for (let run = Math.ceil(open.length / 2); open.length > 0; run = Math.min(run, open.length)) {
    const rest = open.slice(run);
    const verdict = trial(needed.concat(rest));
    if (verdict === undefined) return { members: needed.concat(open), minimal: false };
    if (verdict !== "infeasible" && run > 1) {
      run = Math.ceil(run / 2);
      continue;
    }
    if (verdict === "infeasible") run *= 2;
    else needed.push(open[0]);
    minimal &&= verdict !== "unknown";
    open = rest;
  }
  return { members: needed, minimal };
}
