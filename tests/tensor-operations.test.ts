// The operations that are written with others: values against TensorFlow.js, derivatives against differences, and errors.
// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: both libraries are called by one list of names.
import { createEvaluator } from "@softwall/autodiff";
import { modelData } from "@softwall/model";
import * as tf from "@tensorflow/tfjs";
import * as softwall from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { withTensorFlow } from "softwall/tfjs";
import { describe, expect, it } from "vitest";
import { uniform } from "../bench/support/random";
import { byMatrices, byProducts, directionOf, distance } from "../packages/autodiff/src/testing/derive";
import { expectNear } from "./testing/near";

const { compile, formula, Model, solve, sparse, unsortedSegmentSum } = softwall;
tf.enableProdMode();

const signed = uniform(7);
const random = () => (signed() + 1) / 2;
const between = (least, most) => least + Math.floor(random() * (most - least + 1));
const pick = (items) => items[between(0, items.length - 1)];
const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const shapeOf = (least, most) => list(between(least, most), () => between(1, 4));
const margins = (most) => [between(0, most), between(0, most)];

/** An argument that is a variable for softwall, and a tensor for TensorFlow.js. */
class Free {
  readonly tensor;
  constructor(shape) {
    this.tensor = tf.randomUniform(shape, -1, 1, "float32", between(1, 1e6));
  }
}
const free = (...shape) => new Free(shape);

function windowArguments(isChannelsFirst) {
  const [height, width, none] = [margins(1), margins(1), [0, 0]];
  const explicit = isChannelsFirst ? [none, none, height, width] : [none, height, width, none];
  const pad = pick(["valid", "same", 0, 1, explicit]);
  return { pad, rounding: typeof pad === "string" ? undefined : pick([undefined, "floor", "round", "ceil"]) };
}

function poolArguments() {
  const { pad, rounding } = windowArguments(false);
  const image = free(...shapeOf(0, 1), between(4, 7), between(4, 7), between(1, 3));
  const [size, strides] =
    typeof pad === "number"
      ? [3, between(1, 2)]
      : [
          [3, between(3, 4)],
          [between(1, 2), 1],
        ];
  return [image, size, strides, pad, rounding];
}

/** Random arguments for each operation. */
const ARGUMENTS = {
  tile: (shape = shapeOf(1, 3)) => [free(...shape), shape.map(() => between(1, 3))],
  pad: (shape = shapeOf(1, 3)) => [free(...shape), shape.map(() => margins(2)), pick([undefined, 1.5])],
  reverse: () => [free(...shapeOf(2, 3)), pick([undefined, 0, -1, [0, 1]])],
  squeeze: () => [free(1, between(1, 3), 1, 2), pick([undefined, [], [0], [-2], [0, 2]])],
  expandDims: () => [free(...shapeOf(1, 3)), pick([undefined, 1, -1, -2])],
  diag: () => [free(...shapeOf(1, 2))],
  outerProduct: () => [free(between(1, 9)), free(between(1, 9))],
  clipByValue: () => [free(...shapeOf(0, 3)), pick([-0.5, -Infinity]), pick([0.3, Infinity])],
  unsortedSegmentSum: (count = between(1, 60)) => [free(count, ...shapeOf(0, 2)), list(count, () => between(-1, 4)), 6],
  scatterND(shape = shapeOf(1, 3)) {
    const depth = between(1, shape.length);
    const indices = list(5, () => shape.slice(0, depth).map((length) => between(0, length - 1)));
    if (random() < 0.3) return [[indices, indices], free(2, 5, ...shape.slice(depth)), shape];
    return [depth === 1 && random() < 0.5 ? indices.flat() : indices, free(5, ...shape.slice(depth)), shape];
  },
  matMul([rows, inner, columns] = shapeOf(3, 3)) {
    const [left, right] = pick([
      [[3], [3]],
      [[3], []],
      [[], [3]],
      [[1], [3]],
      [
        [2, 3],
        [2, 3],
      ],
      [[2, 3], []],
    ]);
    const [flipLeft, flipRight] = [random() < 0.5, random() < 0.5];
    const a = free(...left, ...(flipLeft ? [inner, rows] : [rows, inner]));
    return [a, free(...right, ...(flipRight ? [columns, inner] : [inner, columns])), flipLeft, flipRight];
  },
  conv2d(format = pick(["NHWC", "NCHW"])) {
    const [channels, space] = [between(1, 3), [between(5, 7), between(5, 7)]];
    const image = free(...shapeOf(0, 1), ...(format === "NCHW" ? [channels, ...space] : [...space, channels]));
    const { pad, rounding } = windowArguments(format === "NCHW");
    const [strides, dilations] = pick([
      [1, undefined],
      [2, 1],
      [[1, 3], 1],
      [1, [2, 1]],
    ]);
    return [image, free(between(1, 3), between(1, 3), channels, 2), strides, pad, format, dilations, rounding];
  },
  avgPool: poolArguments,
  maxPool: poolArguments,
};
const TRIALS = 16;
const TRACES = list(4, (k) => [free(...shapeOf(0, 1), k + 1, k + 1)]);
const CASES = Object.entries(ARGUMENTS).map(([name, make]) => [name, list(TRIALS, () => make())]);

