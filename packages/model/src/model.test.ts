// What declarations, constants and constraints put into a model's data.
import { describe, expect, test } from "vitest";
import {
  blockOf,
  CODE,
  constant,
  dualsOf,
  elementName,
  graphOf,
  le,
  Model,
  modelData,
  modelFromData,
  modelOf,
  nearestName,
  OPERATIONS,
  sum,
} from "./index";
import { example } from "./testing/example";

const operations = ({ code }) => Array.from(code, (byte) => OPERATIONS[byte]);

describe("variables", () => {
  test("lie in order of declaration, with bounds and start broadcast", () => {
    const model = new Model();
    const a = model.variable("a", { lower: 2 });
    const M = model.variable("M", { shape: [2, 2], lower: [0, 1], upper: [[5], [6]], start: 9 });
    const v = model.variable("v", { shape: [2], upper: Float32Array.of(-1, 1) });
    const { lower, upper, start } = modelData(model);
    expect([...lower]).toEqual([2, 0, 1, 0, 1, -Infinity, -Infinity]);
    expect([...upper]).toEqual([Infinity, 5, 5, 6, 6, -1, 1]);
    expect([...start]).toEqual([2, 9, 9, 9, 9, -1, 0]);
    expect(model.variables.map(({ name }) => name)).toEqual(["a", "M", "v"]);
    expect(blockOf(v)).toEqual({ name: "v", offset: 5, shape: [2] });
    expect([modelOf(a) === model, modelOf(M.sum()) === model, modelOf(constant(1))]).toEqual([true, true, undefined]);
  });

  test("elements are named by index or by label", () => {
    const blocks = [
      { name: "far", offset: 0, shape: [] },
      { name: "x", offset: 1, shape: [3, 4] },
      { name: "y", offset: 13, shape: [2], labels: ["left", "right"] },
    ];
    expect([0, 1, 12, 14].map((k) => elementName(blocks, k))).toEqual(["far", "x[0, 0]", "x[2, 3]", "right"]);
  });
});

describe("parameters and constants", () => {
  test("set writes into the same data", () => {
    const { model, p } = example();
    const data = modelData(model);
    p.set([4, 5, 6]);
    expect(modelData(model)).toBe(data);
    expect([...data.parameterValues]).toEqual([4, 5, 6]);
    expect(p.value).toEqual([4, 5, 6]);
  });

  test("set still reaches data taken before the model grew", () => {
    const { model, p } = example();
    const before = modelData(model);
    model.parameter("more", new Float64Array(100)).set(new Float64Array(100).fill(1));
    p.set([7, 8, 9]);
    expect([...before.parameterValues]).toEqual([7, 8, 9]);
    expect([...modelData(model).parameterValues.subarray(0, 4)]).toEqual([7, 8, 9, 1]);
  });

  test("are copied when given", () => {
    const { model, x } = example();
    const numbers = Float64Array.of(1, 2, 3);
    const [shifted, q] = [x.add(numbers), model.parameter("q", numbers)];
    numbers.fill(0);
    expect([String(shifted), q.value]).toEqual(["x + [1, 2, 3]", [1, 2, 3]]);
  });

  test("a constant serves several models, and is stored once in each", () => {
    const shared = constant([1, 2, 3]).cumsum();
    for (const { model, x } of [example(), example()]) {
      model.minimize(x.dot(shared));
      model.subjectTo(x.mul(shared).le(1));
      expect(modelData(model).graph.tensors).toEqual([Float64Array.of(1, 2, 3)]);
    }
  });
});

describe("rows", () => {
  const rowsOf = (model) => {
    const { graph, rowNodes, rowLower, rowUpper } = modelData(model);
    return [Array.from(rowNodes, (node) => operations(graph)[node]), [...rowLower], [...rowUpper]];
  };

  test("are the left side, less the right unless that is a constant", () => {
    const { model, a, b, x } = example();
    model.subjectTo(a.le(1));
    model.subjectTo(a.ge(b));
    model.subjectTo(x.sin().eq([1, 2, 3]));
    model.subjectTo(b.between(-1, constant(2).pow(3)));
    model.subjectTo(le(1, a));
    expect(rowsOf(model)).toEqual([
      ["variable", "sub", "sin", "variable", "sub"],
      [-Infinity, 0, 1, 2, 3, -1, -Infinity],
      [1, Infinity, 1, 2, 3, 8, 0],
    ]);
  });

  test("a left side is broadcast to its limits", () => {
    const { model, a } = example();
    expect(model.subjectTo(a.le([1, Infinity])).shape).toEqual([2]);
    const { graph, rowNodes } = modelData(model);
    expect(graph.shapes[graph.shapeId[rowNodes[0]]]).toEqual([2]);
  });

  test("a range between expressions has two rows for each element, and one dual", () => {
    const { model, a, x, p } = example();
    model.subjectTo(a.le(0));
    const range = model.subjectTo("range", x.between(p, 5));
    expect(rowsOf(model).slice(1)).toEqual([
      [-Infinity, 0, 0, 0, -Infinity, -Infinity, -Infinity],
      [0, Infinity, Infinity, Infinity, 5, 5, 5],
    ]);
    expect(dualsOf(range, Float64Array.of(9, 1, 0, 0, 0, -2, 0))).toEqual([1, -2, 0]);
  });

  test("a constraint is its own handle, and gets a second one if it is stated twice", () => {
    const { model, a, b } = example();
    const product = a.mul(b).eq(20);
    expect(model.subjectTo(product)).toBe(product);
    const again = model.subjectTo("again", product);
    expect([product, again].map(blockOf)).toEqual([
      { name: "c#1", offset: 0, shape: [], form: "tensor" },
      { name: "again", offset: 1, shape: [], form: "tensor" },
    ]);
    expect(rowsOf(model)).toEqual([
      ["mul", "mul"],
      [20, 20],
      [20, 20],
    ]);
  });
});

