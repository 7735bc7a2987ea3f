// Models with integers that several tests share.
import { Model } from "softwall";

/** A knapsack whose values nearly follow its weights, which makes for a tree of some size. `best` is by dynamic programming. */
export function knapsack() {
  const weights = Array.from({ length: 14 }, (_, k) => 23 + ((k * 37) % 61));
  const values = weights.map((weight, k) => weight + 10 + (k % 3));
  const capacity = 331;
  const model = new Model();
  const take = model.variable("take", { shape: [weights.length], binary: true });
  model.maximize(take.dot(values));
  model.subjectTo("weight", take.dot(weights).le(capacity));

  const most = new Array(capacity + 1).fill(0);
  for (const [k, weight] of weights.entries()) {
    for (let room = capacity; room >= weight; room--)
      most[room] = Math.max(most[room], most[room - weight] + values[k]);
  }
  return { model, take, best: most[capacity] };
}
