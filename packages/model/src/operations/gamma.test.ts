// The gamma functions against closed forms.
import { expect, test } from "vitest";
import { lgamma, polygamma } from "./gamma";

const { PI, log, sqrt } = Math;
const EULER = 0.5772156649015329;
const APERY = 1.2020569031595942;

test.each([
  [lgamma(0.5), log(sqrt(PI))],
  [lgamma(11), log(3628800)],
  [lgamma(1e-300), 300 * log(10)],
  [lgamma(-0.5), log(2 * sqrt(PI))],
  [polygamma(0, 1), -EULER],
  [polygamma(0, 0.25), -EULER - PI / 2 - 3 * log(2)],
  [polygamma(0, -0.75), -EULER - PI / 2 - 3 * log(2) + 4 / 3],
  [polygamma(1, 1), PI ** 2 / 6],
  [polygamma(1, -0.5), PI ** 2 / 2 + 4],
  [polygamma(2, 1), -2 * APERY],
  [polygamma(2, -0.75), -2 * PI ** 3 - 56 * APERY + 2 / 0.75 ** 3],
  [polygamma(3, 0.5), PI ** 4],
])("%d is its closed form", (actual, expected) => {
  expect(Math.abs(actual / expected - 1)).toBeLessThan(1e-14);
});

test("lgamma is exact at its zeros, and infinite at its poles", () => {
  expect([1, 2, 0, -3, Infinity, Number.NaN].map(lgamma)).toEqual([0, 0, Infinity, Infinity, Infinity, Number.NaN]);
});
