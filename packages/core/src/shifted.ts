// The start of a controller's next solve.
import { horizonsOf, shiftPoint } from "@softwall/dynamics";
import { describeValue } from "@softwall/model";
import { Result } from "./result";

/** A result moved on by one interval, made by `shifted`. It serves only as the `start` of a solve. */
export class ShiftedResult {
  readonly #moved: Result;

  /** @internal */
  constructor(moved: Result) {
    this.#moved = moved;
  }

  /** @internal Only its point and its duals mean anything. */
  get moved(): Result {
    return this.#moved;
  }
}

/**
 * A start for the next solve of a control loop: the result one interval later, multipliers included. Each variable and
 * constraint whose first axis runs along the times or the intervals moves one row earlier, and repeats its last row.
 *
 * @example
 * measured.set(state);
 * plan = solve(model, { start: shifted(plan) });
 */
export function shifted(result: Result): ShiftedResult {
  if (!(result instanceof Result)) {
    throw new TypeError(
      `shifted takes the result of a solve, but got ${describeValue(result)}. Solve once without it.`,
    );
  }
  const { model, data, solution } = result;
  if (horizonsOf(data).length === 0) {
    throw new RangeError(
      "The model has no trajectory, integrate or scan to shift along. Start from the result itself.",
    );
  }
  const moved = { ...solution, ...shiftPoint(data, solution.x, solution.duals), lifted: undefined };
  return new ShiftedResult(new Result(model, data, moved));
}
