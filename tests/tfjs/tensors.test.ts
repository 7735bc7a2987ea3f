// Tensors in and out.
import { Model, matMul, solve } from "softwall";
import { withTensorFlow } from "softwall/tfjs";
import { expect, it } from "vitest";
import { expectNear } from "../testing/near";
import { bridge, expectCleanError, expectFlatMemory, tf } from "./backend";

/** Every tensor is freed before the solve. */
function build() {
  const parts = {};
  tf.tidy(() => {
    const model = new Model();
    const x = model.variable("x", { shape: [2], lower: tf.scalar(0), upper: tf.tensor([9, 1]), start: tf.ones([2]) });
    const target = model.parameter("target", tf.tensor([8, 6]));
    model.minimize(matMul(tf.eye(2).mul(2), x).sub(target).square().sum());
    Object.assign(parts, { model, x, target, cap: model.subjectTo(x.at(0).le(tf.scalar(3, "int32"))) });
  });
  return parts;
}

it("a tensor serves as a constant, a start, a bound and a parameter's value, and a result converts back", () => {
  const { model, x, target, cap } = build();
  const result = solve(model);
  const point = bridge.tensor(result, x.reshape([1, 2]));
  expect([point.shape, point.dtype]).toEqual([[1, 2], "float32"]);
  expectNear(point.arraySync(), [3, 1], 1e-6);
  expect(bridge.tensor(result, cap).arraySync()).toBeCloseTo(-8, 5);
  target.set(tf.tensor([2, -2]));
  expectNear(solve(model, { start: { x: tf.tensor([2, 1]) } }).x, [1, 0], 1e-6);
  expectNear(solve(model, { start: tf.tensor([2, 1]) }).x, [1, 0], 1e-6);
});

it("memory is flat over 1,000 round trips", () => {
  const { model, x, target } = build();
  const value = tf.tensor([1, 1]);
  expectFlatMemory(1000, () => {
    target.set(value);
    bridge.tensor(solve(model), x).dispose();
  });
});

it("a bad tensor is named", () => {
  const { target } = build();
  const [wide, truth, undefinedAt, disposed] = [
    [1, 2, 3],
    [true, false],
    [1, Number.NaN],
    [1, 2],
  ].map((values) => tf.tensor(values));
  disposed.dispose();
  const what = 'The new value of parameter "target"';
  expectCleanError(() => target.set(wide), `${what} has shape [3].`);
  expectCleanError(() => target.set(truth), `${what} is a tensor of dtype bool.`);
  expectCleanError(() => target.set(undefinedAt), `${what} is NaN at [1].`);
  expectCleanError(() => target.set(disposed), `${what} is a disposed tensor.`);
});

it("other arguments are checked", () => {
  expect(() => withTensorFlow({})).toThrow("withTensorFlow takes TensorFlow.js itself, but got an object.");
  expect(() => bridge.tensor(build().x)).toThrow("tensor takes a result first");
});
