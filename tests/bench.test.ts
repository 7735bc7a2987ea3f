// The benchmarks' plumbing: the rewriting of the performance page, and the runner for a folder of .nl files.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { writeNl } from "softwall/nl";
import { afterAll, describe, expect, it } from "vitest";
import { withMachine, withReport } from "../bench/page";
import { timeBeside } from "../bench/support/figures";
import { problem2 } from "../examples/paper-problems";
import { ROOT } from "./testing/scripts";

describe("the performance page", () => {
  const suites = ["small", "large"];
  const report = (seconds, note) => ({ rows: [timeBeside("Work", seconds, "Peer", 2, 1)], note });
  const blank = withMachine(readFileSync(join(ROOT, "docs/reference/performance.md"), "utf8"), "One machine.", suites);
  const page = withReport(withReport(blank, "large", report(3, "A loss."), suites), "small", report(4), suites);
  const rowsOf = (text) => text.match(/^\| (small|large) .*/gm) ?? [];

  it("has only the rows of a rerun suite replaced", () => {
    const rerun = withReport(withMachine(page, "One machine.", suites), "small", report(0.005), suites);
    expect(rowsOf(rerun)).toEqual([
      "| small | Work | 5 ms | Peer: 2 s | 0.0025 | ≤ 1: met |",
      "| large | Work | 3 s | Peer: 2 s | 1.5 | ≤ 1: **missed** |",
    ]);
    expect(rerun).toContain("A loss.");
  });

  it("keeps no figure from another machine", () => {
    const moved = withMachine(page, "Another.", suites);
    expect(rowsOf(moved)).toEqual([]);
    expect(moved).not.toContain("A loss.");
  });
});

describe.concurrent("the folder runner", () => {
  const folder = mkdtempSync(join(tmpdir(), "softwall-"));
  writeFileSync(join(folder, "rosen.nl"), writeNl(problem2().model));
  writeFileSync(join(folder, "cut.nl"), writeNl(problem2().model).slice(0, 200));
  afterAll(() => rmSync(folder, { recursive: true }));
  const run = (...flags) =>
    promisify(execFile)(process.execPath, ["--import", "tsx", "bench/folder.ts", folder, ...flags], { cwd: ROOT });

  it("solves each file, and goes on past a bad one", async () => {
    const { stdout } = await run("--perturb", "0.1");
    expect(stdout).toMatch(/^rosen +optimal +-44\.23383/m);
    expect(stdout).toContain("Of 2: 1 optimal, 1 error.");
  });

  it("refuses an unknown option before it solves anything", async () => {
    await expect(run("--options", '{"penalti": "log"}')).rejects.toMatchObject({
      stdout: "",
      stderr: expect.stringContaining('Did you mean "penalty"?'),
    });
  });
});
