// The table that `verbose` prints, a row per round.
import type { Round } from "./progress";

const COLUMNS: readonly (readonly [title: string, width: number, cell: (round: Round, index: number) => string])[] = [
  ["round", 5, (_, index) => String(index)],
  ["steps", 7, (round) => String(round.iterations)],
  ["rho", 10, (round) => round.rho.toExponential(2)],
  ["gamma", 10, (round) => round.gamma.toExponential(2)],
  ["objective", 18, (round) => round.objective.toPrecision(10)],
  ["penalized", 18, (round) => round.penalized.toPrecision(10)],
  ["violation", 11, (round) => round.violation.toExponential(2)],
];

/** The row for the round at `index`, under the heading if it is the first. */
export function roundTable(round: Round, index: number): string {
  const row = COLUMNS.map(([, width, cell]) => cell(round, index).padStart(width)).join("");
  return index > 0 ? row : `${COLUMNS.map(([title, width]) => title.padStart(width)).join("")}\n${row}`;
}
