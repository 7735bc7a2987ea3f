// Tables as functions: against closed forms and SciPy, their derivatives, their shape, and their use in a solve.
import { createEvaluator } from "@softwall/autodiff";
import { modelData, modelFromData } from "@softwall/model";
import { compile, formula, gradient, interpolant, loadModel, Model, saveModel, solve, where } from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { describe, expect, it } from "vitest";
import { uniform } from "../bench/support/random";
import { expectDerivatives } from "../packages/autodiff/src/testing/differences";
import { expectNear } from "./testing/near";

const METHODS = ["cubic", "monotone", "linear"];
const GRIDS = [
  [0, 0.5, 2, 2.3, 4, 7],
  [-1, 0, 0.2, 3],
  [1, 2, 4, 4.5, 5],
];
const [KNOTS] = GRIDS;
const HEIGHTS = [1, 3, 2.5, 2.5, 6, 6.2];

const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const spaced = (from, to, count) => list(count, (k) => from + ((to - from) * k) / (count - 1));
const tabulate = ([grid, ...rest], f, ...point) =>
  grid ? grid.map((x) => tabulate(rest, f, ...point, x)) : f(...point);

/** Random points over the grids, and `margin` beyond each end, as a list of coordinates for each. */
function pointsOver(grids, count, margin = 0) {
  const random = uniform(count);
  return grids.map((grid) => {
    const [middle, half] = [(grid[0] + grid.at(-1)) / 2, (grid.at(-1) - grid[0]) / 2];
    return list(count, () => middle + (half + margin) * random());
  });
}

function modelAt(points) {
  const model = new Model();
  return [model, ...points.map((start, k) => model.variable(`x${k}`, { shape: [start.length], start }))];
}

function valuesAt(f, ...points) {
  const [model, ...coordinates] = modelAt(points);
  model.subjectTo(f(...coordinates).le(0));
  const problem = compile(model);
  return Array.from(problem.constraints(problem.start));
}

describe("values", () => {
  // From CubicSpline and PchipInterpolator of SciPy 1.17.1.
  it.each([
    ["cubic", [2.043009963335, 3.34844520166, 2.470590611733, 3.417938527341, 8.233887163613]],
    ["monotone", [2.07, 2.824, 2.5, 3.767604483238, 6.195002376549]],
    ["linear", [1.8, 2.8, 2.5, 2.5 + (3.5 * 0.7) / 1.7, 6 + 0.5 / 3]],
  ])("%s agrees with SciPy, and passes through the data", (method, expected) => {
    const f = interpolant([KNOTS], HEIGHTS, { method });
    expectNear(valuesAt(f, [0.2, 1.1, 2.2, 3, 6.5]), expected, 1e-11);
    expectNear(valuesAt(f, KNOTS), HEIGHTS, 1e-14);
  });

  it.each([
    ["cubic", [[0, 3]], (x) => 2 * x - 1],
    ["cubic", [[0, 1, 3]], (x) => x * x - x],
    ["cubic", GRIDS.slice(0, 1), (x) => x ** 3 - 4 * x],
    ["cubic", GRIDS.slice(0, 2), (x, y) => x ** 3 * y - x * y ** 3 + 2],
    ["cubic", GRIDS, (x, y, z) => x * x * y ** 3 * z - z ** 3 + x],
    ["monotone", GRIDS, (x, y, z) => x - 100 * y + z / 50],
    ["linear", GRIDS, (x, y, z) => x * y * z - y + 3 * x * z],
  ])("%s on %j reproduces %s", (method, grids, exact) => {
    const points = pointsOver(grids, 50);
    const expected = list(50, (k) => exact(...points.map((axis) => axis[k])));
    expectNear(valuesAt(interpolant(grids, tabulate(grids, exact), { method }), ...points), expected, 1e-10);
  });

  it("outside the grid follow the tangent at its end", () => {
    const cube = interpolant([[1, 2, 3, 4]], [1, 8, 27, 64]);
    expectNear(valuesAt(cube, [-1, 6]), [1 - 2 * 3, 64 + 2 * 48], 1e-11);
    expectNear(valuesAt(interpolant([[0, 1, 2]], [0, 1, 4], { method: "linear" }), [-1, 3]), [-1, 7], 1e-14);
  });

  it("of a linear table keep their digits over twelve orders of magnitude", () => {
    const grid = list(13, (k) => 10 ** (k - 6));
    const reciprocal = interpolant(
      [grid],
      tabulate([grid], (x) => 1 / x),
      { method: "linear" },
    );
    expectNear(
      valuesAt((x) => reciprocal(x).mul(x), grid),
      Array(13).fill(1),
      1e-14,
    );
  });

  it("broadcast, from a flat table that was copied", () => {
    const table = Float64Array.of(0, 1, 10, 11);
    const f = interpolant(
      [
        [0, 1],
        [0, 1],
      ],
      table,
    );
    table.fill(0);
    expectNear(
      valuesAt((x) => formula`2 * ${f(x.expandDims(1), [0, 0.5])}`, [0.1, 0.2]),
      [2, 3, 4, 5],
      1e-14,
    );
  });

  it.each([1, 2, 3])("of a monotone table with %i axes never fall where the data rise, nor overshoot", (axes) => {
    const grids = GRIDS.slice(0, axes);
    const random = uniform(axes);
    const steps = list(6, () => pointsOver(grids, 1 + Math.ceil(50 * (random() + 1))).map((axis) => axis[0]));
    const stairs = (...point) => steps.reduce((sum, step, k) => sum + 3 ** k * step.every((at, a) => point[a] > at), 0);
    const f = interpolant(grids, tabulate(grids, stairs), { method: "monotone" });
    const points = pointsOver(grids, 3000, -0.01);
    const values = valuesAt(f, ...points);
    for (const axis of grids.keys()) {
      const ahead = valuesAt(
        f,
        ...points.with(
          axis,
          points[axis].map((x) => x + 0.01),
        ),
      );
      expect(Math.min(...ahead.map((value, k) => value - values[k]))).toBeGreaterThan(-1e-12);
    }
    expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...values)).toBeLessThanOrEqual(stairs(...grids.map((grid) => grid.at(-1))) + 1e-12);
  });
});

