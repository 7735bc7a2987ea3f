// Random models with all that presolve works on, against a continuous solve at every whole point.
import { Model, solve, sum } from "softwall";
import { expect, it } from "vitest";
import { uniform } from "../testing/planted";

/** Big-M rows, rows with whole weights, products with binaries, a variable that defines the cost, and an idle one. */
function mixedModel(seed: number) {
  const random = uniform(seed);
  const whole = (size: number) => Math.round(size * random());
  const model = new Model();
  const b = model.variable("b", { shape: [3], binary: true });
  const x = model.variable("x", { shape: [3], lower: whole(2) - 2, upper: [3, 5, seed % 2 ? 4 : Infinity] });
  const [cost, idle] = [model.variable("cost", { lower: seed % 5 ? -Infinity : 0 }), model.variable("idle")];
  const weights = () => [whole(3), whole(3), whole(3)];
  const product = b.at(0).mul(seed % 3 ? b.at(1) : x.at(0));
  const total = sum([x.sub(weights()).square().sum(), b.dot(weights()), product.mul(whole(4))]);
  model.minimize(cost.add(b.at(2).mul(whole(2))));
  model.subjectTo(seed % 4 ? cost.ge(total) : cost.eq(x.at(2).add(b.dot(weights())).add(product)));
  for (let k = 0; k < 3; k++) {
    const off = b.at(k).neg().add(1);
    model.subjectTo(x.dot(weights()).le((random() > 0 ? b.at(k) : off).mul(10 ** (2 + k)).add(whole(2))));
  }
  model.subjectTo(
    b
      .dot(weights())
      .mul(2)
      .le(whole(3) + 1),
  );
  model.subjectTo(x.dot(weights()).add(b.dot(weights())).eq(whole(3)));
  model.subjectTo(idle.ge(x.slice(0, 2).square()));
  return { model, b };
}

it("presolve loses no optimum, and finds no feasible model infeasible", () => {
  const seen = { optimal: 0, infeasible: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const { model, b } = mixedModel(seed);
    const result = solve(model);
    const values = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
      b.fix([bits & 1, (bits >> 1) & 1, bits >> 2]);
      const { status, objective } = solve(model, { relax: true });
      return status === "infeasible" ? Infinity : objective;
    });
    const best = Math.min(...values);
    expect([seed, result.status]).toEqual([seed, best < Infinity ? "optimal" : "infeasible"]);
    seen[result.status]++;
    if (best < Infinity)
      expect(Math.abs(result.objective - best), `seed ${seed}`).toBeLessThan(1e-4 * Math.abs(best) + 2e-6);
  }
  expect(Math.min(seen.optimal, seen.infeasible)).toBeGreaterThan(1);
});
