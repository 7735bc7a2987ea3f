// Training under constraints, on problems whose answers are known.
import { describe, expect, it } from "vitest";
import { expectNear } from "../testing/near";
import { bridge, expectCleanError, expectFlatMemory, tf, wave } from "./backend";

function train(training, optimizer, measure, epochs, steps) {
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (let step = 0; step < steps; step++) optimizer.minimize(() => training.loss(measure(epoch * steps + step)));
    training.endEpoch(() => measure());
  }
  return training.history.at(-1);
}

/** F̃ and its slope at w, for the objective w² and one constraint. */
function lossAt(options, at, measure = (w) => w) {
  const training = bridge.training(options);
  const loss = (w) => training.loss({ objective: w.square(), constraints: { c: measure(w) } });
  const { value, grad } = tf.valueAndGrad(loss)(tf.scalar(at));
  return [value.arraySync(), grad.arraySync()];
}

describe("the loss", () => {
  const options = { constraints: { c: { lower: -1, upper: 1 } }, rho: 10, gamma: 0.5 };

  it("is the paper's F̃, with its gradient", () => {
    expectNear(lossAt(options, 0.5), [0.25, 1], 1e-6);
    // For g = t, h₁ = γ(2s² − s³), and here s = ½.
    expectNear(lossAt(options, 1.25), [1.5625 + 1.875, 2.5 + 12.5], 1e-5);
    expectNear(lossAt(options, -3), [9 + 20, -6 - 10], 1e-5);
    expectNear(lossAt({ ...options, penalty: "lp", smoothing: 2 }, 5), [25 + 20, 10 + 2.5], 1e-5);
    expectNear(lossAt({ ...options, penalty: (t) => t.log1p() }, 2), [4 + 10 * Math.LN2, 4 + 5], 1e-5);
  });

  it("takes its multiplier from the true value, and its direction from the proxy", () => {
    const measure = (w) => ({ value: w.greater(0).cast("float32").mul(3), proxy: w.mul(0.1) });
    expectNear(lossAt(options, 0.5, measure), [0.25 + 20, 1 + 1], 1e-5);
  });

  it("leaves out a constraint that a minibatch says nothing of", () => {
    expectNear(
      lossAt(options, 3, () => null),
      [9, 6],
      1e-6,
    );
  });
});

describe("training", () => {
  it("finds the solution and the multipliers of inequalities and an equality", () => {
    const w = tf.variable(tf.zeros([4]));
    const training = bridge.training({
      constraints: { box: { lower: -1, upper: [1, 1, 5] }, last: { lower: 0.5, upper: 0.5 } },
    });
    const measure = () => ({
      objective: w.sub([3, -2, 2, 0]).square().sum(),
      constraints: { box: w.slice(0, 3), last: w.slice(3, 1).sum() },
    });
    const { feasible, constraints } = train(training, tf.train.sgd(0.02), measure, 16, 25);
    expectNear(w.arraySync(), [1, -1, 2, 0.5], 1e-3);
    expectNear([constraints.box.multiplier, constraints.last.multiplier], [[4, -2, 0], -1], 1e-2);
    expect(feasible).toBe(true);
  });

  it("meets a true rate on minibatches through a proxy that is biased, and keeps the best feasible weights", () => {
    const scores = tf.tensor(wave(400));
    const bias = tf.variable(tf.scalar(0));
    const training = bridge.training({ constraints: { rate: { upper: 0.25 } }, keep: [bias], tolerance: 0 });
    const measure = (step) => {
      const logits = (step === undefined ? scores : scores.slice((step % 8) * 50, 50)).add(bias);
      const rate = { value: logits.greater(0).cast("float32").mean(), proxy: logits.sigmoid().mean() };
      return { objective: bias.square().mul(0.1), constraints: { rate } };
    };
    train(training, tf.train.adam(0.03), measure, 30, 8);
    const kept = training.restoreBest();
    const { objective, constraints } = measure();
    expect(constraints.rate.value.arraySync()).toBe(kept.constraints.rate.value);
    expect(kept.constraints.rate.value).toBeLessThanOrEqual(0.25);
    expect(kept.constraints.rate.value).toBeGreaterThan(0.23);
    expect(constraints.rate.proxy.arraySync()).toBeGreaterThan(0.3);
    const feasible = training.history.filter((epoch) => epoch.feasible);
    expect(objective.arraySync()).toBe(Math.min(...feasible.map((epoch) => epoch.objective)));
  });

  it("raises ρ and narrows γ while a violation persists, but not for the scatter of minibatches", () => {
    const lastState = (values) => {
      const training = bridge.training({ constraints: { c: { upper: 0 } }, rho: 100, growth: 3, shrink: 0.5 });
      for (let epoch = 0; epoch < 3; epoch++) {
        for (const value of values) training.loss({ objective: tf.scalar(0), constraints: { c: tf.scalar(value) } });
        training.endEpoch();
      }
      return training.history[2].constraints.c;
    };
    expect(lastState([1 / 64, 1 / 64])).toMatchObject({ value: 1 / 64, violation: 1 / 64, rho: 300, gamma: 0.5 });
    expect(lastState([-1 / 32, 2 / 32])).toMatchObject({ value: 1 / 64, rho: 100, gamma: 1 });
  });

  it("stays finite under a constraint that cannot be met, and says that nothing was kept", () => {
    const w = tf.variable(tf.scalar(1));
    const training = bridge.training({ constraints: { c: { upper: -1 } }, keep: [w] });
    const measure = () => ({ objective: w.square(), constraints: { c: w.square() } });
    const last = train(training, tf.train.adam(0.05), measure, 200, 1);
    expect(last.constraints.c.multiplier).toBeLessThan(1e9);
    expect(() => training.restoreBest()).toThrow("None of the 200 epochs was feasible, so no weights were kept.");
  });

  it("keeps a network's weights, with flat memory over 1,000 steps", () => {
    const network = tf.sequential({
      layers: [tf.layers.dense({ units: 1, inputShape: [1], kernelInitializer: "zeros" })],
    });
    const training = bridge.training({ constraints: { c: { upper: 0.5 } }, keep: network });
    const optimizer = tf.train.sgd(0.02);
    const input = tf.ones([1, 1]);
    const measure = () => {
      const output = network.apply(input).sum();
      return { objective: output.sub(1).square(), constraints: { c: output } };
    };
    expectFlatMemory(1000, (step) => {
      optimizer.minimize(() => training.loss(measure()));
      if (step % 50 === 0) training.endEpoch(measure);
    });
    network.setWeights([tf.ones([1, 1]), tf.ones([1])]);
    expectFlatMemory(1, () => training.restoreBest());
    expectNear(network.predict(input).arraySync(), [0.5], 1e-3);
  });
});