describe("model data", () => {
  test("is renewed by each change of structure, and earlier data stays as it was", () => {
    const { model, a, x } = example();
    const empty = modelData(model);
    model.maximize(a);
    const withObjective = modelData(model);
    model.subjectTo(x.le(1));
    model.variable("late");
    expect([empty.objective, withObjective.sense, withObjective.constraints.length]).toEqual([-1, -1, 0]);
    expect([withObjective.lower.length, modelData(model).lower.length]).toEqual([11, 12]);
  });

  test("can be sent as it is, wrapped and extended", () => {
    const { model, a, x, p } = example();
    model.minimize(x.dot(p));
    model.subjectTo("limit", a.exp().le(2));
    const data = { ...structuredClone(modelData(model)), startDuals: Float64Array.of(7) };
    const copy = modelFromData(data);
    expect(modelData(copy)).toBe(data);
    expect(String(copy)).toBe(String(model));

    copy.subjectTo("more", copy.variables[2].sum().ge(copy.variable("extra")));
    copy.parameters[0].set([0, 0, 1]);
    expect(String(copy)).toContain("minimize sum(x*p)\nsubject to\n  limit: exp(a) <= 2\n  more: sum(x) >= extra");
    expect([...modelData(copy).startDuals]).toEqual([7, 0]);
    expect([data.rowLower.length, data.parameterValues[2], p.value[2]]).toEqual([1, 1, 3]);
    expect(() => copy.variable("a")).toThrow("already used");
  });

  test("graphOf holds only the expression, and leaves the model alone", () => {
    const { model, x } = example();
    const shared = x.exp();
    model.minimize(shared.sum());
    const data = modelData(model);
    expect(operations(graphOf(model, shared.mul(shared)).graph)).toEqual(["variable", "exp", "mul"]);
    expect(modelData(model)).toBe(data);
    model.subjectTo(shared.le(1));
    expect(modelData(model).graph.size).toBe(data.graph.size);
  });

  test("elements and contiguous parts of a leaf are leaves", () => {
    const { model, M, p } = example();
    const root = (expression) => {
      const { graph, node } = graphOf(model, expression);
      return [operations(graph)[node], graph.data[node]];
    };
    expect([M.at(1, -1), M.at(1), M.slice([1, 1]), p.slice(1), constant([4, 5]).at(1)].map(root)).toEqual([
      ["variable", 10],
      ["variable", 8],
      ["variable", 9],
      ["parameter", 1],
      ["number", 5],
    ]);
    expect(root(M.slice([0, 1]))[0]).toBe("slice");
  });
});

describe("large models", () => {
  test("100,000 variables joined one at a time take two nodes each", () => {
    const model = new Model();
    let total = model.variable("x0");
    for (let i = 1; i < 100_000; i++) total = total.add(model.variable(`x${i}`));
    model.minimize(total);
    expect(modelData(model).graph.size).toBe(199_999);
    expect(String(model).length).toBeLessThan(1000);
  });

  test("a sum of 200,000 items is one node", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [200_000] });
    model.minimize(sum(Array.from({ length: x.size }, (_, i) => x.at(i))));
    const { graph, objective } = modelData(model);
    expect([graph.code[objective], graph.size]).toEqual([CODE.addN, 200_001]);
  });

  test("a graph does not grow with its tensors, or with sharing", () => {
    const model = new Model();
    let y = model.variable("x", { shape: [1_000_000] });
    for (let i = 0; i < 100; i++) y = y.mul(y);
    model.minimize(y.sum());
    expect(modelData(model).graph.size).toBe(102);
  });
});

test("nearestName suggests only what is close", () => {
  const known = ["tolerance", "maxIterations", "timeLimit", "rho", "p"];
  const words = ["tolerence", "tol", "max_iter", "timelimit", "roh", "colour"];
  expect(words.map((word) => nearestName(word, known))).toEqual([
    "tolerance",
    "tolerance",
    "maxIterations",
    "timeLimit",
    "rho",
    undefined,
  ]);
});
