// Derivatives of solutions against closed forms and against differences of re-solves.
import { Model, sensitivity, solve } from "softwall";
import { describe, expect, it } from "vitest";
import { expectNear } from "./testing/near";

/** Central differences of `read(result)` by each element of a vector parameter, as columns. */
function differences(model, parameter, read, step = 1e-4) {
  const centre = solve(model, { tolerance: 1e-9 });
  const values = parameter.value;
  const at = (k, offset) => {
    parameter.set(values.with(k, values[k] + offset));
    return [read(solve(model, { start: centre, tolerance: 1e-9 }))].flat();
  };
  const columns = values.map((_, k) => {
    const behind = at(k, -step);
    return at(k, step).map((ahead, row) => (ahead - behind[row]) / (2 * step));
  });
  parameter.set(values);
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

/** The nearest point to a parameter, before any constraint. */
function nearest(point, options = {}) {
  const model = new Model();
  const x = model.variable("x", { shape: [point.length], ...options });
  const p = model.parameter("p", point);
  const distance = x.sub(p).square().sum();
  model.minimize(distance);
  return { model, x, p, distance };
}

function nonconvex(verb = "minimize") {
  const model = new Model();
  const x = model.variable("x", { shape: [4], lower: [0.6, -2, -2, -2], upper: [2, 2, 2, 0.2], start: [1, 1, 1, 0] });
  const p = model.parameter("p", [0.3, 1.2, 0.9, 1.5, 2.1]);
  const cost = x
    .sub(p.slice(0, 4))
    .square()
    .sum()
    .add(x.at(1).mul(x.at(2)).mul(p.at(0)).sin());
  model[verb](verb === "minimize" ? cost : cost.neg());
  model.subjectTo(x.square().sum().ge(p.at(4).add(1)));
  model.subjectTo(x.at(1).mul(p.at(2)).add(x.at(2)).le(10));
  return { model, x, p };
}

describe("sensitivity", () => {
  it("matches the closed form of a projection onto a ball", () => {
    const { model, x, p } = nearest([3, 4]);
    const radius = model.parameter("radius", 2);
    model.subjectTo(x.square().sum().le(radius.square()));
    const slopes = sensitivity(solve(model));
    // x = r·u with u = p/‖p‖, so dx/dp = (r/‖p‖)(I − uuᵀ), and the objective is (‖p‖ − r)².
    expectNear(slopes.jacobian(x, p), [0.256, -0.192, -0.192, 0.144], 1e-7);
    expectNear(slopes.jacobian(x, radius), [0.6, 0.8], 1e-7);
    expectNear(slopes.objectiveGradient([p, radius]), [[3.6, 4.8], -6], 1e-7);
    expectNear(slopes.forward(x, [p, radius], [[1, 0], 2]), [1.456, 1.408], 1e-7);
    expectNear(slopes.reverse(x, [radius, p], [0, 1]), [0.8, [-0.192, 0.144]], 1e-7);
    expect(slopes.jacobian(x.sum(), radius)).toBeCloseTo(1.4, 7);
  });

  it.each(["minimize", "maximize"])("matches re-solves of a nonconvex model with active bounds, to %s", (verb) => {
    const { model, x, p } = nonconvex(verb);
    const result = solve(model);
    expectNear([result.x[0], result.x[3]], [0.6, 0.2], 1e-7);
    expect(Math.abs(result.duals[0])).toBeGreaterThan(0.01);
    const slopes = sensitivity(result);
    const output = x.concat(p).mul(x.at(1)).sin();
    for (const each of [x, output]) {
      expectNear(
        slopes.jacobian(each, p),
        differences(model, p, (moved) => moved.value(each)),
        1e-6,
      );
    }
    expectNear(
      slopes.objectiveGradient(p),
      differences(model, p, (moved) => moved.objective),
      1e-6,
    );
  });

  it("belongs to its result, whatever is set or solved afterwards", () => {
    const { model, x, p } = nonconvex();
    const result = solve(model);
    const before = sensitivity(result).jacobian(x, p);
    p.set([1, 0, 0, 0, 0]);
    solve(model);
    model.subjectTo(model.variable("later").ge(x.at(0)));
    solve(model);
    expect(sensitivity(result).jacobian(x, p)).toEqual(before);
  });

  it.each([{ method: "paper" }, { matrixFree: true }])("takes a result found with %o", (options) => {
    const { model, x, p } = nearest([0.9, 0.5, -0.4], { lower: 0 });
    model.subjectTo(x.sum().le(1));
    const result = solve(model, { ...options, tolerance: 1e-5 });
    expectNear(sensitivity(result).jacobian(x, p), [0.5, -0.5, 0, -0.5, 0.5, 0, 0, 0, 0], 1e-6);
  });

  it("differentiates soft thresholding, on and off the kinks", () => {
    const { model, x, p, distance } = nearest([2, 0.1, -3]);
    const weight = model.parameter("weight", 1);
    model.minimize(distance.add(x.abs().sum().mul(weight)));
    const slopes = sensitivity(solve(model));
    expectNear(slopes.jacobian(x, p), [1, 0, 0, 0, 0, 0, 0, 0, 1], 1e-7);
    expectNear(slopes.jacobian(x, weight), [-0.5, 0, 0.5], 1e-7);
    expectNear(slopes.objectiveGradient(weight), 4, 1e-6);
  });

  it("keeps a norm that is zero at zero", () => {
    const { model, x, p, distance } = nearest([0.1, 0.2]);
    const centre = model.parameter("centre", [0, 0.1]);
    model.minimize(distance.add(x.sub(centre).norm()));
    const slopes = sensitivity(solve(model));
    expectNear(slopes.jacobian(x, p), [0, 0, 0, 0], 1e-5);
    expectNear(slopes.jacobian(x, centre), [1, 0, 0, 1], 1e-5);
    expectNear(slopes.reverse(x, centre, [1, 2]), [1, 2], 1e-5);
  });

  it("shrinks one group and holds another at zero", () => {
    const { model, x, p, distance } = nearest([3, 4, 0.3, -0.5]);
    model.minimize(distance.add(x.reshape([2, 2]).norm(2, 1).sum().mul(2)));
    // The first group is p − u with u = p/‖p‖, whose derivative is I − (I − uuᵀ)/5.
    expectNear(sensitivity(solve(model)).forward(x, p, [1, 0, 1, 1]), [0.872, 0.096, 0, 0], 1e-6);
  });

  it("is not disturbed by the kinks of a constraint that does not bind", () => {
    const { model, x, p } = nearest([0.5, 0, -1]);
    model.subjectTo(x.abs().sum().le(10));
    expectNear(sensitivity(solve(model)).jacobian(x, p), [1, 0, 0, 0, 1, 0, 0, 0, 1], 1e-6);
  });

  it("is not disturbed by redundant rows", () => {
    const { model, x, p } = nearest([1, 2]);
    const total = model.parameter("total", 1);
    for (const factor of [1, 1, 3]) model.subjectTo(x.sum().mul(factor).eq(total.mul(factor)));
    const slopes = sensitivity(solve(model));
    expectNear(slopes.jacobian(x, p), [0.5, -0.5, -0.5, 0.5], 1e-7);
    expectNear(slopes.jacobian(x, total), [0.5, 0.5], 1e-7);
    expectNear(slopes.reverse(x, total, [1, 0]), 0.5, 1e-7);
  });

  it("follows the vertex of a linear programme, and the root of a square system", () => {
    const model = new Model();
    const x = model.variable("x", { shape: [2], start: 1 });
    const p = model.parameter("p", [4, 1]);
    model.subjectTo(x.square().eq(p));
    expectNear(sensitivity(solve(model)).jacobian(x, p), [0.25, 0, 0, 0.5], 1e-7);

    const linear = nearest([4, 1]);
    linear.model.maximize(linear.x.at(0));
    linear.model.subjectTo(
      linear.x
        .dot([
          [1, 1],
          [1, -1],
        ])
        .le(linear.p),
    );
    expectNear(sensitivity(solve(linear.model)).jacobian(linear.x, linear.p), [0.5, 0.5, 0.5, -0.5], 1e-7);
  });

  it.each([1e-12, 1e12])("is exact where curvatures differ by a factor of %d", (ratio) => {
    const { model, x, p } = nearest([1, 2]);
    model.minimize(x.sub(p).square().dot([1, ratio]));
    expectNear(sensitivity(solve(model)).jacobian(x, p), [1, 0, 0, 1], 1e-7);
  });

  it("is exact through a long chain of second differences", () => {
    const size = 2000;
    const model = new Model();
    const x = model.variable("x", { shape: [size + 1] });
    const load = model.parameter("load", 1);
    const part = (first) => x.slice(first, size - 1);
    model.minimize(x.square().sum());
    model.subjectTo(x.gather([0, size]).eq(0));
    model.subjectTo(
      part(0)
        .add(part(2))
        .sub(part(1).mul(2))
        .eq(load.div(size ** 2)),
    );
    // x″ = load with both ends at 0 sags by load/8.
    expectNear(sensitivity(solve(model)).jacobian(x.at(size / 2), load), -1 / 8, 1e-6);
  });

  it("lets a variable move that rests very near its bound, as the small outputs of a softmax do", () => {
    const scores = Array.from({ length: 12 }, (_, k) => -1.5 * k);
    const { model, x, p } = nearest(scores, { lower: 0, start: 1 / 12 });
    model.maximize(x.dot(p.sub(x.log())));
    model.subjectTo(x.sum().eq(1));
    const total = scores.reduce((sum, score) => sum + Math.exp(score), 0);
    const shares = scores.map((score) => Math.exp(score) / total);
    const expected = shares.map((share, i) => shares.map((other, j) => share * (Number(i === j) - other)));
    // Shares below the solve's tolerance cannot be told from zero.
    expectNear(sensitivity(solve(model)).jacobian(x, p), expected, 1e-6);
  });

  it("is not spoilt by another parameter whose derivative is infinite", () => {
    const { model, x, p } = nearest([1]);
    const variance = model.parameter("variance", 0);
    model.minimize(x.sub(p).sub(variance.sqrt()).square().sum());
    const slopes = sensitivity(solve(model));
    expectNear(slopes.forward(x, p, 1), [1], 1e-7);
    expect(() => slopes.reverse(x, variance, 1)).toThrow("The derivative with respect to variance is not finite");
    expect(() => slopes.forward(x, variance, 1)).toThrow("The derivative of x is not finite");
  });
});

describe("where the solution is not differentiable", () => {
  it("a weakly active limit gives one of the one-sided derivatives", () => {
    const { model, x, p } = nearest([0], { lower: 0 });
    const [[slope]] = sensitivity(solve(model)).jacobian(x, p);
    expect(Math.min(Math.abs(slope), Math.abs(slope - 1))).toBeLessThan(1e-7);
  });

  it("rows that conflict under a change give a compromise, the same forward and in reverse", () => {
    const { model, x } = nearest([5]);
    const cap = model.parameter("cap", 1);
    model.subjectTo(x.le(cap));
    model.subjectTo(x.le(1));
    const slopes = sensitivity(solve(model));
    expectNear([slopes.forward(x, cap, 1), slopes.reverse(x, cap, 1)], [0.5, 0.5], 1e-4);
  });

  it("a solution that is not unique does not move along the set of solutions", () => {
    const { model, x, p } = nearest([1]);
    const y = model.variable("y");
    const tilt = model.parameter("tilt", 0);
    model.minimize(x.add(y).sub(p).square().sum().add(x.at(0).sub(y).mul(tilt)));
    const slopes = sensitivity(solve(model));
    expectNear([slopes.forward(y, p, 1), slopes.reverse(y, p, 1)], [0.5, 0.5], 1e-5);
    expectNear([slopes.forward(y, tilt, 1), slopes.reverse(y, tilt, 1)], [0, 0], 1e-5);
  });
});

describe("sensitivity refuses", () => {
  const { model, x, p } = nearest([1, 2]);
  const slopes = sensitivity(solve(model));
  const stranger = nearest([1]);
  const late = model.parameter("late", 1);
  stranger.model.subjectTo(stranger.x.square().le(-1));

  it.each([
    [() => sensitivity(model), "sensitivity takes a result, but got an object."],
    [() => sensitivity(solve(stranger.model)), 'Only an optimal result has derivatives, and this one has status "inf'],
    [() => slopes.jacobian(x, x), "with respect to parameters, but x is not one."],
    [() => slopes.objectiveGradient(stranger.p), 'Parameter "p" belongs to another model.'],
    [() => slopes.objectiveGradient([p, p]), 'Parameter "p" is listed twice.'],
    [() => slopes.jacobian(x, late), 'Parameter "late" was declared after this solve.'],
    [() => slopes.jacobian(x.mul(late), p), "uses a variable or parameter that was declared after this solve."],
    [() => slopes.jacobian(stranger.x, p), "belongs to another model."],
    [() => slopes.forward(x, p, [1, 2, 3]), 'The direction of parameter "p" has shape [3]'],
    [() => slopes.forward(x, [p], 1), "Give an array with one for each of the 1 parameters."],
    [() => slopes.reverse(x, p, [1, Number.NaN]), "The argument weights is NaN at [1]."],
    [
      () => slopes.jacobian(x.at(0).mul(new Float64Array(20_000)), model.parameter("wide", new Float64Array(20_000))),
      "over the limit of 100,000,000.",
    ],
  ])("bad input %#", (run, message) => expect(run).toThrow(message));
});
