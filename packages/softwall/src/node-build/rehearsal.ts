// A use of the library at build time, which shows the code cache what a first solve needs.
import type * as Softwall from "../index";

/** One small model, in both styles. Beside the solve of a large one, compiling the rest of the code takes little. */
export function rehearse({ Model, solve }: typeof Softwall): void {
  const model = new Model();
  const x = model.variable("x", { shape: [3], lower: -2, upper: 2, start: [0.5, 2, -1] });
  const y = model.variable("y", { lower: 0 });
  const cost = x.at(0).mul(x.at(1)).mul(y).add(x.at(2).div(2).sub(y).pow(2));
  model.minimize(cost.add(y.exp()));
  model.subjectTo(x.square().sum().eq(3));
  model.subjectTo(x.at(0).mul(x.at(2)).ge(0.5));
  model.subjectTo(x.add(y).le(2));
  model.subjectTo(x.at(0).add(x.at(1)).add(y).ge(-1));
  solve(model).value(x);
}
