// Points at which automatic differentiation is known to give NaN or a wrong number, against closed forms.
import { constant, type Expression, Model, sum, where } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { compile } from "./evaluators/compile";
import { expectDerivatives } from "./testing/closed-forms";

const diagonal = (entries: number[]) => entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));
const filled = (length: number, value: number) => new Array(length).fill(value);

describe("a branch not taken gives no NaN", () => {
  const h = (t: Expression) => where(t.less(0), constant(1).div(t.neg().add(1)), t.add(1).log());

  it("in one term", () => {
    expectDerivatives((x) => h(x.at(0)), [1], Math.LN2, [0.5], [[-0.25]]);
    expectDerivatives((x) => h(x.at(0)), [-1], 0.5, [0.25], [[0.25]]);
  });

  it("in a tensor", () => {
    const point = Array.from({ length: 60 }, (_, i) => (i % 2 ? 1 : -1));
    const [gradient, curvature] = [point.map((t) => (t > 0 ? 0.5 : 0.25)), point.map((t) => -0.25 * t)];
    expectDerivatives((x) => h(x).sum(), point, 30 * (Math.LN2 + 0.5), gradient, diagonal(curvature));
  });

  it("when the branch is a sum that is undefined", () => {
    const f = (x: Expression) => where(x.at(0).greater(0), x.sqrt().sum().square().exp(), x.at(1).square());
    expectDerivatives(f, [-1, -3, 0], 9, [0, -6, 0], diagonal([0, 2, 0]));
  });

  it("when the branches are long rows that the dense kernels multiply", () => {
    const weights = Array.from({ length: 10 }, () => filled(8, 1));
    const f = (x: Expression) => where(x.at(0).greater(0), constant(weights).dot(x.sqrt()).square().sum(), x.sum());
    expectDerivatives(f, filled(8, -1), -8, filled(8, 1), diagonal(filled(8, 0)));
  });

  it("when it is the operand that a maximum or a relu passes over", () => {
    expectDerivatives((x) => x.at(0).sqrt().maximum(x.at(1).square()), [0, 2], 4, [0, 4], diagonal([0, 2]));
    expectDerivatives((x) => x.at(0).sqrt().sub(1).relu(), [0], 0, [0], [[0]]);
  });
});

describe("a power", () => {
  const power = (x: Expression) => x.at(0).pow(x.at(1));

  it("has partials of 0 at a base of 0", () => {
    expectDerivatives(power, [0, 2], 0, [0, 0], diagonal([2, 0]));
    expectDerivatives(power, [0, 3], 0, [0, 0], diagonal([0, 0]));
  });

  it("has its mixed derivative at an exponent of 0", () => {
    const hessian = [
      [0, 0.5],
      [0.5, Math.LN2 ** 2],
    ];
    expectDerivatives(power, [2, 0], 1, [0, Math.LN2], hessian);
  });

  it("takes a negative or zero base with constant exponents", () => {
    expectDerivatives((x) => x.at(0).pow(2), [-2], 4, [-4], [[2]]);
    expectDerivatives((x) => x.at(0).pow(11), [-1], -1, [11], [[-110]]);
    expectDerivatives((x) => x.pow([0, 1, 2, 3]).sum(), [0, 0, 0, -2], -7, [0, 1, 0, 12], diagonal([0, 0, 2, -12]));
  });
});

describe("second derivatives", () => {
  it("of x·eˣ", () => {
    expectDerivatives((x) => x.mul(x.exp()).sum(), [1], Math.E, [2 * Math.E], [[3 * Math.E]]);
  });

  it("of tanh", () => {
    const slope = 1 / Math.cosh(2) ** 2;
    expectDerivatives((x) => x.tanh().sum(), [2], Math.tanh(2), [slope], [[(-2 * Math.sinh(2)) / Math.cosh(2) ** 3]]);
  });

  it("count twice where two operands of a tensor are the same variable", () => {
    // Σ xᵢ·x₆₀₋ᵢ has x₃₀² in the middle.
    const reversal = Array.from({ length: 61 }, (_, i) => 60 - i);
    const hessian = reversal.map((_, i) => reversal.map((j) => (i === j ? 2 : 0)));
    expectDerivatives((x) => x.mul(x.gather(reversal)).sum(), filled(61, 1), 61, filled(61, 2), hessian);
  });
});

