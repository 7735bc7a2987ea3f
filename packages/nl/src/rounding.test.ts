// mod, round, trunc and precision work on the exact values of doubles, as the AMPL Solver Library's rops.c does.
import { compile } from "@softwall/autodiff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readNl } from "./read-nl";
import { encode, objectiveOnly } from "./testing/files";
import { writeNl } from "./write-nl";

const OPCODES = { mod: 4, precision: 56, round: 57, trunc: 58 };
const modelOf = (name: string, operands = "v0 v1") => readNl(encode(objectiveOnly(`o${OPCODES[name]} ${operands}`)));

test.each([
  ["mod", 1, 0.1, 0.09999999999999995],
  ["mod", -1, 0.1, -0.09999999999999995],
  ["mod", 1e17, 3, 1],
  ["mod", 0, 3, 0],
  ["trunc", 0.29, 2, 0.29],
  ["trunc", -0.299, 2, -0.29],
  ["trunc", 2.7, 0, 2],
  ["trunc", 1299, -2, 1200],
  ["round", 2.5, 0, 2],
  ["round", -3.5, 0, -4],
  ["round", 0.125, 2, 0.12],
  ["round", 2.675, 2, 2.67],
  ["round", 1.26, 1.5, 1.3],
  ["round", 250, -2, 200],
  ["round", 1.26, 400, 1.26],
  ["round", 1.26, -400, 0],
  ["precision", 1.26, 0, 1.26],
  ["precision", 1.26, 2.9, 1.3],
  ["precision", 1.26, -1, 1],
  ["precision", 125, 2, 120],
  ["precision", 1000, 1, 1000],
])("%s(%d, %d) is %d", (name, a, b, value) => {
  const models = [modelOf(name), modelOf(name, `v0 n${b}`), modelOf(name, `n${a} n${b}`)];
  for (const model of [...models, readNl(writeNl(models[0]))]) expect(compile(model).objective([a, b]) + 0).toBe(value);
});

test("mod has the slopes 1 and minus the quotient", () => {
  expect([...compile(modelOf("mod")).gradient([7.3, 2])]).toEqual([1, -3]);
});

test("mod and round agree with the language's own exact arithmetic", () => {
  const [mod, round] = ["mod", "round"].map((name) => compile(modelOf(name)));
  const toFixedPlaces = Array.from({ length: 10 }, (_, places) => compile(modelOf("round", `v0 n${places}`)));
  const decimal = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => Number(`${digits}5e-${places + 1}`));
  const agree = fc.property(decimal, decimal, fc.nat(9), (a, b, places) => {
    expect(mod.objective([a, b]) + 0).toBe((a % b) + 0);
    // toFixed differs only at an exact tie, which it rounds away from zero.
    const isTie = Number.isInteger(a * 2 ** (places + 1));
    if (isTie) return;
    for (const { objective } of [round, toFixedPlaces[places]]) {
      expect(objective([a, places]) + 0).toBe(Number(a.toFixed(places)) + 0);
    }
  });
  fc.assert(agree, { seed: 3, numRuns: 2000 });
});
