// A scan against the same recurrence written out, and against closed forms.
import { createEvaluator } from "@softwall/autodiff";
import { modelData } from "@softwall/model";
import {
  compile,
  constant,
  linearSolve,
  loadModel,
  Model,
  saveModel,
  scan,
  sensitivity,
  solve,
  stack,
  where,
} from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { describe, expect, test } from "vitest";
import { expectNear } from "../testing/near";

function writtenOut(step, initial, inputs) {
  const states = [stack([initial]).at(0)];
  const count = typeof inputs === "number" ? inputs : stack([inputs]).shape[1];
  for (let k = 0; k < count; k++) {
    const input = typeof inputs === "number" ? constant(k) : stack([inputs]).at(0, k);
    states.push(stack([step(states[k], input)]).at(0));
  }
  return stack(states.slice(1));
}

/** Each builds a tensor from a way to scan, a vector of 3 variables, a 5 × 2 matrix of them, and a parameter. */
const RECURRENCES = {
  "everything varies": (scan, a, u, p) =>
    scan(
      (x, input) => [x.at(1).mul(input.at(0)).sin(), x.at(0).mul(a.at(2)).add(input.at(1).mul(p))],
      a.slice(0, 2),
      u,
    ),
  "a count, and the number of the step": (scan, a) => scan((x, k) => x.mul(a.at(0)).add(k).cos(), 0.3, 6),
  "a single step": (scan, a, u) => scan((x, input) => x.mul(input.norm()).exp(), a, u.slice(0, 1)),
  "a linear one": (scan, a, u, p) => scan((x, input) => x.mul(p).add(input), a.slice(1), u),
  "constant inputs": (scan, a) => scan((x, input) => x.mul(input).tanh().mul(a), [1, 2, 3], [0.5, -1, 2]),
  "no variables": (scan, a, _u, p) => scan((x) => x.mul(p).sin(), 1, 3).mul(a),
  "one variable in every role": (scan, a) => scan((x, input) => x.mul(input).mul(a.at(0)).mul(a.sum()), a.at(0), a),
  "a state that is not read": (scan, a, u) => scan((_, input) => input.square().mul(a.at(1)), [0, 0], u),
  "a state that is passed on": (scan, a) => scan((x) => x, a.square(), 3),
  "a matrix": (scan, _a, u) => scan((x, input) => x.matMul(x).mul(0.3).add(input), u.slice(0, 2), u),
  "an infinite slope at a fixed start": (scan, a) => scan((x) => x.sqrt().add(a.at(0)), 0, 4),
  "a branch that is undefined": (scan, a) => scan((x) => where(x.greater(0), x.log(), x.square().mul(a)), a, 3),
  "a scan in a scan": (scan, a, u) =>
    scan(
      (x, input) =>
        scan(
          (y, item) =>
            y
              .mul(item)
              .add(x.mul(a.at(1)))
              .sin(),
          x,
          input,
        ).at(-1),
      a.at(0),
      u,
    ),
  "one scan after another": (scan, a, u) =>
    scan(
      (x, s) => x.mul(s.at(0)).add(s),
      [1, 1],
      scan((x, v) => x.mul(v), a.slice(1), u),
    ),
  "a linear solve": (scan, a, u) =>
    scan(
      (x, input) =>
        linearSolve(
          x.outerProduct(x).add([
            [2, 0],
            [0, 3],
          ]),
          input,
        ),
      a.slice(1),
      u,
    ),
};

const numbers = (length, seed) => Float64Array.from({ length }, (_, k) => 0.7 + 0.5 * Math.sin(seed * (k + 1) ** 2));

function modelOf(build, method) {
  const model = new Model();
  const [a, u] = [model.variable("a", { shape: [3] }), model.variable("u", { shape: [5, 2] })];
  const states = build(method, a, u, model.parameter("p", 0.8));
  model.minimize(states.at(-1).square().sum());
  model.subjectTo(states.le(1));
  return model;
}

function dense({ start, index }, write) {
  const [values, matrix] = [new Float64Array(index.length), new Float64Array(13 * (start.length - 1))];
  write(values);
  for (let line = 0; line + 1 < start.length; line++) {
    for (let k = start[line]; k < start[line + 1]; k++) matrix[13 * line + index[k]] += values[k];
  }
  return matrix;
}