describe("a reduction", () => {
  it("norm has a slope of 0 at the origin", () => {
    expectDerivatives((x) => x.sub(1).norm().mul(x.sub(1).norm()), [1, 1], 0, [0, 0]);
    expectDerivatives((x) => x.norm().add(x.at(0)), [0, 0, 0], 0, [1, 0, 0], diagonal([0, 0, 0]));
  });

  it("prod takes zeros among its factors", () => {
    expectDerivatives(
      (x) => x.prod(),
      [2, 0, 5],
      0,
      [0, 10, 0],
      [
        [0, 5, 0],
        [5, 0, 2],
        [0, 2, 0],
      ],
    );
    expectDerivatives(
      (x) => x.prod(),
      [0, 0, 5],
      0,
      [0, 0, 0],
      [
        [0, 5, 0],
        [5, 0, 0],
        [0, 0, 0],
      ],
    );
  });

  it.each([1000, -1000])("logSumExp neither overflows nor underflows near %d", (t) => {
    expectDerivatives(
      (x) => x.logSumExp(),
      [t, t],
      t + Math.LN2,
      [0.5, 0.5],
      [
        [0.25, -0.25],
        [-0.25, 0.25],
      ],
    );
  });
});

it("sigmoid and softplus hold far out on both sides", () => {
  expectDerivatives((x) => x.softplus().sum(), [800, -800], 800, [1, 0], diagonal([0, 0]));
  expectDerivatives((x) => x.sigmoid().sum(), [800, -800], 1, [0, 0], diagonal([0, 0]));
});

it("a kink takes the right-hand slope, or that of the first operand", () => {
  expectDerivatives((x) => x.abs().add(x.relu()).sum(), [0], 0, [2], [[0]]);
  expectDerivatives(
    (x) =>
      x
        .at(0)
        .maximum(x.at(1))
        .add(x.at(1).minimum(x.at(2))),
    [1, 1, 1],
    2,
    [1, 1, 0],
  );
  expectDerivatives((x) => x.max().add(x.min()), [0, 3, 0, 3, 3], 3, [1, 1, 0, 0, 0]);
});

describe("a graph that is deep or long", () => {
  it("a product of 8,000 running sums", () => {
    const count = 8000;
    const model = new Model();
    const z = model.variable("z", { shape: [count] });
    let [running, product] = [z.at(0), z.at(0)];
    for (let i = 1; i < count; i++) {
      running = running.add(z.at(i));
      product = product.mul(running);
    }
    model.minimize(product);
    const x = new Float64Array(count).fill(1, 0, 1);
    expect(compile(model).objective(x)).toBe(1);
    expect(compile(model).gradient(x)).toEqual(x.map((_, j) => count - j));
  });

  it("20,000 functions, one inside another", () => {
    // t ↦ t/(1 + t), applied n times, is t/(1 + nt).
    const model = new Model();
    let t: Expression = model.variable("t");
    for (let i = 0; i < 20_000; i++) t = t.div(t.add(1));
    model.minimize(t);
    expect(compile(model).gradient([5e-5])[0]).toBeCloseTo(1 / 4, 10);
    expect(compile(model).hessianProduct([5e-5], [], [1])[0]).toBeCloseTo(-40_000 / 8, 6);
  });

  it.each([
    ["one at a time", (terms: Expression[]) => terms.reduce((total, term) => total.add(term))],
    ["all at once", sum],
  ])("100,000 terms added %s", (_, join) => {
    const count = 100_000;
    const model = new Model();
    const x = model.variable("x", { shape: [count], start: 3 });
    model.minimize(join(Array.from({ length: count }, (_, i) => x.at(i).square())));
    const problem = compile(model);
    expect(problem.objective(problem.start)).toBe(9 * count);
    expect(problem.gradient(problem.start).every((slope) => slope === 6)).toBe(true);
  });
});
