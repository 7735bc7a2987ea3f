// The TensorFlow.js executor against the float64 kernels, and solves that run on it.

import { createEvaluator } from "@softwall/autodiff";
import { modelData, OPERATIONS } from "@softwall/model";
import { external, gradient, integrate, logDet, Model, matMul, solve, solveAsync, sum, where } from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { byProducts, distance } from "../../packages/autodiff/src/testing/derive";
import { randomModel } from "../../packages/model/src/testing/random-models";
import { expectNear } from "../testing/near";
import { BACKENDS, bridge, expectCleanError, expectFlatMemory, tf, useBackend, wave } from "./backend";

const { executor } = bridge;

/** Some hundreds of float32 roundings, beside the largest element or 1. */
const FLOAT32_ACCURACY = 5e-5;

function onExecutor(data, x) {
  const evaluator = executor.open(data);
  try {
    return byProducts(evaluator, x, data.rowLower.length, -0.7);
  } finally {
    evaluator.dispose();
  }
}

function expectAgreement(model, label) {
  const data = modelData(model);
  const x = data.start.map(Math.fround);
  const actual = onExecutor(data, x);
  for (const [name, expected] of Object.entries(byProducts(createEvaluator(data), x, data.rowLower.length, -0.7))) {
    expect(distance(actual[name], expected), `${label}: ${name}`).toBeLessThan(FLOAT32_ACCURACY);
  }
}

/** A model with one row for each element of `define(x)`, and a curved objective on the same. */
function modelOf(define, start = [0.31, 0.72, 0.55, 0.94, 0.13, 0.48]) {
  const model = new Model();
  const expression = define(model.variable("x", { shape: [start.length], start }));
  model.minimize(expression.sin().sum());
  model.subjectTo(expression.le(100));
  return model;
}

function ball(size) {
  const model = new Model();
  const x = model.variable("x", { shape: [size], lower: -0.25 });
  model.minimize(x.sub(wave(size)).square().sum());
  model.subjectTo(x.square().sum().le(1));
  return model;
}

function problem2() {
  const model = new Model();
  const x = model.variable("x", { shape: [4] });
  const quadratic = (squares, slopes) => x.square().dot(squares).add(x.dot(slopes));
  model.minimize(quadratic([1, 1, 2, 1], [-5, -5, -21, 7]));
  model.subjectTo(quadratic([2, 1, 1, 0], [2, 1, 0, 1]).le(5));
  model.subjectTo(quadratic([1, 1, 1, 1], [1, -1, 1, -1]).le(8));
  model.subjectTo(quadratic([1, 2, 1, 2], [-1, 0, 0, -1]).le(10));
  return model;
}

describe.each(BACKENDS)("on the %s backend", (backend) => {
  beforeAll(() => useBackend(backend));
  afterAll(() => useBackend());

  it("agrees with the float64 kernels on random graphs, which hold every operation", () => {
    const models = Array.from({ length: 60 }, (_, seed) => randomModel(seed));
    // Only a file has linear nodes.
    models.push(readNl(writeNl(problem2())));
    const seen = new Set(models.flatMap((model) => [...new Set(modelData(model).graph.code)]));
    expect(OPERATIONS.filter((_, code) => !seen.has(code))).toEqual(["polygamma", "call"]);
    for (const [seed, model] of models.entries()) expectAgreement(model, `seed ${seed}`);
  });

  it("agrees on each elementwise operation and reduction alone", () => {
    const probe = new Model().variable("probe");
    const shaped = ["sum", "prod", "min", "max", "logSumExp", "cumsum"];
    const others = ["where", "norm", "matMul", "transpose", "reshape", "slice", "gather", "concat", "stack"];
    for (const name of OPERATIONS.filter((each) => each in probe && !others.includes(each))) {
      const define = (x) => {
        if (shaped.includes(name)) return x.reshape([2, 3])[name](1).square();
        const a = name === "acosh" ? x.add(1) : x;
        return (probe[name].length === 0 ? a[name]() : a[name](x.gather([3, 5, 2, 0, 1, 1]))).mul(x);
      };
      expectAgreement(modelOf(define), name);
    }
  });

  it.each([
    ["x·eˣ", (x) => x.mul(x.exp()), 1, 8.15484549],
    ["tanh", (x) => x.tanh(), 2, -0.13621869],
    ["a branch beside one that is undefined", (t) => where(t.less(0), t.neg().sqrt(), t.log1p()), 1, -0.25],
    ["a branch beside a pole", (t) => where(t.less(0), t.neg().add(1).pow(-1), t.log1p()), 1, -0.25],
    ["a cube at a negative base", (x) => x.pow(3), -2, -12],
  ])("finds the second derivative of %s", (_, define, at, expected) => {
    const model = new Model();
    model.minimize(define(model.variable("x")));
    const { hessianProduct } = onExecutor(modelData(model), Float64Array.of(at));
    expectNear(hessianProduct[0] / (-0.7 * Math.sin(1)), expected, 1e-5);
  });

  it("agrees at zeros in a product, at the origin of a norm, at ties, and far out in logSumExp", () => {
    expectAgreement(
      modelOf((x) => x.prod(), [2, 0, 3, 0.5, 1]),
      "prod",
    );
    expectAgreement(
      modelOf((x) => x.norm(), [0, 0]),
      "norm",
    );
    expectAgreement(
      modelOf((x) => x.max(), [1, 2, 2]),
      "max",
    );
    expectAgreement(
      modelOf((x) => x.logSumExp().div(200), [200, 100, -300]),
      "logSumExp",
    );
  });

  it("runs a trajectory, and refuses integrate by name", () => {
    const [model, options] = [new Model(), { initial: [1, 0], times: [0, 0.5, 2] }];
    const pendulum = (x) => [x.at(1), x.at(0).sin().neg()];
    const states = model.trajectory("x", pendulum, options);
    expectAgreement(model, "trajectory");
    model.minimize(integrate(pendulum, { ...options, initial: states.at(1) }).sum());
    expect(() => solve(model, { executor })).toThrow("integrate");
  });

  it("runs a gradient, and refuses a call by name", () => {
    expectAgreement(
      modelOf((x) => gradient(x.cumsum().lgamma().prod(), x)),
      "gradient",
    );
    expect(() =>
      solve(
        modelOf((x) => logDet(x.slice(0, 4).reshape([2, 2]))),
        { executor },
      ),
    ).toThrow("cannot run logDet");
    expect(() => solve(modelOf(external((v) => v[0], { name: "drag" })), { executor })).toThrow(
      "external function drag",
    );
  });

  it.each(["auto", "paper"])("solves the paper's second problem with method %s", (method) => {
    const result = solve(problem2(), { executor, method });
    expectNear(result.x, [0.169560087711, 0.835530906028, 2.00863433748, -0.964876124756], 1e-3);
    expect(result.violation).toBeLessThanOrEqual(executor.tolerance);
    if (method === "auto") expect(result.status).toBe("optimal");
    expect(result.factorizations).toBe(0);
  });

  it("solves a dense fit with a kink, bounds and an equality as the float64 kernels do", () => {
    const model = new Model();
    const w = model.variable("w", { shape: [8], lower: -0.2 });
    const scores = matMul(tf.tensor(wave(480), [60, 8]), w).mul(wave(60, 1).map(Math.sign));
    model.minimize(scores.softplus().mean().add(w.abs().sum().mul(0.01)));
    model.subjectTo(w.sum().eq(0.5));
    const result = solve(model, { executor });
    expect(result.status).toBe("optimal");
    expectNear(result.x, solve(model).x, 2e-3);
  });
});

