// The functions that Math lacks, against the C library's erf and against asymptotic forms.
import { expect, it } from "vitest";
import { erf, sigmoid, softplus } from "./special-functions";

it.each([
  [1e-300, 1.1283791670955126e-300],
  [1e-5, 1.1283791670579e-5],
  [0.3, 0.3286267594591274],
  [1, 0.8427007929497149],
  [1.5, 0.9661051464753108],
  [1.999, 0.9953015566513705],
  [2, 0.9953222650189527],
  [2.5, 0.999593047982555],
  [4, 0.9999999845827421],
  [5.9, 0.9999999999999999],
  [7, 1.0],
])("erf(±%d) is right to a few units in the last place", (x, expected) => {
  expect(Math.abs(erf(x) / expected - 1)).toBeLessThan(4 * Number.EPSILON);
  expect(erf(-x)).toBe(-erf(x));
});

it("erf takes zero, infinity and NaN", () => {
  expect([0, Infinity, -Infinity, Number.NaN].map(erf)).toEqual([0, 1, -1, Number.NaN]);
});

it("sigmoid and softplus keep their relative accuracy in the lower tail, where both are eˣ", () => {
  expect([sigmoid(-700), softplus(-700)]).toEqual([Math.exp(-700), Math.exp(-700)]);
});
