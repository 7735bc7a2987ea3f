// Writes AMPL's .sol format, as described in Gay, "Hooking Your Solver to AMPL" (1997).
import type { Header } from "./header";
import { SUFFIX_KIND } from "./suffixes";

/** What a solver tells the program that wrote the problem. */
export interface Solution {
  readonly message: string;
  /** AMPL's `solve_result_num`. */
  readonly code: number;
  readonly x: Float64Array;
  /** In AMPL's sign. */
  readonly duals: Float64Array;
  /** By name, a number for each variable, or `undefined` for one that has none. */
  readonly suffixes?: Readonly<Record<string, readonly (number | undefined)[]>>;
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

function suffixLines([name, values]: readonly [string, readonly (number | undefined)[]]): string[] {
  const entries: string[] = [];
  for (let k = 0; k < values.length; k++) {
    if (values[k] !== undefined) entries.push(`${k} ${Number.isFinite(values[k]) ? values[k] : 0}`);
  }
  // The kind, the number of entries, the length of the name with C's closing zero, and the size of a table of words.
  const heading = `suffix ${SUFFIX_KIND.variables + SUFFIX_KIND.real} ${entries.length} ${name.length + 1} 0 0`;
  return entries.length > 0 ? [heading, name, entries.join("\n")] : [];
}

/** The text of the .sol file that answers a .nl file. Readers refuse NaN, which a failed solve may leave, so it is 0. */
export function writeSol(header: Header, { message, code, x, duals, suffixes = {} }: Solution): string {
  // An empty line ends the message.
  const messageLines = message.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const vectors = [duals, x]
    .filter((values) => values.length > 0)
    .map((values) => values.join("\n").replace(/NaN|-?Infinity/g, "0"));
  const tail = [`objno 0 ${code}`, ...Object.entries(suffixes).flatMap(suffixLines)];
  return `${[...messageLines, "", ...preamble(header), ...vectors, ...tail].join("\n")}\n`;
}
