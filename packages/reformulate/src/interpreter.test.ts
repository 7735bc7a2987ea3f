// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: each operation is looked up in both libraries.

import * as softwall from "@softwall/model";
import { shapeOf } from "@softwall/model";
import * as tf from "@tensorflow/tfjs";
import { describe, expect, test } from "vitest";
import { evaluateNode, Interpreter } from "./interpreter";
import { Sources } from "./sources";

const { graphOf, Model, modelData, sizeOf, sparse, UNARY_OPERATIONS, BINARY_OPERATIONS } = softwall;

tf.env().set("PROD", true);
const model = new Model();
const SHAPES = { s: [], u: [3], v: [3], A: [2, 3], B: [3, 4], T: [2, 3, 4] };
const tensors = {};
const variables = {};
for (const [k, [name, shape]] of Object.entries(SHAPES).entries()) {
  const values = Array.from({ length: sizeOf(shape) }, (_, i) => 0.5 + 0.4 * Math.sin(1 + 7 * i + 3 * k));
  tensors[name] = tf.tensor(values, shape);
  variables[name] = model.variable(name, { shape, start: tensors[name] });
}
const { start, parameterValues } = modelData(model);

function evaluate(expression, x = start) {
  const { graph, node } = graphOf(model, expression);
  return [...evaluateNode(graph, node, x, parameterValues)];
}

function expectSame(expression, tensor) {
  expect(expression.shape).toEqual(tensor.shape);
  expect(evaluate(expression)).toEqual(Array.from(tensor.dataSync(), (value) => expect.closeTo(value, 4)));
}

/** Each is written once, and run on softwall and on TensorFlow.js. */
const PROGRAMS = [
  (lib, { A, u, s }) => lib.where(lib.less(A, u), A, s.add(A.mul(2))),
  (_, { A, u }) => A.where(A.greater(0.5), u.add(A)),
  (lib, { A, u }) => lib.logicalOr(A.less(0.3), lib.logicalAnd(lib.logicalNot(A.less(0.6)), u.less(0.6))),
  (_, { A, B }) => A.reshape([2, 3, 1]).sub(B),
  (_, { T }) => T.norm(),
  (_, { T }) => T.norm(1, 1, true),
  (lib, { T }) => lib.norm(T, Infinity, -1),
  (_, { T }) => T.norm("euclidean", [0, 2]),
  (_, { A }) => A.sub(1).norm(1),
  (_, { s }) => s.neg().norm(),
  (_, { T }) => T.softmax(),
  (lib, { u }) => lib.softmax(u.mul(1000)),
  (_, { T }) => T.cumsum(),
  (_, { T }) => T.cumsum(1, true),
  (lib, { T }) => lib.cumsum(T, 2, false, true),
  (_, { A }) => A.cumsum(1, true, true),
  (_, { u, v }) => u.dot(v),
  (_, { A, u }) => A.dot(u),
  (lib, { B, u }) => lib.dot(u, B),
  (_, { A, B }) => A.matMul(B),
  (lib, { A, B }) => lib.matMul(B, A, true, true),
  (_, { T }) => T.transpose(),
  (lib, { T }) => lib.transpose(T, [1, 2, 0]),
  (lib, { T }) => lib.reshape(T.exp(), [4, -1]),
  (_, { T }) => T.slice([0, 1, 1], [2, -1, 2]),
  (lib, { T }) => lib.slice(T, 1),
  (_, { T }) => T.exp().slice([1, 1], [1, 2]),
  (_, { T }) => T.gather([2, 0, 2], 1),
  (lib, { B }) =>
    lib.gather(
      B,
      [
        [0, 1],
        [3, 3],
      ],
      1,
    ),
  (_, { B }) => B.gather(1),
  (lib, { T }) => lib.concat([T, T.exp().slice([0, 0], [2, 1]), T], 1),
  (_, { u, v }) => u.concat(v),
  (_, { A }) => A.concat([A.sin(), A.cos()], -1),
  (lib, { u, v }) => lib.stack([u, v, u]),
  (lib, { A }) => lib.stack([A, A.exp()], 1),
  (_, { A }) => A.stack(A.exp(), 2),
];

