// The cache is used when it fits, and does no harm when it does not.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { loadBundle, writeCodeCache } from "./code-cache";

let bundle: string;
const run = () => loadBundle(bundle, Math.abs).exports();

beforeEach(async () => {
  bundle = join(mkdtempSync(join(tmpdir(), "softwall-")), "main.js");
  writeFileSync(bundle, "module.exports = () => require(-1);");
  await writeCodeCache(bundle, Math.abs, (exported) => exported());
});

afterEach(() => rmSync(join(bundle, ".."), { recursive: true }));

test("a fresh cache is accepted", () => {
  expect([loadBundle(bundle, Math.abs).script.cachedDataRejected, run()]).toEqual([false, 1]);
});

test("an edit that keeps the length of the source takes effect", () => {
  writeFileSync(bundle, "module.exports = () => require(-2);");
  expect(run()).toBe(2);
});

test("a truncated or missing cache is passed over", () => {
  writeFileSync(`${bundle}.cache`, readFileSync(`${bundle}.cache`).subarray(0, -20));
  expect(run()).toBe(1);
  rmSync(`${bundle}.cache`);
  expect(run()).toBe(1);
});
