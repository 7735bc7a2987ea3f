// Runs every notebook. Each checks its own results, and fails if a solve does.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runScript } from "./testing/scripts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

const notebooks = readdirSync(join(ROOT, "examples"))
  .filter((name) => name.endsWith(".ts"))
  .map((name) => `examples/${name}`)
  .filter((path) => /^\/\/ %%/m.test(read(path)));

test("the docs list every notebook", () => {
  const listed = Array.from(
    read("docs/getting-started/examples.md").matchAll(/^\| \[.*?\]\(\.\.\/\.\.\/(.*?\.ts)\)/gm),
    ([, path]) => path,
  );
  expect(listed.toSorted()).toEqual(notebooks);
});

test.concurrent.for(notebooks)("%s runs, and writes the pictures that it names", async (path, { expect }) => {
  const output = await runScript(path);
  expect(output).toMatch(/\d/);
  expect(output).not.toMatch(/\bNaN\b|undefined/);
  for (const [, picture] of output.matchAll(/^Wrote (.*)$/gm)) expect(read(picture)).toMatch(/^<svg /);
});
