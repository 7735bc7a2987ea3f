// Well-formed files are read as what they say.
import { compile } from "@softwall/autodiff";
import { CODE, elementName, modelData } from "@softwall/model";
import { describe, expect, test } from "vitest";
import { readNames } from "./encoding";
import { readNl } from "./read-nl";
import { EVERY_SEGMENT, encode, expression, FORMS, objectiveOnly } from "./testing/files";

describe.each(FORMS)("the %s form", (form) => {
  const model = readNl(encode(EVERY_SEGMENT, form));

  test("gives limits, start values and the sense", () => {
    expect(modelData(model)).toMatchObject({
      lower: Float64Array.of(1, -2, -Infinity),
      upper: Float64Array.of(5, Infinity, 8),
      start: Float64Array.of(2, 0, 9),
      rowLower: Float64Array.of(1, 4),
      rowUpper: Float64Array.of(25, 4),
      startDuals: Float64Array.of(0, -0.5),
      sense: -1,
    });
  });

  test("gives the functions", () => {
    const problem = compile(model);
    const x = Float64Array.of(2, 3, 4);
    expect(problem.objective(x)).toBe(7 - 14 ** 2 + 3);
    expect([...problem.constraints(x)]).toEqual([14 + 9, 1]);
    expect([...problem.gradient(x)]).toEqual([1.5 - 28 * 3, -28 * 2, -28 * 2]);
  });

  test("has one node for a defined variable, and a square for a power of two", () => {
    const codes = [...modelData(model).graph.code];
    const counts = [CODE.mul, CODE.square, CODE.pow].map((code) => codes.filter((other) => other === code).length);
    expect(counts).toEqual([1, 1, 0]);
  });
});

const [a, b] = [-7.25, 2];

test.each<[string, string, number]>([
  ["a power of two", "o5 n2 v1", 4],
  ["a square of two", "o5 n2 n2", 4],
  ["a two within an exponent", "o5 v1 o0 v1 n2", 16],
  ["mod", "o4 v0 v1", a % b],
  ["div", "o55 v0 v1", -3],
  ["less", "o0 o6 v0 v1 o6 v1 v0", 9.25],
  ["min", "o11 3 v1 v0 n0", a],
  ["max", "o12 3 v0 v1 n0", b],
  ["a sum", "o54 4 v0 v1 s-3 l100000", a + b - 3 + 100000],
  ["log10", "o42 v1", Math.log10(b)],
  ["atan2", "o48 v0 v1", Math.atan2(a, b)],
  ["if, and", "o35 o21 o22 v0 v1 o28 v1 n3 n10 n20", 20],
  ["if, or, not", "o35 o20 o34 o23 v0 v1 o30 v0 v1 n10 n20", 10],
  ["round", "o57 o3 v0 n3 n1", -2.4],
  ["round to tens", "o57 v0 n-1", -10],
  ["trunc", "o58 v0 n1", -7.2],
  ["precision", "o56 o2 v0 n101 n2", -730],
  ["precision of zero", "o56 o1 v0 v0 n2", 0],
  ["logistic", "o79 v1", 1 / (1 + Math.exp(-b))],
  ["signpow", "o80 v0 n1.5", -((-a) ** 1.5)],
  ["count", "o59 3 o22 v0 n0 o22 v1 n0 o29 v1 v0", 2],
  ["numberof", "o60 4 n2 v0 v1 v1", 2],
  ["atleast and its kin", "o54 6 o62 n1 v1 o63 n1 v1 o66 n2 v1 o67 n3 v1 o68 n1 v1 o69 n2 v1", 4],
  ["forall and exists", "o1 o70 3 v0 v1 n0 o71 3 n0 n0 v1", -1],
  ["implication and equivalence", "o72 o73 v0 v1 n5 n6", 5],
  ["the special powers", "o54 3 o76 v1 n3 o77 v0 o78 n3 v1", 8 + a * a + 9],
  // Slope 3 up to −5, then −1 up to 1, then 4, through the origin.
  ["a piecewise-linear term to the left", "o64 3 n3 n-5 n-1 n1 n4 v0", 5 - 3 * 2.25],
  ["a piecewise-linear term to the right", "o64 3 n3 n-5 n-1 n1 n4 v1", -1 + 4],
])("reads %s", (_, words, value) => {
  for (const form of FORMS) {
    const problem = compile(readNl(encode(objectiveOnly(words), form)));
    expect(problem.objective(Float64Array.of(a, b))).toBeCloseTo(value, 12);
  }
});