describe("agrees with TensorFlow.js", () => {
  test.each(UNARY_OPERATIONS.filter((name) => name in tf))("%s", (name) => {
    const shift = { acosh: 1, abs: -0.5, relu: -0.5, sign: -0.5, floor: -0.5, ceil: -0.5 }[name] ?? 0;
    const expected = tf[name](tensors.A.add(shift));
    expectSame(variables.A.add(shift)[name](), expected);
    expectSame(softwall[name](variables.A.add(shift)), expected);
    expectSame(softwall[name](tensors.A.add(shift)), expected);
  });

  test.each(BINARY_OPERATIONS.filter((name) => name in tf && !name.startsWith("logical")))("%s", (name) => {
    const expected = tf[name](tensors.A, tensors.u);
    expectSame(variables.A[name](variables.u), expected);
    expectSame(softwall[name](tensors.A, variables.u), expected);
    expectSame(softwall[name](tensors.A, tensors.u), expected);
  });

  test.each(["sum", "mean", "prod", "min", "max", "logSumExp"])("%s", (name) => {
    for (const axis of [undefined, 0, 1, -1, [0, 2]]) {
      for (const keepDims of [false, true]) {
        const expected = tf[name](tensors.T, axis, keepDims);
        expectSame(variables.T[name](axis, keepDims), expected);
        expectSame(softwall[name](variables.T, axis, keepDims), expected);
      }
    }
  });

  test.each(PROGRAMS)("%s", (program) => {
    expectSame(program(softwall, variables), program(tf, tensors));
  });

  // The entry at (1, 2) is given twice.
  const triplets = sparse({ shape: [2, 3], rows: [1, 0, 1, 1], columns: [2, 1, 0, 2], values: [1, 2, 3, 4] });
  const compressed = sparse({ shape: [2, 3], rowStart: [0, 1, 3], columns: [1, 2, 0], values: [2, 5, 3] });
  test.each([
    (S, { u }) => S.dot(u),
    (S, { B }) => S.matMul(B),
    (S, { A }) => A.matMul(S, false, true),
    (S, { A }) => A.transpose().matMul(S),
    (S, { A }) => A.add(S),
    (S) => S.matMul(S.transpose()),
  ])("sparse: %s", (program) => {
    const expected = program(
      tf.tensor([
        [0, 2, 0],
        [3, 0, 5],
      ]),
      tensors,
    );
    for (const S of [triplets, compressed]) expectSame(program(S, variables), expected);
  });
});

test("indices, and arrays of expressions", () => {
  const { s, u, v, T } = variables;
  expectSame(T.exp().at(1, -1), tensors.T.exp().slice([1, 2], [1, 1]).reshape([4]));
  expectSame(T.exp().at(1, 0, 2), tensors.T.exp().slice([1, 0, 2], [1, 1, 1]).reshape([]));
  expectSame(softwall.sum([u, v, s, 1]), tensors.u.add(tensors.v).add(tensors.s).add(1));
  expectSame(softwall.max([s, 0.1, u.at(0)]), tensors.s.maximum(tensors.u.gather(0)));
  expectSame(softwall.concat([s, u]), tf.concat([tensors.s.reshape([1]), tensors.u]));
  expect(evaluate(softwall.sum([]))).toEqual([0]);
});

test("a moved element has its source's value, and a sum is that of its sources", () => {
  const totals = ["sum", "cumsum", "addN", "transpose", "reshape", "slice", "gather", "element", "concat", "stack"];
  const S = sparse({ shape: [3, 3], rows: [0, 2, 2], columns: [1, 0, 1], values: [2, 3, 4] });
  const more = [S.matMul(variables.B), variables.A.matMul(S), variables.T.sum(1), variables.T.exp().at(1, 1, 1)];
  for (const expression of [...PROGRAMS.map((program) => program(softwall, variables)), ...more]) {
    const { graph, node } = graphOf(model, expression);
    const operation = softwall.OPERATIONS[graph.code[node]];
    if (operation !== "matMul" && !totals.includes(operation)) continue;
    const interpreter = new Interpreter(graph, start, parameterValues);
    for (let position = 0; position < sizeOf(shapeOf(graph, node)); position++) {
      const values = new Sources(graph).of({ node, position }).map((one) => interpreter.at(one.node, one.position));
      const terms = operation === "matMul" ? values.map((value, k) => (k % 2 ? value * values[k - 1] : 0)) : values;
      expect(terms.reduce((a, b) => a + b, 0)).toBeCloseTo(interpreter.at(node, position), 12);
    }
  }
});

test("follows nesting 8,000 deep", () => {
  const deep = new Model();
  const z = deep.variable("z", { shape: [8000] });
  let [partial, product] = [z.at(0), z.at(0)];
  for (let i = 1; i < 8000; i++) {
    partial = partial.add(z.at(i));
    product = product.mul(partial);
  }
  const { graph, node } = graphOf(deep, product);
  const x = new Float64Array(8000).fill(1, 0, 1).fill(2, 7999);
  expect([...evaluateNode(graph, node, x, new Float64Array(0))]).toEqual([3]);
});

test("returns a copy, and refuses a point that lacks a variable", () => {
  const { graph, node } = graphOf(model, variables.u);
  expect(evaluateNode(graph, node, start, parameterValues).buffer).not.toBe(start.buffer);
  expect(() => evaluate(variables.u, new Float64Array(2))).toThrow("a variable that was declared after the solve");
});
