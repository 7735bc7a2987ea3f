// The launcher's look at a problem.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Model } from "@softwall/model";
import { writeNl } from "@softwall/nl";
import { afterAll, expect, test } from "vitest";
import { glanceAt } from "./glance";

const folder = mkdtempSync(join(tmpdir(), "softwall-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  [3, false, true],
  [3, true, true],
  [5000, false, false],
  [5000, true, false],
])("%i variables, integer: %s", (size, integer, isSmall) => {
  const model = new Model();
  model.minimize(
    model
      .variable("x", { shape: [size], integer })
      .exp()
      .sum(),
  );
  const stub = join(folder, "problem");
  writeFileSync(`${stub}.nl`, writeNl(model));
  for (const name of [stub, `${stub}.nl`]) expect(glanceAt(["-s", name])).toEqual({ isSmall, hasIntegers: integer });
});

test("what is not a readable file is left to the reader", () => {
  mkdirSync(join(folder, "folder.nl"));
  const args = [join(folder, "folder"), join(folder, "missing"), "\0"];
  expect(glanceAt(args)).toEqual({ isSmall: false, hasIntegers: false });
});
