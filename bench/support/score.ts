// Runs the built command over a tier of public problems, a whole process each, with the referee as judge.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../isolate";
import { SCORE } from "./ipopt";

export interface Judgement {
  readonly name: string;
  readonly verdict: "certified" | "local" | "false claim" | "unsolved" | "timeout" | "no answer";
  readonly seconds: number;
  /** Our time over the peer's, where both are certified at their defaults. */
  readonly ratio?: number;
}

export function score(tier: "large" | "applied" | "integer"): Judgement[] {
  const json = join(mkdtempSync(join(tmpdir(), "softwall-bench-")), `${tier}.json`);
  const command = [process.execPath, join(ROOT, "dist/cli.js")];
  // A false claim makes it fail, and belongs in the table all the same.
  spawnSync(SCORE, ["--tier", tier, "--speed", "--json", json, "--", ...command], { stdio: "inherit" });
  console.log(`Every problem's figures are in ${json}.`);
  return JSON.parse(readFileSync(json, "utf8"));
}
