// The AMPL Solver Library's opinion of a .nl file, for the checks in this folder.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const SHARED = fileURLToPath(new URL("../../shared", import.meta.url));
const output = (program: string, argument: string): string =>
  execFileSync(join(SHARED, "referee", program), [argument], { encoding: "utf8" }).trim();
const problemsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".nl"))
    .map((name) => join(folder, name));

const REFEREE = output("referee", "path");
export const CUTE = problemsIn(output("score", "--where"));
export const DIALECTS = problemsIn(join(SHARED, "problems/dialects"));

/** Here the library's first derivatives contradict differences of its own values: ∂f/∂x₁ is 0.00699, not 0.00553. */
export const MISREAD_DEFINED_VARIABLES = new Set(["hs085"]);

/** Vectors may differ by this share of their largest entry, or of 1. */
const TOLERANCE = 1e-9;

const QUANTITIES = ["objective", "constraints", "gradient", "jacobianProduct", "hessianProduct"] as const;

/** Values at the start point. The products are with vᵢ = sin(i + 1), and the Hessian's weights are yⱼ = cos(j + 1). */
export type Derivatives = Record<(typeof QUANTITIES)[number], number | ArrayLike<number>>;

/** The line of JSON that the referee prints, or undefined if it fails. */
export function referee<Answer>(...args: string[]): Answer | undefined {
  const { status, stdout } = spawnSync(REFEREE, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status !== 0) return undefined;
  const line = stdout.trimEnd().split("\n").at(-1) ?? "";
  return JSON.parse(line.replace(/-?\b(nan|inf|NaN|Infinity)\b/g, "null"), (_, value) => value ?? Number.NaN);
}

function agree(actual: number | ArrayLike<number>, expected: number | ArrayLike<number>): boolean {
  const [a, b] = [actual, expected].map((value) => (typeof value === "number" ? [value] : Array.from(value)));
  const scale = b.reduce((largest, value) => Math.max(largest, Math.abs(value) || 0), 1);
  const isClose = (value: number, k: number): boolean =>
    Number.isFinite(value) ? Math.abs(a[k] - value) <= TOLERANCE * scale : !Number.isFinite(a[k]);
  return a.length === b.length && b.every(isClose);
}

/** The names of the quantities that differ. */
export function differences(actual: Derivatives, expected: Derivatives): string[] {
  return QUANTITIES.filter((name) => !agree(actual[name], expected[name]));
}

/** Runs a check of each case, which returns what is wrong, and sets the exit code if anything is. */
export function checkAll<Case>(title: string, cases: Record<string, Case>, check: (of: Case) => string[]): void {
  let failed = 0;
  for (const [name, item] of Object.entries(cases)) {
    const faults = check(item);
    if (faults.length === 0) continue;
    console.error(`${name}: ${faults.join(", ")}`);
    failed++;
  }
  console.log(`${title}: ${Object.keys(cases).length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}

/** Files as cases, under their names. */
export const byName = (paths: string[]): Record<string, string> =>
  Object.fromEntries(paths.map((path) => [basename(path, ".nl"), path]));
