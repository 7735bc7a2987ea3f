// A new process: the time to its first answer on HS71, and its next solves beside SLSQP's. It times the built package.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "../isolate";
import { loosestTolerance } from "../models/hs71-in-nlopt";
import { median, type Report, type Row, timeBeside } from "../support/figures";
import { secondsFor } from "../support/timing";

const PROCESSES = 21;
const NEXT_SOLVES = 100;

const MOST_FIRST = 0.7;
const MOST_NEXT = 2;

const OURS = `
  import { Model, solve } from "softwall";
  import { hs71 } from "./hs71";
  const model = hs71(Model);
  const run = () => { if (solve(model).status !== "optimal") throw new Error("softwall missed HS71's solution."); };
  run();`;

const peerScript = (tolerance: number): string => `
  import { nlopt } from "../support/nlopt";
  import { START } from "./hs71";
  import { slsqp } from "./hs71-in-nlopt";
  await nlopt.ready;
  const optimiser = slsqp(${tolerance});
  const run = () => optimiser.optimize(START);
  run();`;

/** Ends a script by printing the seconds for each further run. */
const TIME_NEXT = `
  const started = process.uptime();
  for (let k = 0; k < ${NEXT_SOLVES}; k++) run();
  console.log((process.uptime() - started) / ${NEXT_SOLVES});`;

function writeScript(outfile: string, contents: string): string {
  buildSync({
    stdin: { contents, resolveDir: join(ROOT, "bench/models") },
    outfile,
    bundle: true,
    platform: "node",
    format: outfile.endsWith(".mjs") ? "esm" : "cjs",
    external: ["softwall"],
    define: { "import.meta.url": JSON.stringify(import.meta.url) },
  });
  return outfile;
}

function runScript(script: string): string {
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  return execFileSync(process.execPath, [script], { env, encoding: "utf8" });
}

/** The median figure of each script. They take turns, so that a busy spell cannot fall on one alone. */
function medians(scripts: readonly string[], figureOf: (script: string) => number): number[] {
  const turns = Array.from({ length: PROCESSES }, () => scripts.map(figureOf));
  return scripts.map((_, k) => median(turns.map((turn) => turn[k])));
}

function firstSolve(folder: string, extension: string, keyword: string): Row {
  const empty = join(folder, `empty.${extension}`);
  writeFileSync(empty, "");
  const scripts = [writeScript(join(folder, `first.${extension}`), OURS), empty];
  const [ours, idle] = medians(scripts, (script) => secondsFor(() => runScript(script)));
  const work = `HS71 in a new process, by \`${keyword}\`, beyond an empty script`;
  return timeBeside(work, ours - idle, "the empty script", idle, MOST_FIRST);
}

function nextSolves(folder: string, tolerance: number): Row {
  const scripts = [OURS, peerScript(tolerance)].map((text, k) =>
    writeScript(join(folder, `${k}.mjs`), text + TIME_NEXT),
  );
  const [ours, theirs] = medians(scripts, (script) => Number(runScript(script)));
  return timeBeside(`HS71, each of the next ${NEXT_SOLVES} solves`, ours, "nlopt-js SLSQP", theirs, MOST_NEXT);
}

export async function measure(): Promise<Report> {
  const tolerance = await loosestTolerance();
  const folder = mkdtempSync(join(tmpdir(), "softwall-"));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/softwall"), "junction");
    return {
      rows: [firstSolve(folder, "mjs", "import"), firstSolve(folder, "cjs", "require"), nextSolves(folder, tolerance)],
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