/** A model whose variables start at the tensors' values. Every other case has only its first as a variable. */
function modelOf(given, trial = 0) {
  const model = new Model();
  const first = given.findIndex((value) => value instanceof Free);
  const values = given.map((value, k) => {
    if (!(value instanceof Free)) return value;
    const { tensor } = value;
    return trial % 2 === 1 && k > first ? tensor : model.variable(`x${k}`, { shape: tensor.shape, start: tensor });
  });
  return { model, values };
}

function valuesAtStart(model, expression) {
  model.subjectTo(expression.le(0));
  const problem = compile(model);
  return problem.constraints(problem.start).slice(-expression.size);
}

describe.each(CASES)("%s", (name, cases) => {
  it("gives what TensorFlow.js gives", () => {
    for (const [trial, given] of cases.entries()) {
      const expected = tf[name](...given.map((value) => value?.tensor ?? value));
      const { model, values } = modelOf(given, trial);
      const result = softwall[name](...values);
      expect(result.shape, `trial ${trial}`).toEqual(expected.shape);
      expectNear(valuesAtStart(model, result), expected.dataSync(), 1e-5);
    }
  });
});

describe.each([...CASES, ["trace", TRACES]])("%s", (name, cases) => {
  /** The operation between two nonlinear functions. */
  function curved(given, trial) {
    const { model, values } = modelOf(given, trial);
    const result = softwall[name](...values.map((value) => (value instanceof softwall.Variable ? value.sin() : value)));
    model.minimize(result.exp().mean());
    model.subjectTo(result.cos().le(1));
    return { model, rows: result.size };
  }

  it("has exact first and second derivatives, as products and as matrices", () => {
    const step = 1e-6;
    for (const [trial, given] of cases.slice(0, 8).entries()) {
      const { model, rows } = curved(given, trial);
      const data = modelData(model);
      const evaluator = createEvaluator(data);
      const at = (t) => directionOf(data.start.length).map((v, k) => data.start[k] + t * v);
      const [behind, exact, ahead] = [-step, 0, step].map((t) => byProducts(evaluator, at(t), rows));
      const slopes = (key) => ahead[key].map((value, k) => (value - behind[key][k]) / (2 * step));
      const ofRows = slopes("transposeProduct");
      const curvature = slopes("gradient").map((slope, k) => slope + ofRows[k]);
      expect(distance(exact.jacobianProduct, slopes("constraints"))).toBeLessThan(1e-7);
      expect(distance(exact.hessianProduct, curvature)).toBeLessThan(1e-7);
      for (const [key, value] of Object.entries(byMatrices(evaluator, at(0), rows))) {
        expect(distance(value, exact[key])).toBeLessThan(1e-11);
      }
    }
  });

  it("is the same as a method, in a formula, in a .nl file and on the executor", () => {
    const given = cases[0].slice(0, cases[0].findLastIndex((value) => value !== undefined) + 1);
    const { model, values } = modelOf(given);
    const expected = valuesAtStart(model, softwall[name](...values));
    const text = [`${name}(`, ...values.slice(1).map(() => ", "), ")"];
    expect(valuesAtStart(model, formula(Object.assign(text, { raw: text }), ...values))).toEqual(expected);
    if (name !== "scatterND") expect(valuesAtStart(model, values[0][name](...values.slice(1)))).toEqual(expected);

    const { model: whole, rows } = curved(given, 0);
    const [ours, read] = [compile(whole), compile(readNl(writeNl(whole)))];
    expectNear(read.objective(read.start), ours.objective(ours.start), 1e-12);
    const evaluator = withTensorFlow(tf).executor.open(modelData(whole));
    const { gradient } = byProducts(evaluator, ours.start, rows);
    evaluator.dispose();
    expect(distance(gradient, ours.gradient(ours.start))).toBeLessThan(1e-4);
  });
});

describe("beyond TensorFlow.js", () => {
  const model = new Model();
  const cube = model.variable("cube", {
    shape: [2, 2, 2],
    start: [
      [
        [1, 2],
        [3, 4],
      ],
      [
        [5, 6],
        [7, 8],
      ],
    ],
  });
  const swap = sparse({ shape: [2, 2], rows: [0, 1], columns: [1, 0], values: [1, 1] });

  it.each([
    ["the trace of a batch", cube.trace(), [2], [5, 13]],
    ["a batch times a vector", cube.matMul([1, 10]), [2, 2], [21, 43, 65, 87]],
    ["a vector times a batch", softwall.matMul([1, 10], cube), [2, 2], [31, 42, 75, 86]],
    ["a sparse matrix times a batch", swap.matMul(cube), [2, 2, 2], [3, 4, 1, 2, 7, 8, 5, 6]],
    ["padding with an expression", cube.at(0, 0).pad([[1, 0]], cube.sum()), [3], [36, 1, 2]],
    ["limits that are expressions", cube.at(1, 1).clipByValue(0, cube.at(0, 1).mul([3, 1])), [2], [7, 4]],
    ["segments that are all left out", cube.at(0, 0).unsortedSegmentSum([-1, -1], 2), [2], [0, 0]],
  ])("%s", (_, expression, shape, values) => {
    expect(expression.shape).toEqual(shape);
    expectNear(valuesAtStart(model, expression), values, 0);
  });
});

