// The errors of a fit, against the closed forms of linear regression.
import { constant, external, fitStatistics, Model, solve } from "softwall";
import { expect, test } from "vitest";
import { criticalValue } from "../packages/analysis/src/fit/student";

const TIMES = [0, 1, 2, 3, 4, 5];
const HEIGHTS = [1.1, 2.9, 5.2, 6.8, 9.1, 11.2];
const total = (values: number[]) => values.reduce((sum, value) => sum + value);
const within = (value: number, digits = 6) => expect.closeTo(value, digits - Math.log10(Math.abs(value)));

/** The textbook's straight line through the data. */
const SPREAD = total(TIMES.map((t) => (t - 2.5) ** 2));
const SLOPE = total(TIMES.map((t, k) => (t - 2.5) * HEIGHTS[k])) / SPREAD;
const NOISE = Math.sqrt(total(TIMES.map((t, k) => (total(HEIGHTS) / 6 + SLOPE * (t - 2.5) - HEIGHTS[k]) ** 2)) / 4);
const errorOfLine = (t: number) => NOISE * Math.sqrt(1 / 6 + (t - 2.5) ** 2 / SPREAD);
const SLOPE_ERROR = NOISE / Math.sqrt(SPREAD);

function fitted(model: Model, curve, data = HEIGHTS) {
  const residuals = curve.sub(data);
  model.minimize(residuals.square().sum());
  return fitStatistics(solve(model), residuals);
}

function line() {
  const model = new Model();
  const b = model.variable("b", { shape: [2] });
  return { model, b, at: (times: number[]) => b.at(1).mul(times).add(b.at(0)) };
}

test("a straight line has the textbook's errors, covariance and intervals", () => {
  const { model, b, at } = line();
  const statistics = fitted(model, at(TIMES));
  expect(statistics).toMatchObject({ degreesOfFreedom: 4, residualStandardError: within(NOISE), undetermined: [] });
  expect(statistics.standardError(at([0, 2.5, 9]))).toEqual([0, 2.5, 9].map((t) => within(errorOfLine(t))));
  const mixed = within(-2.5 * SLOPE_ERROR ** 2);
  expect(statistics.covariance(b)).toEqual([
    [within(errorOfLine(0) ** 2), mixed],
    [mixed, within(SLOPE_ERROR ** 2)],
  ]);
  expect(statistics.standardError(b.at(1).log())).toEqual(within(SLOPE_ERROR / SLOPE));
  const reach = 2.776445105 * SLOPE_ERROR;
  expect(statistics.interval(b.at(1))).toEqual({ lower: within(SLOPE - reach), upper: within(SLOPE + reach) });
});

test.each([
  [0.95, 1, 12.7062047],
  [0.9, 2, 2.91998558],
  [0.99, 5, 4.03214298],
  [0.95, 30, 2.04227246],
  [0.95, 1e5, 1.95998771],
])("Student's t at %d with %d degrees of freedom is the tables' %d", (level, degrees, t) => {
  expect(criticalValue(level, degrees)).toEqual(within(t, 8));
});

test("columns too nearly alike for the normal equations keep their digits", () => {
  const { model, b, at } = line();
  const residuals = at(TIMES.map((t) => t + 1e9)).sub(HEIGHTS);
  const intercept = total(HEIGHTS) / 6 - SLOPE * (1e9 + 2.5);
  model.minimize(residuals.square().sum());
  const statistics = fitStatistics(solve(model, { start: [intercept, SLOPE], maxIterations: 0 }), residuals);
  expect(statistics.standardError(b)).toEqual([within(errorOfLine(-1e9), 5), within(SLOPE_ERROR, 5)]);
});

test("what the data do not determine has an infinite error, and the rest its own", () => {
  const model = new Model();
  const [a, b, c, unused] = ["a", "b", "c", "unused"].map((name) => model.variable(name, { start: 1 }));
  const statistics = fitted(model, a.mul(b).mul(TIMES).add(c));
  expect(statistics).toMatchObject({ degreesOfFreedom: 4, undetermined: ["a", "b", "unused"] });
  expect(statistics.message).toContain("The data do not determine a, b, unused");
  const errors = [Infinity, Infinity, within(SLOPE_ERROR), within(errorOfLine(0))];
  expect(statistics.standardError([a, unused, a.mul(b), c])).toEqual(errors);
  expect(statistics.interval(a)).toEqual({ lower: -Infinity, upper: Infinity });
  expect(statistics.covariance([a, c])[0]).toEqual([Infinity, Number.NaN]);
});

