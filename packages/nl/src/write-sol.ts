// Writes AMPL's .sol format, as described in Gay, "Hooking Your Solver to AMPL" (1997).
import type { Header } from "./header";

/** What a solver tells the program that wrote the problem. */
export interface Solution {
  readonly message: string;
  /** AMPL's `solve_result_num`. */
  readonly code: number;
  readonly x: Float64Array;
  /** In AMPL's sign. */
  readonly duals: Float64Array;
}

/** Readers take no shorter list of options, and the writers that give one expect none back. */
const FEWEST_OPTIONS = 3;

/** The writer's options, given back to it, and the lengths of the vectors that follow. */
function preamble({ options, boundTolerance, rows, variables }: Header): (string | number)[] {
  if (options.length < FEWEST_OPTIONS) return [];
  const tolerance = boundTolerance === undefined ? [] : [boundTolerance];
  // Readers learn that a tolerance follows from a count that is two too large.
  return ["Options", options.length + 2 * tolerance.length, ...options, rows, rows, variables, variables, ...tolerance];
}

/** The text of the .sol file that answers a .nl file. Readers refuse NaN, which a failed solve may leave, so it is 0. */
export function writeSol(header: Header, { message, code, x, duals }: Solution): string {
  // An empty line ends the message.
  const messageLines = message.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const vectors = [duals, x]
    .filter((values) => values.length > 0)
    .map((values) => values.join("\n").replace(/NaN|-?Infinity/g, "0"));
  return `${[...messageLines, "", ...preamble(header), ...vectors, `objno 0 ${code}`].join("\n")}\n`;
}