it("a network's balance is one constraint, with two entries for each arc", () => {
  // A unit goes round a ring either way. With a cost of flow² on each arc, the two routes share it inversely to their lengths.
  const [nodes, sink] = [2000, 500];
  const model = new Model();
  const flow = model.variable("flow", { shape: [nodes] });
  const [from, to] = [list(nodes, (k) => k), list(nodes, (k) => (k + 1) % nodes)];
  const demand = list(nodes, (k) => Number(k === sink) - Number(k === 0));
  model.subjectTo(
    unsortedSegmentSum(flow, to, nodes)
      .sub(unsortedSegmentSum(flow, from, nodes))
      .eq(demand),
  );
  model.minimize(flow.square().sum());
  expect(createEvaluator(modelData(model)).jacobianPattern().index.length).toBe(2 * nodes);
  const result = solve(model);
  expect(result.status).toBe("optimal");
  expectNear([result.x[0], result.x[sink]], [0.75, -0.25], 1e-4);
});

describe("bad arguments", () => {
  const model = new Model();
  const v = model.variable("v", { shape: [3] });
  const image = model.variable("image", { shape: [4, 4, 2] });
  const { scatterND } = softwall;

  it.each([
    [() => v.tile([2, 2]), "for each of its 1 axes"],
    [() => v.tile([1e9]), "over the limit"],
    [() => v.pad([1, 1]), "Give a pair [before, after]"],
    [() => v.pad([[0, 1e9]]), "over the limit"],
    [() => v.pad([[1, 1]], v), "Give a scalar."],
    [() => v.reverse(1), "The axis of reverse on v"],
    [() => v.squeeze([0]), "Cannot squeeze axis 0 of v"],
    [() => v.expandDims(2), "Give a whole number from -2 to 1."],
    [() => v.tile([1e4]).diag(), "The result of diag"],
    [() => v.trace(), "Give a square matrix"],
    [() => v.outerProduct(image), "takes two vectors"],
    [() => v.clipByValue(1, 0), "In clipByValue of v, the upper limit less the lower is -1."],
    [() => v.unsortedSegmentSum([0, 1], 2), "Give one id for each item"],
    [() => v.unsortedSegmentSum([0, 2, 1], 2), "segment ids of v is 2 at [1]."],
    [() => v.unsortedSegmentSum([0, 0.5, 1], 2), "is 0.5 at [1]."],
    [() => v.unsortedSegmentSum([0, 0, 1]), "The number of segments of v is undefined."],
    [() => v.unsortedSegmentSum(v, 3), "segment ids of v"],
    [
      () =>
        scatterND(
          [
            [0, 0],
            [0, 2],
            [1, 1],
          ],
          v,
          [2, 2],
        ),
      "Index [1, 1] of scatterND on v is 2.",
    ],
    [() => scatterND([0, 1], v, [4]), "Give updates of shape [2]."],
    [() => scatterND([[0, 0]], v, [4]), "Give at most 1 indices"],
    [() => scatterND([0, 1, 2], v), "The shape of scatterND is undefined."],
    [() => image.matMul(image), "The inner lengths 2 and 4 must be equal"],
    [() => image.matMul(tf.ones([3, 2, 2])), "are batches, which must be equal or 1"],
    [() => v.maxPool(2, 1, "same"), "maxPool takes an image or a batch"],
    [() => image.maxPool(5, 1, "valid"), "covers [5, 5], which does not fit"],
    [() => image.avgPool(2, 0, "same"), 'The argument "strides" of avgPool is 0.'],
    [() => image.avgPool(2, 1, "full"), 'The argument "pad" of avgPool is'],
    [() => image.avgPool(2, 1, 2), "lies wholly in the padding"],
    [() => image.avgPool(2, 1, "same", "ceil"), 'Leave it out with the padding "same".'],
    [() => image.conv2d(tf.ones([2, 2, 3, 1]), 1, "same"), "Give it the shape [height, width, 2, outputs]."],
    [() => image.conv2d(tf.ones([2, 2, 2, 1]), 1, "same", "HWC"), 'Give "NHWC" or "NCHW".'],
  ])("%s", (run, message) => expect(run).toThrow(message));
});
