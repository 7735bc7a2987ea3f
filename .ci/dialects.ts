// Runs the built command on the format as AMPL, Pyomo and JuMP write it, and has the referee read each answer.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { byName, checkAll, DIALECTS, referee } from "./referee";

/** The files that are refused, and words that the refusal must have. */
const REFUSED: Record<string, string> = {
  ampl_imported_function: 'imported function "element"',
};
const TOLERANCE = 1e-6;
/** The result code of an optimum that plain derivatives cannot confirm. */
const AT_KINK = 1;

const folder = mkdtempSync(join(tmpdir(), "softwall-"));

function run(path: string, ...args: string[]): { status: number | null; stderr: string; stub: string } {
  const stub = join(folder, basename(path, ".nl"));
  copyFileSync(path, `${stub}.nl`);
  return { ...spawnSync("node", ["dist/cli.js", stub, "-AMPL", ...args], { encoding: "utf8" }), stub };
}

function checkRefusal(path: string, words: string): string[] {
  const { status, stderr, stub } = run(path);
  const isClean = status === 1 && stderr.includes(words) && !stderr.includes("\n    at ");
  return isClean && !existsSync(`${stub}.sol`) ? [] : [`not refused for ${words}: ${stderr}`];
}

/** Many of the files have no optimum, so any answer will do that does not claim one falsely. */
function checkAnswer(path: string, ...args: string[]): string[] {
  const { status, stderr, stub } = run(path, ...args);
  const answer = referee<Record<"code" | "violation" | "optimality", number>>("check", `${stub}.nl`, `${stub}.sol`);
  if (status !== 0 || !answer) return [`no answer: ${stderr}`];
  return answer.code >= 100 || answer.code === AT_KINK || Math.max(answer.violation, answer.optimality) <= TOLERANCE
    ? []
    : ["a false claim"];
}

/** The referee knows nothing of complementarity, so these are held to their known solutions. */
function checkSolution(path: string, solution: number[]): string[] {
  const { status, x } = JSON.parse(spawnSync("node", ["dist/cli.js", path, "--json"], { encoding: "utf8" }).stdout);
  const isRight = solution.every((value, k) => Math.abs(x[k] - value) <= TOLERANCE);
  return status === "optimal" && isRight ? [] : [`${status} at ${x}`];
}

checkAll("dialects", byName(DIALECTS), (path) => {
  const words = REFUSED[basename(path, ".nl")];
  if (path.includes("complementarity")) return checkSolution(path, [Math.sqrt(1.5), 0, 0, 0.5]);
  if (words !== undefined) return checkRefusal(path, words);
  return path.includes("integer") ? checkAnswer(path, "relax=1") : checkAnswer(path);
});
checkAll("clients", { complementarity: join(dirname(DIALECTS[0]), "../clients/complementarity.nl") }, (path) =>
  checkSolution(path, [0, 2]),
);
rmSync(folder, { recursive: true });