describe.each(METHODS)("derivatives of a %s table", (method) => {
  const wavy = (x, y = 0, z = 0) => Math.sin(x + y * z) + Math.exp(y / 3) * x;
  const tableOf = (grids) => interpolant(grids, tabulate(grids, wavy), { method });

  it.each([1, 2, 3])("with %i axes match differences, inside the grid and outside", (axes) => {
    const grids = GRIDS.slice(0, axes);
    const f = tableOf(grids);
    const [model, x, ...others] = modelAt(pointsOver(grids, 60, 1));
    const scalar = f(...grids.map((_, k) => x.at(k)));
    model.minimize(
      f(x, ...others)
        .square()
        .mean()
        .add(
          f(...grids.map(() => x))
            .sum()
            .mul(scalar),
        ),
    );
    model.subjectTo(f(x.reverse().sin(), ...others.map((other, k) => (k === 0 ? other.at(0) : 4.2))).le(0));
    expectDerivatives(modelData(model));
  });

  it("are sparse on a long tensor", () => {
    const count = 20_000;
    const [model, x, y] = modelAt(pointsOver(GRIDS.slice(0, 2), count));
    model.subjectTo(tableOf(GRIDS.slice(0, 2))(x, y).le(0));
    const evaluator = createEvaluator(modelData(model));
    expect(evaluator.jacobianPattern().index.length).toBe(2 * count);
    expect(evaluator.hessianPattern().index.length).toBe(3 * count);
  });

  it("are 0 in a branch that is not taken", () => {
    const [model, x] = modelAt([[-1, 4]]);
    model.minimize(where(x.greater(0), tableOf(GRIDS.slice(0, 2))(x.sqrt(), 1), x.square()).sum());
    const problem = compile(model);
    expect([problem.gradient([-1, 4])[0], problem.hessianProduct([-1, 4], [], [1, 1])[0]]).toEqual([-2, 2]);
  });
});

it("gradient nests through a table, also once that is saved", () => {
  const grids = GRIDS.slice(0, 2);
  const f = interpolant(
    grids,
    tabulate(grids, (x, y) => x ** 3 * y ** 2),
  );
  const [model, x, y] = modelAt([
    [1, 3],
    [0.5, 2],
  ]);
  model.subjectTo(gradient(gradient(f(x, y).sum(), x).sum(), y).le(0));
  const problem = compile(loadModel(saveModel(model)));
  // The rows are 6x²y.
  expectNear(problem.constraints(problem.start), [3, 108], 1e-9);
  expectDerivatives(modelData(model));
});

