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

/** The writer's options, given back to it, and the lengths of what follows. Old writers want neither. */
function preamble({ options, boundTolerance, rows, variables }: Header, duals: number, primals: number): unknown[] {
  if (options.length === 0) return [];
  const tolerance = boundTolerance === undefined ? [] : [boundTolerance];
  // Readers learn that a tolerance follows from a count that is two too large.
  return ["Options", options.length + 2 * tolerance.length, ...options, rows, duals, variables, primals, ...tolerance];
}

/** The text of the .sol file that answers a .nl file. A vector that is not finite is left out, as readers refuse it. */
export function writeSol(header: Header, { message, code, x, duals }: Solution): string {
  const [rowValues, variableValues] = [duals, x].map((values) => (values.every(Number.isFinite) ? values : []));
  // An empty line ends the message.
  const messageLines = message.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const vectors = [rowValues, variableValues].filter((values) => values.length > 0).map((values) => values.join("\n"));
  const counts = preamble(header, rowValues.length, variableValues.length);
  return `${[...messageLines, "", ...counts, ...vectors, `objno 0 ${code}`].join("\n")}\n`;
}
