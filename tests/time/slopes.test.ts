// A slope may use every operation. Each is compared with the same slope written out for one state at a time.
import {
  compile,
  concat,
  constant,
  formula,
  interpolant,
  linearSolve,
  logDet,
  Model,
  scan,
  sparse,
  stack,
  sum,
  where,
} from "softwall";
import { expect, test } from "vitest";

const MATRIX = [
  [1, -2, 0.5],
  [0, 3, 1],
  [-1, 0.25, 2],
];
const SPARSE = sparse({ shape: [3, 3], rows: [0, 1, 2, 2], columns: [1, 2, 0, 2], values: [2, -1, 3, 0.5] });

const TABLE = interpolant([[0, 0.2, 0.5, 1, 2]], [1, 3, 2, 0, 1]);

/** Each takes the state, the time, an input of two elements, a variable matrix and a parameter vector. */
const VECTOR_SLOPES = {
  elements: (x, t, u, w, p) => [x.at(1).mul(w.at(0, 1)), x.at(0).sin().mul(t).add(u.at(1)), p.at(2)],
  "a constant": () => [1, 2, 3],
  "the state itself": (x) => x,
  "only outside terms": (_x, _t, _u, w, p) => w.at(1).mul(p),
  broadcasting: (x, t, u, _w, p) => x.mul(p).add(u.at(0)).div(t.add(2)).sub([1, 2, 3]),
  "sums of lists": (x, t, _u, w) => sum([x, t, w.at(0), 2]),
  slices: (x, _t, u) => concat([x.square().slice(1), u.exp().at(1)]),
  "a list with numbers": (x, _t, _u, w) => concat([x.gather([2]), 4, w.at(0, 0)]),
  "constant matrices": (x) => constant(MATRIX).matMul(x.tanh()).add(x.matMul(MATRIX)),
  "sparse matrices": (x) => SPARSE.matMul(x).mul(x.matMul(SPARSE)),
  "variable matrices": (x, _t, _u, w) => w.matMul(x).add(x.matMul(w).sin()),
  "products of states": (x, _t, u) => stack([x, x.square()], 1).matMul(u).mul(x.dot(x)),
  reductions: (x) => [x.sum().mul(x.prod()), x.max().sub(x.min()), x.norm().add(x.logSumExp())],
  "running sums": (x) => x.square().cumsum(0, true, true).add(x.softmax()),
  branches: (x, t, _u, _w, p) => where(t.less(0.4), x.square(), where(p.greater(1), x, 0)),
  tables: (x, t) => TABLE(x.mul(t)).mul(TABLE(t)),
  "linear algebra": (x, _t, _u, w) => linearSolve(x.outerProduct(x).add(x.diag()), w.at(0)).mul(logDet(x.exp().diag())),
  scans: (x, _t, u) => scan((total, item) => total.mul(item).sin(), u.at(0), x),
  formulas: (x, t, u) => [formula`${x}[0]^3 - ${t}`, formula`exp(${u}[1])`, formula`${x}[1]/(2 + ${x}[2]^2)`],
};

const MATRIX_SLOPES = {
  "a Riccati equation": (x, _t, _u, w) => x.matMul(w).add(x.matMul(x, false, true).matMul(x)),
  "rows and columns": (x) => stack([x.at(1).mul(x.sum(0)), x.transpose().gather([2, 0, 0]).mean(1)]),
  boxes: (x, t) => concat([x.slice([0, 1]).sin(), x.reshape([3, 2]).exp().at(2).reshape([2, 1]).mul(t)], 1),
};

function modelWith(shape, count, declare) {
  const model = new Model();
  const w = model.variable("w", { shape: [3, 3] });
  const p = model.parameter("p", [0.5, 1.5, -2]);
  const inputs = model.variable("u", { shape: [count, 2] });
  const times = model.variable("duration").mul(Array.from({ length: count + 1 }, (_, k) => (k / count) ** 2));
  declare(model, { shape, times, inputs, degree: 2 }, w, p);
  return compile(model);
}

/** Radau's two points are 1/3 and 1. These are the slopes there of the parabola through them and 0. */
function writeOut(model, slope, { shape, times, inputs }) {
  const count = inputs.shape[0];
  const x = model.variable("x", { shape: [count + 1, ...shape] });
  const inner = model.variable("inner", { shape: [count, ...shape] });
  for (let k = 0; k < count; k++) {
    const [a, b, c, h] = [x.at(k), inner.at(k), x.at(k + 1), times.at(k + 1).sub(times.at(k))];
    const rise = (state, point) => h.mul(slope(state, times.at(k).add(h.mul(point)), inputs.at(k)));
    model.subjectTo(sum([a.mul(-2), b.mul(1.5), c.mul(0.5)]).eq(rise(b, 1 / 3).add(a.mul(0))));
    model.subjectTo(sum([a.mul(2), b.mul(-4.5), c.mul(2.5)]).eq(rise(c, 1).add(a.mul(0))));
  }
}

const numbers = (length, seed) => Float64Array.from({ length }, (_, k) => 0.6 + 0.5 * Math.sin(seed * (k + 1) ** 2));

function expectSame(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(Math.max(...actual.map((value, k) => Math.abs(value - expected[k])))).toBeLessThan(1e-10);
}

function compareWithWrittenOut(slope, shape, count) {
  const closed = (w, p) => (x, t, u) => slope(x, t, u, w, p);
  const batched = modelWith(shape, count, (model, options, w, p) => model.trajectory("x", closed(w, p), options));
  const written = modelWith(shape, count, (model, options, w, p) => writeOut(model, closed(w, p), options));
  const [x, v, y] = [numbers(written.size, 1), numbers(written.size, 2), numbers(written.rowCount, 3)];
  expectSame(batched.constraints(x), written.constraints(x));
  expectSame(batched.jacobianProduct(x, v), written.jacobianProduct(x, v));
  expectSame(batched.hessianProduct(x, y, v), written.hessianProduct(x, y, v));
}

// With 3 intervals the axis of intervals is as long as the state, and with 50 the rows are loops.
test.for(Object.entries(VECTOR_SLOPES))("a slope on a vector may use %s", ([, slope]) => {
  for (const count of [1, 3, 50]) compareWithWrittenOut(slope, [3], count);
});

test.for(Object.entries(MATRIX_SLOPES))("a slope on a matrix may use %s", ([, slope]) => {
  for (const count of [1, 3]) compareWithWrittenOut(slope, [2, 3], count);
});

test("a state may be a scalar", () => {
  compareWithWrittenOut((x, t, u, w) => w.at(0).mul(x).sum().mul(u.norm()).add(t), [], 3);
  compareWithWrittenOut((x, _t, u) => logDet(u.add(x).diag()), [], 3);
});
