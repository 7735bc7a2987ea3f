// Runs the benchmarks, and writes their figures into docs/reference/performance.md.
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { isolate, ROOT } from "./isolate";
import { tableOf, withMachine, withReport } from "./page";
import type { Report } from "./support/figures";

/** Each is a file in suites/ that exports `measure`. The slowest is last. */
const SUITES = [
  "paper",
  "hs71",
  "first",
  "warm",
  "external",
  "derivatives",
  "linalg",
  "tfjs",
  "workers",
  "cluster",
  "network",
  "time",
  "scale",
  "small",
  "applied",
  "integer",
  "large",
];

/** These time what is in dist/. */
const NEED_BUILD = ["first", "workers", "cluster", "applied", "integer", "large"];

const PAGE = join(ROOT, "docs/reference/performance.md");

const USAGE = `Usage: pnpm bench [--print] [SUITE...]

Runs the named suites, or all, and replaces their rows in docs/reference/performance.md.

  --print   only print the rows
  Suites:   ${SUITES.join(" ")}`;

function machine(): string {
  const processor = `${cpus()[0]?.model.trim()} (${process.arch}), ${availableParallelism()} cores`;
  return `Measured on ${processor}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}, Node ${process.versions.node}.`;
}

async function runSuite(suite: string, record: boolean): Promise<void> {
  console.log(`\n# ${suite}`);
  const report = await isolate<void, Report>(`./suites/${suite}.ts`, "measure")();
  if (report.rows.length === 0) return;
  console.log(`\n${tableOf(suite, report)}\n\n${report.note ?? ""}`);
  if (!record) return;
  const page = withMachine(readFileSync(PAGE, "utf8"), machine(), SUITES);
  writeFileSync(PAGE, withReport(page, suite, report, SUITES));
}

function fail(error: Error): void {
  console.error(error.message);
  process.exitCode = 1;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { print: { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return console.log(USAGE);
  const unknown = positionals.find((name) => !SUITES.includes(name));
  if (unknown !== undefined) throw new Error(`There is no suite "${unknown}".\n\n${USAGE}`);
  const chosen = positionals.length > 0 ? positionals : SUITES;
  if (chosen.some((suite) => NEED_BUILD.includes(suite)))
    execSync("npx tsup --silent", { cwd: ROOT, stdio: "inherit" });
  for (const suite of chosen) await runSuite(suite, !values.print).catch(fail);
}

await main().catch(fail);
