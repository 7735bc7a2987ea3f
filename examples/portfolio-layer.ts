// %% A portfolio layer, trained end to end
// Run it with `npx tsx examples/portfolio-layer.ts`.
//
// A network forecasts returns, and a solve turns the forecast into holdings. The usual way trains the forecast to be
// accurate and hopes that the holdings are good. With the solve as a layer, we can train for good holdings directly.
import type { LayersModel, Scalar, Tensor } from "@tensorflow/tfjs";
import { Model } from "softwall";
import { withTensorFlow } from "softwall/tfjs";
import { backend, tf } from "./support/tensorflow";

const [ASSETS, SIGNALS] = [8, 4];
console.log(`Using ${backend}. The data are generated from a seed.`);

// %% A market
// Returns, in per cent, depend on the signals in a way that our linear forecast cannot quite follow.
const normal = (shape: number[], seed: number): Tensor => tf.randomNormal(shape, 0, 1, "float32", seed);
const exposure = normal([SIGNALS, ASSETS], 1).mul(0.5);
const shocks = normal([ASSETS, ASSETS], 2).mul(0.4);

function market(days: number, seed: number): { signals: Tensor; returns: Tensor } {
  return tf.tidy(() => {
    const signals = normal([days, SIGNALS], seed);
    const expected = signals.matMul(exposure).add(0.5).relu().square().mul(0.4).sub(0.3);
    return { signals, returns: expected.add(normal([days, ASSETS], seed + 1).matMul(shocks)) };
  });
}
const [past, future] = [market(1024, 10), market(1024, 20)];

// %% The decision
// Fully invested, long only, and at most 40% in one asset. Tensors go into a model as they are.
const RISK_AVERSION = 1;
const model = new Model();
const forecast = model.parameter("forecast", tf.zeros([ASSETS]));
const weights = model.variable("weights", { shape: [ASSETS], lower: 0, upper: 0.4 });
const variance = weights.matMul(shocks.transpose()).square().sum();
model.maximize(forecast.dot(weights).sub(variance.mul(RISK_AVERSION)));
model.subjectTo("invested", weights.sum().eq(1));

const allocate = withTensorFlow(tf).layer(model, { inputs: [forecast], output: weights });

/** The same objective on the returns that came about, as a mean over the days. */
function utility(holdings: Tensor, returns: Tensor): Scalar {
  const risk = holdings.matMul(shocks, false, true).square().sum(1);
  return holdings.mul(returns).sum(1).sub(risk.mul(RISK_AVERSION)).mean();
}

// %% Two ways to train one forecast
function trained(loss: (predicted: Tensor, returns: Tensor) => Scalar): LayersModel {
  const [epochs, batch] = [8, 64];
  const dense = tf.layers.dense({ units: ASSETS, inputShape: [SIGNALS], kernelInitializer: "zeros" });
  const network = tf.sequential({ layers: [dense] });
  const optimizer = tf.train.adam(0.02);
  for (let step = 0; step < (epochs * past.signals.shape[0]) / batch; step++) {
    const part = (whole: Tensor): Tensor => whole.slice((step * batch) % whole.shape[0], batch);
    optimizer.minimize(() => loss(network.apply(part(past.signals)) as Tensor, part(past.returns)));
  }
  return network;
}

const forAccuracy = trained((predicted, returns) => tf.losses.meanSquaredError(returns, predicted) as Scalar);
// Each step solves 64 portfolios, and carries the gradient back through their optimality conditions.
const endToEnd = trained((predicted, returns) => utility(allocate(predicted), returns).neg());

// %% On days that neither has seen
// Training end to end gives up accuracy where it does not change the decision, and gains utility for it.
function scores(predict: (signals: Tensor) => Tensor): Record<string, number> {
  const round = (value: Tensor): number => Number(value.dataSync()[0].toFixed(4));
  return tf.tidy(() => {
    const predicted = predict(future.signals);
    return {
      "squared error": round(tf.losses.meanSquaredError(future.returns, predicted)),
      utility: round(utility(allocate(predicted), future.returns)),
    };
  });
}

console.table({
  "no forecast": scores(() => tf.zerosLike(future.returns)),
  "trained for accuracy": scores((signals) => forAccuracy.predict(signals) as Tensor),
  "trained end to end": scores((signals) => endToEnd.predict(signals) as Tensor),
});
