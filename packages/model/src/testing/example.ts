// A small model with one variable of each rank, for tests.
import { Model } from "../index";

export function example() {
  const model = new Model();
  return {
    model,
    a: model.variable("a"),
    b: model.variable("b"),
    x: model.variable("x", { shape: [3] }),
    M: model.variable("M", { shape: [2, 3] }),
    p: model.parameter("p", [1, 2, 3]),
  };
}