describe("in a solve", () => {
  function lowest(f, start) {
    const model = new Model();
    model.minimize(f(model.variable("x", { lower: 0, upper: 7, start })));
    return model;
  }

  it("a table of a million points has its minimum where the function does", () => {
    const grid = new Float64Array(1e6).map((_, k) => (7 * k) / 1e6);
    const result = solve(lowest(interpolant([grid], grid.map(Math.cos)), 2));
    expect(result.status).toBe("optimal");
    expectNear(result.x, [Math.PI], 1e-5);
  });

  it("the knot of a linear table is shown to be optimal, and can be written to a .nl file", () => {
    const model = lowest(interpolant([KNOTS], [5, 4.8, 1, 1.5, 2, 6], { method: "linear" }), 5);
    for (const result of [solve(model), solve(readNl(writeNl(model)))]) {
      expect(result.status).toBe("optimal");
      expectNear([result.x[0], result.objective], [2, 1], 1e-5);
    }
  });

  it("a monotone table is inverted at a thousand points, on a copy of the model's data", () => {
    const grid = spaced(0, 3, 200);
    const [model, x] = modelAt([Array(1000).fill(1)]);
    const roots = spaced(0.2, 2.8, 1000);
    model.subjectTo(interpolant([grid], grid.map(Math.exp), { method: "monotone" })(x).eq(roots.map(Math.exp)));
    const result = solve(modelFromData(structuredClone(modelData(model))));
    expect(result.status).toBe("optimal");
    expectNear(result.x, roots, 1e-5);
  });

  it("a spline prints by name, and is refused by name in a .nl file", () => {
    const model = lowest(interpolant([KNOTS], HEIGHTS), 1);
    expect(String(model)).toContain("interpolant(x)");
    expect(() => writeNl(model)).toThrow("interpolant");
  });
});

describe("in a saved model", () => {
  const f = interpolant(
    [KNOTS, [0, 1]],
    HEIGHTS.map((height) => [height, 0.123456]),
    { method: "monotone" },
  );
  const [model, x] = modelAt([[0.1, 3]]);
  model.minimize(
    f(x.at(0), 0.5)
      .sub(1.2)
      .square()
      .add(f(x.at(1), 0).sub(4).square()),
  );
  const text = saveModel(model);

  it("is stored once, and solves to the same bits", () => {
    expect(text.split('"grids"').length).toBe(2);
    expect(solve(loadModel(text)).x).toEqual(solve(model).x);
  });

  it.each([
    ["[0,0.5,2,", "[0,2,0.5,", "must hold two or more numbers that rise"],
    ["[1,0.123456,", "[1,", "has 11 items, but must have 12"],
    ['"table":0', '"table":1', "must be the position of a table"],
    ['"table":0', '"table":0,"orders":[1]', "has 1 items, but must have 2"],
    ["monotone", "quintic", "must be one of"],
  ])("is refused with %s changed to %s", (from, to, message) => {
    expect(() => loadModel(text.replace(from, to))).toThrow(message);
  });
});

it.each([
  [() => interpolant([[0, 2, 1]], [1, 2, 3]), "Grid 0 of the interpolant must rise, but is 1 at position 2, after 2."],
  [
    () =>
      interpolant(
        [
          [0, 1],
          [0, 1, 1],
        ],
        [1, 2, 3],
      ),
    "Grid 1 of the interpolant must rise, but is 1 at position 2",
  ],
  [() => interpolant([[0, Infinity]], [1, 2]), "Grid 0 of the interpolant is Infinity at [1]."],
  [() => interpolant([[0]], [1]), "Give a flat list of two or more numbers."],
  [() => interpolant([0, 1], [1, 2]), "Write interpolant([xs], values)"],
  [() => interpolant(Array(4).fill([0, 1]), []), "an array of 1 to 3 grids"],
  [() => interpolant([[0, 1]], [1, Number.NaN]), "The table of the interpolant is NaN at [1]."],
  [
    () =>
      interpolant(
        [
          [0, 1],
          [0, 1, 2],
        ],
        [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
      ),
    "has shape [3, 2], but its grids have lengths [2, 3].",
  ],
  [
    () => interpolant([[0, 1]], [1, 2], { method: "spline" }),
    'Option "method" must be "cubic", "monotone" or "linear"',
  ],
  [() => interpolant([[0, 1]], [1, 2])(1, 2), "The interpolant takes 1 argument, but got 2."],
  [
    () =>
      interpolant(
        [
          [0, 1],
          [0, 1],
        ],
        [1, 2, 3, 4],
      )([1, 2], [1, 2, 3]),
    "do not broadcast in interpolant",
  ],
])("%s is refused", (run, message) => expect(run).toThrow(message));
