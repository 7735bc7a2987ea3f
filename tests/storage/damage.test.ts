// Saved text that has been cut, altered or inflated gets a clear error, and never a crash.
import { readdirSync, readFileSync } from "node:fs";
import { modelData } from "@softwall/model";
import fc from "fast-check";
import { compile, loadModel, loadResult } from "softwall";
import { expect, test } from "vitest";

const FOLDER = new URL("version-1/", import.meta.url);
const read = (file) => readFileSync(new URL(file, FOLDER), "utf8");
const functions = { mix: (v) => [v[0], 0] };

/** The text of a file after `change` has been at its JSON. */
function edited(file, change) {
  const json = JSON.parse(read(file));
  change(json);
  return JSON.stringify(json);
}

test.each([
  ["a newer version", (json) => Object.assign(json, { version: 2, nodes: 0 }), /version 2, which is newer .* Upgrade/],
  ["no version", (json) => delete json.version, "corrupt: version is missing"],
  ["other JSON", (json) => delete json.format, "This JSON is not a saved model"],
  [
    "a misspelt key",
    (json) => Object.assign(json.variables[0], { lowre: 0 }),
    'variables[0] has the unknown key "lowre" (perhaps "lower")',
  ],
  [
    "an inherited name",
    (json) => Object.assign(json.nodes[1], { op: "constructor" }),
    'nodes[1].op is the unknown operation "constructor"',
  ],
  [
    "a cycle",
    (json) => Object.assign(json.nodes[1], { args: [1] }),
    "nodes[1].args[0] is 1, but must be an earlier node",
  ],
  [
    "an index past the end",
    (json) => json.nodes[1].indices.push(3),
    "nodes[1].indices[3] is 3, but must be a whole number from 0 to 2",
  ],
  ["a short tensor", (json) => json.variables[0].start.pop(), "variables[0].start has 5 items, but must have 6"],
  [
    "an infinity lost by JSON.stringify",
    (json) => Object.assign(json.variables[0], { upper: null }),
    "variables[0].upper is null",
  ],
  [
    "code for a number",
    (json) => Object.assign(json.constraints[0], { upper: "process.exit()" }),
    "but must be a number",
  ],
  ["a repeated name", (json) => json.variables.push({ name: "x" }), 'uses the name "x" twice'],
  [
    "a huge shape",
    (json) => Object.assign(json.variables[0], { shape: [1e6, 1e6] }),
    "over the limit of 100,000,000 elements",
  ],
  [
    "many large constants",
    (json) => json.nodes.push(...new Array(99).fill({ op: "constant", shape: [1e8], value: 1 })),
    "over the limit of 1,000,000,000 numbers",
  ],
])("%s is named", (_, change, message) => {
  expect(() => loadModel(edited("gather.json", change))).toThrow(message);
});

test("what is not a saved model is named", () => {
  expect(() => loadModel("")).toThrow("is empty");
  expect(() => loadModel("model.json")).toThrow("the contents of the file");
  expect(() => loadModel(JSON.parse(read("gather.json")))).toThrow("takes saved text or a file's bytes");
  expect(() => loadModel(read("kink.result.json"))).toThrow("Open it with loadResult");
  expect(() => loadModel(Uint8Array.of(0x7b, 0xe9, 0x7d))).toThrow("not text in UTF-8");
  expect(() => loadModel(read("gather.json").replace(",", ";"))).toThrow("corrupt: it is not valid JSON");
  expect(() => loadModel(new Uint8Array(2 ** 28 + 1))).toThrow("too large");
});

test("text that is cut anywhere is said to be truncated", () => {
  const text = read("scan.json").trimEnd();
  for (let end = 1; end < text.length; end++) expect(() => loadModel(text.slice(0, end))).toThrow("is truncated");
});

test("scans inside one another are refused before the stack runs out", () => {
  const state = '{"op":"variable","index":0}';
  const open = `[${state},{"op":"scan","args":[0],"count":1,"sliced":0,"body":{"result":0,"nodes":`;
  const nodes = `${open.repeat(5000)}[${state}]${"}}]".repeat(5000)}`;
  const text = `{"format":"softwall-model","version":1,"variables":[{"name":"x"}],"parameters":[],"nodes":${nodes}}`;
  expect(() => loadModel(text)).toThrow("more than 32 scans");
});

/** Every place in a piece of JSON, as its owner and its key. */
function placesIn(json) {
  if (typeof json !== "object" || json === null) return [];
  return Object.keys(json).flatMap((key) => [[json, key], ...placesIn(json[key])]);
}

const STRAY = [
  undefined,
  null,
  true,
  -1,
  0,
  1,
  2,
  3,
  0.5,
  1e9,
  1e300,
  "NaN",
  "-Infinity",
  "",
  "__proto__",
  "scan",
  "sparse",
  [],
  [0],
  [1, 1],
  [[]],
  {},
];

/** Whatever loads must be sound enough to evaluate and to print. */
function use(file, text) {
  if (file.endsWith(".result.json")) {
    const result = loadResult(text, loadModel(read(file.replace(".result", ""))));
    return () => String(result);
  }
  const model = loadModel(text, { functions });
  return () => [String(model), modelData(model).trajectories || compile(model).constraints(modelData(model).start)];
}

test("a file with any one value replaced is refused by the loader's own error, or is usable", () => {
  const outcomes = { refused: 0, loaded: 0 };
  const check = (file, place, stray) => {
    const text = edited(file, (json) => {
      const places = placesIn(json);
      const [owner, key] = places[place % places.length];
      owner[key] = stray;
    });
    let loaded: () => unknown;
    try {
      loaded = use(file, text);
    } catch (error) {
      expect(error.message).toMatch(/^(The saved (model|result)|This JSON is not|The function "mix")/);
      return void outcomes.refused++;
    }
    loaded();
    outcomes.loaded++;
  };
  const damage = [fc.constantFrom(...readdirSync(FOLDER)), fc.noBias(fc.nat(1e6)), fc.constantFrom(...STRAY)] as const;
  fc.assert(fc.property(...damage, check), { seed: 14, numRuns: 2000 });
  expect(Math.min(outcomes.refused, outcomes.loaded)).toBeGreaterThan(100);
});
