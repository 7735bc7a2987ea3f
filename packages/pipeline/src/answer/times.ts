// Where the time of a solve went.
import { now, type Times } from "@softwall/solver";

/** The seconds that were spent on each part that is timed. */
export type TimedParts = Pick<Times, "setup" | "evaluation" | "linearAlgebra">;

/** The times of a solve that ends now. Whatever the parts leave over is `other`. */
export function timesSince(started: number, { setup, evaluation, linearAlgebra }: TimedParts): Times {
  const total = (now() - started) / 1000;
  return { total, setup, evaluation, linearAlgebra, other: Math.max(0, total - setup - evaluation - linearAlgebra) };
}