describe("a solve on the executor", () => {
  it("takes a model that was written in a loop", () => {
    const model = new Model();
    const x = wave(5).map((start, k) => model.variable(`x${k}`, { start }));
    model.minimize(sum(x.map((each, k) => each.sub(k).square())));
    for (let k = 1; k < 5; k++) model.subjectTo(x[k].sub(x[k - 1]).le(0.5));
    const result = solve(model, { executor });
    expect(result.status).toBe("optimal");
    expectNear(result.x, [1, 1.5, 2, 2.5, 3], 1e-3);
  });

  it("does its work in TensorFlow.js's kernels", async () => {
    const { kernels } = await tf.profile(() => solve(problem2(), { executor }).status);
    expect(kernels.length).toBeGreaterThan(1000);
  });

  it("finishes in float64 where the tolerance is beyond float32", () => {
    const result = solve(problem2(), { executor, tolerance: 1e-9 });
    expect(result.status).toBe("optimal");
    expectNear(result.x, [0.169560087711, 0.835530906028, 2.00863433748, -0.964876124756], 1e-8);
  });

  it("is not called optimal on float32's word", () => {
    const model = new Model();
    // In float32 the target is 1, and the slope there is exactly zero.
    model.minimize(
      model
        .variable("x", { start: 1 })
        .sub(1 + 2e-8)
        .square()
        .mul(1e6),
    );
    expect(solve(model, { executor, method: "paper" }).status).toBe("feasible");
    expectNear(solve(model, { executor }).x, [1 + 2e-8], 1e-10);
  });

  it("keeps stiffening a wall when the objective's rounding hides each round's last digits", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [20] });
    model.minimize(x.sub(wave(20)).cosh().sum().mul(30).add(1e5));
    model.subjectTo(x.norm().le(0.3));
    const result = solve(model, { executor });
    expect(result.status).toBe("optimal");
    expectNear(result.x, solve(model).x, 1e-3);
  });

  it("reads the parameters anew in each solve, and may share the event loop", async () => {
    const model = new Model();
    const target = model.parameter("target", [1, 2]);
    model.minimize(
      model
        .variable("x", { shape: [2] })
        .sub(target.exp())
        .square()
        .sum(),
    );
    const first = solveAsync(model, { executor });
    target.set([0, -1]);
    expectNear(solve(model, { executor }).x, [1, Math.exp(-1)], 1e-4);
    expectNear((await first).x, [Math.E, Math.exp(2)], 1e-4);
  });

  it("holds as many tensors after 1,000 steps as after one, and none when it ends", () => {
    const data = modelData(ball(3));
    const before = tf.memory().numTensors;
    const evaluator = executor.open(data);
    expectFlatMemory(1000, (step) => byProducts(evaluator, Float64Array.from(wave(3, step)), 1));
    evaluator.dispose();
    expect(tf.tidy(() => solve(ball(20), { executor }).status)).toBe("optimal");
    expect(tf.memory().numTensors).toBe(before);
  });

  it("frees its tensors after an error", () => {
    const onIteration = () => {
      throw new Error("Stop here.");
    };
    expectCleanError(() => solve(ball(3), { executor, onIteration }), "Stop here.");
  });
});
