// The referee: an outside harness that runs native Ipopt and judges answers. docs/reference/performance.md describes it.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ROOT } from "../isolate";

export const REFEREE = resolve(process.env.SOFTWALL_REFEREE ?? join(ROOT, "../shared/referee/referee"));
export const SCORE = join(dirname(REFEREE), "score");

/** A problem of the collection, and the setting with which Ipopt's answer is certified. */
export interface Reference {
  readonly name: string;
  readonly ipopt: "default" | "strict" | "no";
}

/** Says so if there is none. */
export function hasReferee(): boolean {
  const found = existsSync(REFEREE);
  if (!found) console.log(`Skipped: there is no referee at ${REFEREE}. Set SOFTWALL_REFEREE to its path.`);
  return found;
}

export function ipoptName(): string {
  const { status, stdout } = spawnSync("pkg-config", ["--modversion", "ipopt"], { encoding: "utf8" });
  return status === 0 ? `Ipopt ${stdout.trim()}` : "Ipopt";
}

export const problemFolder = (): string => execFileSync(SCORE, ["--where"], { encoding: "utf8" }).trim();

export function problemsOf(tier: "small" | "large" | "applied"): Reference[] {
  const [file, setting] = tier === "applied" ? ["minlplib.tsv", "peer"] : ["reference.tsv", "ipopt"];
  const table = readFileSync(join(dirname(REFEREE), "../problems", file), "utf8");
  const [heads, ...rows] = table.split("\n").map((line) => line.split("\t"));
  const cell = (row: string[], head: string): string => row[heads.indexOf(head)];
  return rows
    .filter((row) => cell(row, "tier") === tier)
    .map((row) => ({ name: cell(row, "name"), ipopt: cell(row, setting) as Reference["ipopt"] }));
}

/** Ipopt's fastest of five solves in one process, reading excluded. */
export function warmSeconds(file: string): number {
  const lines = execFileSync(REFEREE, ["warm", file], { encoding: "utf8" }).trim().split("\n");
  return JSON.parse(lines[lines.length - 1]).seconds;
}

/** How often and how far the ratio of our time to the peer's is above 1. */
export function describeLosses(ratios: readonly { readonly ratio: number }[], peer = "Ipopt"): string {
  const losses = ratios.map(({ ratio }) => ratio).filter((ratio) => ratio > 1);
  if (losses.length === 0) return `${peer} is faster on none of them.`;
  return `${peer} is faster on ${losses.length} of them, by at most ${Math.max(...losses).toFixed(2)} times.`;
}

export const listNames = (names: readonly string[]): string => names.join(", ") || "none";
