// Writes figures into the marked blocks of docs/reference/performance.md.
import { digits, markdownTable, type Report, type Row } from "./support/figures";

const HEADS = ["Suite", "Work", "softwall", "Beside", "Ratio", "Target"];
const WIDTH = 120;

/** Where the text between `<!-- name -->` and `<!-- /name -->` begins and ends. */
function locate(page: string, name: string): [number, number] | undefined {
  const opening = `<!-- ${name} -->`;
  const [start, end] = [page.indexOf(opening), page.indexOf(`<!-- /${name} -->`)];
  return start < 0 || end < start ? undefined : [start + opening.length, end];
}

function spanOf(page: string, name: string): [number, number] {
  const span = locate(page, name);
  if (!span) throw new Error(`The page has no block "${name}". Add <!-- ${name} --> and <!-- /${name} --> to it.`);
  return span;
}

const readBlock = (page: string, name: string): string => page.slice(...spanOf(page, name)).trim();

function withBlock(page: string, name: string, text: string): string {
  const [start, end] = spanOf(page, name);
  return `${page.slice(0, start)}\n\n${text}\n\n${page.slice(end)}`;
}

/** Breaks prose into lines, and leaves tables alone. */
const wrapped = (text: string): string =>
  text.replace(/^[^|\n].*/gm, (line) => line.replace(new RegExp(`(.{1,${WIDTH}})(?: |$)`, "g"), "$1\n").trimEnd());

function cellsOf(suite: string, { work, ours, peer, ratio, target }: Row): string[] {
  const verdict = target && `${target.text}: ${target.met ? "met" : "**missed**"}`;
  return [suite, work, ours, peer ?? "", ratio === undefined ? "" : digits(ratio), verdict ?? ""];
}

export const tableOf = (suite: string, { rows }: Report): string =>
  markdownTable(
    HEADS,
    rows.map((row) => cellsOf(suite, row)),
  );

/** Names the machine. Figures from another one are removed, since they would stand under the wrong name. */
export function withMachine(page: string, machine: string, suites: readonly string[]): string {
  if (readBlock(page, "machine") === machine) return page;
  const blocks = ["table", ...suites].filter((name) => locate(page, name));
  return blocks.reduce((text, name) => withBlock(text, name, ""), withBlock(page, "machine", machine));
}

/** Replaces one suite's rows and its note. `suites` gives the order of the table. */
export function withReport(page: string, suite: string, report: Report, suites: readonly string[]): string {
  const lines = readBlock(page, "table").split("\n");
  const earlier = lines.map((line) => line.split("|").map((cell) => cell.trim())).map((cells) => cells.slice(1, -1));
  const rows = suites.flatMap((name) =>
    name === suite ? report.rows.map((row) => cellsOf(name, row)) : earlier.filter(([first]) => first === name),
  );
  const updated = withBlock(page, "table", markdownTable(HEADS, rows));
  return report.note ? withBlock(updated, suite, wrapped(report.note)) : updated;
}