test("the error of differences does not pass for information", () => {
  const model = new Model();
  const b = model.variable("b", { shape: [3], start: [1.3, 0.4, 1] });
  const curve = external(([a, k, c]) => TIMES.map((t) => Math.exp(a * Math.sin(k)) * t + c), { shape: [6] });
  const errors = [Infinity, Infinity, within(errorOfLine(0), 5)];
  expect(fitted(model, curve(b)).standardError(b)).toEqual(errors);
});

test("the rate of a term that vanishes from an exact fit is not determined", () => {
  const model = new Model();
  const [a, c, rate] = [1, 1e-12, -1].map((start, k) => model.variable("acr"[k], { start }));
  const residuals = a
    .mul(TIMES)
    .add(c.mul(rate.mul(TIMES).exp()))
    .sub(TIMES);
  model.minimize(residuals.square().sum());
  expect(fitStatistics(solve(model, { maxIterations: 0 }), residuals).standardError(rate)).toBe(Infinity);
});

test.each([
  ["a bound", (_, b) => b.at(0).setBounds({ upper: 0 })],
  ["a fixed value", (_, b) => b.at(0).fix(0)],
  ["an inequality", (model, b) => model.subjectTo(b.at(0).exp().le(1))],
  ["the same equality twice", (model, b) => [1, 2].map((k) => model.subjectTo(b.at(0).mul(k).eq(0)))],
  ["a kink", (model, b) => model.subjectTo(b.at(0).relu().mul(3).le(0))],
])("%s that holds the intercept at 0 leaves a line through the origin", (_, hold) => {
  const { model, b, at } = line();
  hold(model, b);
  model.subjectTo("idle", b.at(1).le(100));
  const squares = total(TIMES.map((t) => t * t));
  const slope = total(TIMES.map((t, k) => t * HEIGHTS[k])) / squares;
  const noise = Math.sqrt(total(TIMES.map((t, k) => (slope * t - HEIGHTS[k]) ** 2)) / 5);
  const statistics = fitted(model, at(TIMES));
  expect([statistics.degreesOfFreedom, statistics.standardError(b)]).toEqual([
    5,
    [0, within(noise / squares ** 0.5, 5)],
  ]);
});

test("a tiny parameter is not taken to be on its bound of 0", () => {
  const model = new Model();
  const slope = model.variable("slope", { lower: 0, start: 1e-12 });
  const curve = slope.mul(1e12).mul(TIMES).add(model.variable("intercept"));
  expect(fitted(model, curve).standardError(slope)).toEqual(within(SLOPE_ERROR * 1e-12));
});

test("thousands of states that constraints tie to two parameters leave those two", () => {
  const model = new Model();
  const height = model.variable("height", { shape: [3001] });
  const slope = model.variable("slope");
  model.subjectTo(height.slice(1).eq(height.slice(0, 3000).add(slope.div(600))));
  const statistics = fitted(model, height.gather(TIMES.map((t) => 600 * t)));
  expect(statistics.degreesOfFreedom).toBe(4);
  expect(statistics.standardError([slope, height.at(300)])).toEqual([within(SLOPE_ERROR), within(errorOfLine(0.5))]);
});

test("too few data and the wrong residuals are told", () => {
  const { model, b, at } = line();
  const exact = fitted(model, at([0, 1]), [1, 3]);
  expect([exact.standardError(b), exact.message]).toEqual([[Infinity, Infinity], expect.stringContaining("Add data")]);
  expect(exact.standardError(constant(2))).toBe(0);
  expect(fitStatistics(solve(model), at(TIMES)).message).toContain("does not minimise the sum of the squares");
});

test("bad arguments are refused", () => {
  const { model, b, at } = line();
  const statistics = fitted(model, at(TIMES));
  const result = solve(model);
  expect(() => statistics.interval(b, 95)).toThrow("Give a number between 0 and 1, such as 0.95.");
  expect(() => statistics.standardError(model.variable("late"))).toThrow("declared after this solve");
  expect(() => fitStatistics(model as never, b)).toThrow("fitStatistics takes a result");
  expect(() => fitStatistics(result, undefined)).toThrow("needs the residuals too");
  expect(() => fitStatistics(result, b.neg().log())).toThrow("The residuals are not finite");
  model.subjectTo(b.square().le(-1));
  expect(() => fitStatistics(solve(model), b)).toThrow('status "infeasible" is not a fit');
});