describe("training refuses", () => {
  const constraints = { rate: { upper: 1 } };
  const w = tf.variable(tf.scalar(1));
  const optimizer = tf.train.sgd(0.1);
  const disposed = tf.scalar(1);
  disposed.dispose();

  it.each([
    [() => ({ objective: w.neg().sqrt() }), "The objective is NaN."],
    [() => ({ objective: tf.stack([w, w]) }), "The objective has shape [2]. Reduce it to a scalar"],
    [() => ({ constraints: {} }), 'Constraint "rate" is undefined, not a tensor.'],
    [() => ({ constraints: { rates: w } }), '"rates". Did you mean "rate"?'],
    [() => ({ constraints: { rate: disposed } }), 'Constraint "rate" is a disposed tensor.'],
    [() => ({ constraints: { rate: w.sub(1).div(0) } }), 'Constraint "rate" is NaN.'],
    [
      () => ({ constraints: { rate: { value: w.greater(0), proxy: w } } }),
      'The value of constraint "rate" is a tensor of dtype bool.',
    ],
    [
      () => ({ constraints: { rate: { value: w, proxy: tf.stack([w]) } } }),
      'The proxy of constraint "rate" has shape [1].',
    ],
    [() => ({ constraints: { rate: tf.stack([w, w]) } }), 'Constraint "rate" has shape [2], but had [] before.'],
  ])("bad input %#", (fault, message) => {
    const training = bridge.training({ constraints });
    const measure = () => ({ objective: w.square(), constraints: { rate: w } });
    training.endEpoch(measure);
    expectCleanError(() => optimizer.minimize(() => training.loss({ ...measure(), ...fault() })), message);
    expectCleanError(() => training.endEpoch(() => ({ ...measure(), ...fault() })), message);
  });

  const started = (limits) =>
    bridge.training({ constraints: { rate: limits } }).loss({ objective: w, constraints: { rate: w } });

  it.each([
    [() => bridge.training({}), 'Training needs the option "constraints"'],
    [() => bridge.training({ constraints, keep: w }), 'Option "keep" must be a LayersModel or an array of tf.Variable'],
    [() => bridge.training({ constraints, shrink: 2 }), 'Option "shrink" must be a number above 0 and below 1'],
    [() => started({}), 'Constraint "rate" has no limit.'],
    [() => started({ uper: 1 }), 'Did you mean "upper"?'],
    [() => started({ lower: 2, upper: 1 }), 'Constraint "rate" has a lower limit above its upper limit.'],
    [() => started({ upper: [1, 2] }), 'The upper limit of constraint "rate" has shape [2]'],
    [() => bridge.training({ constraints }).endEpoch(), "The epoch has had no step."],
    [() => bridge.training({ constraints }).endEpoch({}), "endEpoch takes a function"],
    [
      () => bridge.training({ constraints }).endEpoch(() => ({ objective: w, constraints: { rate: null } })),
      'Constraint "rate" has no value in this epoch.',
    ],
    [
      () => bridge.training({ constraints, keep: [w] }).endEpoch(),
      "Weights can be kept only where the constraints were measured",
    ],
    [() => bridge.training({ constraints }).restoreBest(), 'No weights were kept. Name them in the option "keep".'],
  ])("bad use %#", (run, message) => expect(run).toThrow(message));
});
