// The layout of a .sol file.
import { expect, test } from "vitest";
import { parseNl } from "./read-nl";
import { EVERY_SEGMENT, encode } from "./testing/files";
import { writeSol } from "./write-sol";

const SOLUTION = {
  message: "done\n\nwell",
  code: 100,
  x: Float64Array.of(1, 0.1, 1e-30),
  duals: Float64Array.of(2, -3),
};

function sol(firstLine: string, solution = SOLUTION) {
  const { header } = parseNl(Buffer.from(encode(EVERY_SEGMENT).toString().replace("g3 1 1 0", firstLine)));
  return writeSol(header, solution).replaceAll("\n", "|");
}

test("gives back the writer's options, then duals, values and the code", () => {
  expect(sol("g3 0 1 7")).toBe("done|well||Options|3|0|1|7|2|2|3|3|2|-3|1|0.1|1e-30|objno 0 100|");
});

test("gives back AMPL's tolerance on bounds", () => {
  expect(sol("g3 1 3 0 0.001")).toBe("done|well||Options|5|1|3|0|2|2|3|3|0.001|2|-3|1|0.1|1e-30|objno 0 100|");
});

test("has no options where the problem had none", () => {
  expect(sol("g0")).toBe("done|well||2|-3|1|0.1|1e-30|objno 0 100|");
});

test("ends with the suffixes that have entries", () => {
  const solution = { ...SOLUTION, suffixes: { rc: [0, undefined, -2.5], none: [undefined, undefined, undefined] } };
  expect(sol("g3 1 1 0", solution)).toMatch(/\|objno 0 100\|suffix 4 2 3 0 0\|rc\|0 0\|2 -2.5\|$/);
});

test("writes only finite numbers", () => {
  const solution = { ...SOLUTION, duals: Float64Array.of(2, Number.NaN) };
  expect(sol("g3 1 1 0", solution)).toBe("done|well||Options|3|1|1|0|2|2|3|3|2|0|1|0.1|1e-30|objno 0 100|");
});
