// A result as a few lines of text.
import { elementName, type ModelData } from "@softwall/model";
import type { Solution } from "./result";

/** A longer list would scroll the status off a terminal. */
const MAX_LINES = 20;

/** A dual below this share of the largest is the interior variant's residue on an inactive row. */
const ACTIVE_SHARE = 1e-7;

function digits(value: number): string {
  return String(Number(value.toPrecision(8)));
}

function section(title: string, count: number, entry: (k: number) => readonly [string, number]): string[] {
  if (count === 0) return [];
  const entries = Array.from({ length: Math.min(count, MAX_LINES) }, (_, k) => entry(k));
  const width = Math.max(...entries.map(([name]) => name.length));
  const lines = entries.map(([name, value]) => `  ${name.padEnd(width)}  ${digits(value)}`);
  return ["", title, ...lines, ...(count > MAX_LINES ? [`  … and ${count - MAX_LINES} more`] : [])];
}

function activeRows(data: ModelData, duals: Float64Array): number[] {
  const threshold = ACTIVE_SHARE * duals.reduce((most, dual) => Math.max(most, Math.abs(dual)), 1);
  return Array.from(duals.keys()).filter(
    (j) => data.rowLower[j] === data.rowUpper[j] || Math.abs(duals[j]) > threshold,
  );
}

export function formatReport(data: ModelData, solution: Solution): string {
  const { x, duals } = solution;
  const active = solution.status === "optimal" ? activeRows(data, duals) : [];
  return [
    `status      ${solution.status}`,
    `objective   ${digits(solution.objective)}`,
    `violation   ${solution.violation.toExponential(1)}`,
    `optimality  ${solution.optimality.toExponential(1)}`,
    `steps       ${solution.iterations} in ${(1000 * solution.times.total).toFixed(1)} ms`,
    "",
    solution.message,
    ...section("variables", x.length, (i) => [elementName(data.variables, i), x[i]]),
    ...section("active constraints and their duals", active.length, (k) => [
      elementName(data.constraints, active[k]),
      duals[active[k]],
    ]),
  ].join("\n");
}
