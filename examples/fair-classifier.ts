// %% A classifier under a fairness constraint
// Run it with `npx tsx examples/fair-classifier.ts`.
//
// A network decides who gets a loan. Left alone, it approves group B far less often than group A, though it never
// sees the group. We ask that the two approval rates differ by at most five points.
import { strict as assert } from "node:assert";
import type { LayersModel, Scalar, Tensor } from "@tensorflow/tfjs";
import { withTensorFlow } from "softwall/tfjs";
import { FEATURES, generateLoans, type Loans } from "./support/loans";
import { backend, tf } from "./support/tensorflow";

const LIMIT = 0.05;
const [EPOCHS, BATCH] = [24, 400];
const [train, heldOut] = [generateLoans(4000, 1), generateLoans(4000, 2)];
console.log(`Using ${backend}. The data are generated from a seed.`);

// %% The gap in rates
// The true gap counts decisions, so it has no gradient. A sigmoid in place of the step gives a smooth proxy.
function gap(approved: Tensor, { group }: Loans): Tensor {
  const rate = (members: Tensor): Tensor => approved.mul(members).sum().div(members.sum());
  return rate(tf.sub(1, group)).sub(rate(group));
}

function measure(network: LayersModel, loans: Loans) {
  const logits = (network.apply(loans.features) as Tensor).flatten();
  const approved = logits.greater(0).cast("float32");
  return {
    objective: tf.losses.sigmoidCrossEntropy(loans.repaid, logits),
    constraints: { gap: { value: gap(approved, loans), proxy: gap(logits.sigmoid(), loans) } },
    accuracy: tf.sub(1, approved.sub(loans.repaid).abs().mean()),
  };
}

// %% An ordinary training loop
// Every run below starts from the same weights and sees the same minibatches. Only the loss differs.
function newNetwork(): LayersModel {
  const kernelInitializer = tf.initializers.glorotUniform({ seed: 3 });
  return tf.sequential({
    layers: [
      tf.layers.dense({ units: 12, activation: "tanh", inputShape: [FEATURES.length], kernelInitializer }),
      tf.layers.dense({ units: 1, kernelInitializer }),
    ],
  });
}

function runEpochs(loss: (batch: Loans) => Scalar, endEpoch = (): void => {}): void {
  const optimizer = tf.train.adam(0.01);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (let first = 0; first < train.group.size; first += BATCH) {
      const part = <T extends Tensor>(whole: T): T => whole.slice(first, BATCH);
      optimizer.minimize(() =>
        loss({ features: part(train.features), repaid: part(train.repaid), group: part(train.group) }),
      );
    }
    endEpoch();
  }
}

// %% Two baselines
// A fixed penalty can see only the proxy, and its weight is a guess.
const unconstrained = newNetwork();
runEpochs((batch) => measure(unconstrained, batch).objective as Scalar);

const penalised = newNetwork();
runEpochs((batch) => {
  const { objective, constraints } = measure(penalised, batch);
  return objective.add(constraints.gap.proxy.abs().sub(LIMIT).relu().square().mul(10));
});

// %% Under the constraint
// The true gap sets how hard the wall pushes, and the proxy which way. After each epoch the whole training set is
// measured, the multiplier is updated, and the weights are kept if they are the best feasible ones so far.
const constrained = newNetwork();
const training = withTensorFlow(tf).training({
  constraints: { gap: { lower: -LIMIT, upper: LIMIT } },
  keep: constrained,
  tolerance: 0,
});
runEpochs(
  (batch) => training.loss(measure(constrained, batch)),
  () => training.endEpoch(() => measure(constrained, train)),
);

const round = (value: unknown): number => Number(Number(value).toFixed(4));
console.table(
  training.history.map(({ objective, feasible, constraints: { gap } }) => ({
    loss: round(objective),
    gap: round(gap.value),
    multiplier: round(gap.multiplier),
    rho: round(gap.rho),
    gamma: round(gap.gamma),
    feasible,
  })),
);
console.log(`Keeping the weights of epoch ${training.restoreBest().epoch}.`);

// %% The three side by side
// The constraint is on the training data. On new data the gap also carries the sampling error of both sets.
function scores(network: LayersModel): Record<string, number> {
  return tf.tidy(() => {
    const [seen, unseen] = [measure(network, train), measure(network, heldOut)];
    return {
      "training gap": round(seen.constraints.gap.value.arraySync()),
      "held-out gap": round(unseen.constraints.gap.value.arraySync()),
      "held-out accuracy": round(unseen.accuracy.arraySync()),
    };
  });
}

const table = {
  unconstrained: scores(unconstrained),
  "quadratic penalty": scores(penalised),
  softwall: scores(constrained),
};
console.table(table);
assert.ok(Math.abs(table.softwall["training gap"]) <= LIMIT, "The kept weights meet the constraint.");