/** Values, products and matrices, at two points in turn. */
function derivativesOf(model) {
  const [problem, evaluator] = [compile(model), createEvaluator(modelData(model))];
  const [v, y] = [numbers(13, 2), numbers(problem.rowCount, 3)];
  return [numbers(13, 1), numbers(13, 4)].map((x) => {
    evaluator.evaluate(x, y.slice());
    evaluator.weigh(0.5, y);
    return [
      problem.objective(x),
      problem.constraints(x),
      problem.gradient(x),
      problem.jacobianProduct(x, v),
      problem.jacobianTransposeProduct(x, y),
      problem.hessianProduct(x, y, v),
      dense(evaluator.jacobianPattern(), (out) => evaluator.jacobian(out)),
      dense(evaluator.hessianPattern(), (out) => evaluator.hessian(out)),
    ];
  });
}

describe.for(Object.entries(RECURRENCES))("%s", ([name, build]) => {
  test("has the values and the first and second derivatives of its steps written out", () => {
    expectNear(derivativesOf(modelOf(build, scan)), derivativesOf(modelOf(build, writtenOut)), 1e-9);
  });

  test("is the same when it is saved and loaded", () => {
    const model = modelOf(build, scan);
    expect(derivativesOf(loadModel(saveModel(model)))).toEqual(derivativesOf(model));
  });

  test.skipIf(name === "a linear solve")("is written out in a .nl file", () => {
    const model = modelOf(build, scan);
    const [ours, read] = [model, readNl(writeNl(model))].map((each) => compile(each).constraints(numbers(13, 1)));
    expectNear(read, ours, 1e-12);
  });
});

test("its graph does not grow with its length", () => {
  const [short, long] = [10, 100_000].map((count) => {
    const model = new Model();
    const rate = model.variable("rate");
    model.minimize(scan((x) => x.mul(rate.add(1)), 1, count).at(-1));
    return model;
  });
  expect(modelData(long).graph.size).toBe(modelData(short).graph.size);
  expectNear(compile(long).gradient([1e-5])[0] / (100_000 * (1 + 1e-5) ** 99_999), 1, 1e-9);
});

test("a loan's payment and its sensitivity to the rate are those of the annuity formula", () => {
  const model = new Model();
  const [payment, rate] = [model.variable("payment"), model.parameter("rate", 0.004)];
  const balances = scan((balance) => balance.mul(rate.add(1)).sub(payment), 1000, 360);
  model.subjectTo(balances.at(-1).eq(0));
  const annuity = (r) => (1000 * r) / (1 - (1 + r) ** -360);
  const result = solve(model);
  expectNear(result.value(payment), annuity(0.004), 1e-7);
  expectNear(result.value(balances)[0], 1004 - annuity(0.004), 1e-7);
  expectNear(sensitivity(result).jacobian(payment, rate), (annuity(0.004001) - annuity(0.003999)) / 2e-6, 1e-3);
});

test.for([
  [() => scan((x) => x.sum(), [1, 2], 3), /step of scan returned sum\(state\) .* but the state has shape \[2\]/],
  [() => scan((x) => x, 1, 0), /"inputs" of scan is 0. Give a whole number from 1/],
  [() => scan((x) => x, 1, 2.5), /"inputs" of scan is 2.5/],
  [() => scan((x) => x, 1, []), /"inputs" of scan is empty/],
  [() => scan((x) => x, 1), /"inputs" of scan is missing/],
  [() => scan((x) => x, 1, new Model().variable("n")), /"inputs" of scan is n .* Give a row for each step, or a count/],
  [() => scan((x) => x, [1, 2], 1e8), /result of scan .* over the limit/],
  [() => scan(1, 1, 3), /step of scan is 1. Give a function, \(state, input\) => …/],
  [() => scan((x) => x.add(new Model().variable("a")).add(new Model().variable("b")), 1, 3), /different models/],
])("bad arguments are refused by name: %#", ([call, message]) => {
  expect(call).toThrow(message);
});
