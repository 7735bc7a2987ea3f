// What the notebooks share: tables, checks, and a place for their pictures.
import { mkdirSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Result, Status } from "softwall";

const OUTPUT = new URL("output/", import.meta.url);

/** Prints rows under a title, with their keys as headings. The first column is set left, and the others right. */
export function table(title: string, rows: readonly Record<string, string | number>[]): void {
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => width(line[column]))));
  lines.splice(
    1,
    0,
    widths.map((length) => "-".repeat(length)),
  );
  const pad = (cell: string, column: number): string => {
    const gap = " ".repeat(widths[column] - width(cell));
    return column === 0 ? cell + gap : gap + cell;
  };
  console.log(`${title}\n\n${lines.map((line) => line.map(pad).join("  ")).join("\n")}\n`);
}

/** The tilde of F̃ takes no column. */
function width(text: string): number {
  return text.replace(/\p{Mark}/gu, "").length;
}

/** A number or a list of them, to so many decimals, and never as −0. */
export function fixed(value: number | ArrayLike<number>, decimals = 4): string {
  if (typeof value === "number") return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
  return `(${Array.from(value, (item) => fixed(item, decimals)).join(", ")})`;
}

/** Returns the result if it has this status, and otherwise ends the notebook with the solver's report. */
export function checked(result: Result, status: Status = "optimal"): Result {
  if (result.status !== status) throw new Error(`This solve should have ended as "${status}".\n${result}`);
  return result;
}

/** Ends the notebook unless a result agrees with a value that is known in some other way. */
export function checkNear(what: string, value: number, known: number, tolerance: number): void {
  if (!(Math.abs(value - known) <= tolerance)) throw new Error(`${what} is ${value}, but should be ${known}.`);
}

/** Writes a picture to examples/output. */
export function save(name: string, svg: string): void {
  const path = fileURLToPath(new URL(name, OUTPUT));
  mkdirSync(OUTPUT, { recursive: true });
  writeFileSync(path, svg);
  console.log(`Wrote ${relative(".", path)}`);
}