test("reads nesting far deeper than the call stack", () => {
  const depth = 100_000;
  const model = readNl(encode(objectiveOnly(`${"o16 ".repeat(depth)}v0`)));
  expect(modelData(model).graph.size).toBe(depth + 1);
});

test("uses the first of several objectives", () => {
  const records = [["O", 1, 1], ...expression("n5"), ["O", 0, 0], ...expression("n3"), ["b"], ["3"]];
  const problem = compile(readNl(encode({ sizes: [1, 0, 2], records })));
  expect([problem.objective(Float64Array.of(0)), problem.sense]).toEqual([3, 1]);
});

describe("a text file", () => {
  const text = encode(EVERY_SEGMENT).toString();
  const utf16 = (contents: string) => Buffer.from(contents, "utf16le");

  test.each<[string, Uint8Array | ArrayBuffer | string]>([
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["a byte-order mark", `\ufeff${text}`],
    ["UTF-16", utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["big-endian UTF-16", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 without a mark", utf16(text)],
    ["blank lines", `\n${text.replace("C0", "\nC0")}\n \r\n\t\n`],
    ["an option left out", text.replace("g3 1 1 0", "g3 1 1")],
    ["comments", text.replaceAll("\n", " # é\n")],
    ["an ArrayBuffer", new TextEncoder().encode(text).buffer],
  ])("with %s reads like the clean one", (_, variant) => {
    expect(modelData(readNl(variant))).toEqual(modelData(readNl(text)));
  });
});

test("takes names from .col and .row files", () => {
  const variableNames = readNames(Buffer.from("\ufeffa\r\nflow['é', 2]\r\nc\r\n\r\n"));
  const constraintNames = readNames(Buffer.from("range\nbalance\nprofit"));
  const { variables, constraints } = modelData(readNl(encode(EVERY_SEGMENT), { variableNames, constraintNames }));
  expect(elementName(variables, 1)).toBe("flow['é', 2]");
  expect(readNames(Buffer.from("café\n", "latin1"))).toEqual(["café"]);
  expect(constraints[0].labels).toEqual(["range", "balance"]);
});

describe("a file that is long enough to be read by WebAssembly", () => {
  /** The sum of 2,000 terms log10(x₀ + k/7), each with a rare number, and then `tail`. */
  const long = (tail = "b\n2 1\n") => {
    const terms = Array.from({ length: 2000 }, (_, k) => `o42\no0\nv0\nn${(k / 7).toExponential(24)}\n`).join("");
    return `g3 1 1 0\n1 0 1\n0 1\n0 0\n0 1 0\n0 0\n0 0\n0 0\n0 0\n0 0 0 0 0\nO0 0\no54\n2000\n${terms}${tail}`;
  };

  test("has its values", () => {
    const expected = Array.from({ length: 2000 }, (_, k) => Math.log10(2 + k / 7)).reduce((sum, term) => sum + term);
    expect(compile(readNl(long())).objective([2])).toBeCloseTo(expected, 9);
  });

  test("has its faults named, with their lines", () => {
    expect(() => readNl(long("b\n2 one\n"))).toThrow('line 8015: expected a number, but found "one"');
    expect(() => readNl(long("x1\n3 1\n"))).toThrow("line 8015: there is no variable 3");
  });
});
