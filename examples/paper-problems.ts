// The three problems of Yilmaz and Ogut (2023), for the examples, the tests and the benchmarks.
import { type Constraint, type Expression, Model, type Variable } from "softwall";

export interface PaperProblem {
  readonly name: string;
  readonly model: Model;
  readonly x: Variable<1>;
  /** The paper's c_j, each of which must be at most zero, or zero for an equality. */
  readonly c: readonly Expression<0>[];
  readonly constraints: readonly Constraint<0>[];
  /** The ρ₀ of the paper's experiment. */
  readonly rho: number;
}

/** The paper starts from (1, 1), but its tables follow only from a start in the basin of the global minimum. */
export function problem1(start: readonly number[] = [0.72, 0.4]): PaperProblem {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: 0, upper: 2, start });
  model.minimize(x.square().sub(x.mul(17).cos()).sum().add(3));
  const c = [
    x
      .sub([2, 0])
      .square()
      .sum()
      .sub(1.6 ** 2),
    x
      .sub([0, 3])
      .square()
      .sum()
      .sub(2.7 ** 2),
  ];
  const constraints = c.map((row, j) => model.subjectTo(`c${j + 1}`, row.le(0)));
  return { name: "Problem 1", model, x, c, constraints, rho: 10 };
}

/** The Rosen-Suzuki problem, with the paper's first constraint and its objective corrected. */
export function problem2(): PaperProblem {
  const model = new Model();
  const x = model.variable("x", { shape: [4] });
  const quadratic = (squares: number[], linear: number[]): Expression<0> => x.square().dot(squares).add(x.dot(linear));
  model.minimize(quadratic([1, 1, 2, 1], [-5, -5, -21, 7]));
  const c = [
    quadratic([2, 1, 1, 0], [2, 1, 0, 1]).sub(5),
    quadratic([1, 1, 1, 1], [1, -1, 1, -1]).sub(8),
    quadratic([1, 2, 1, 2], [-1, 0, 0, -1]).sub(10),
  ];
  const constraints = c.map((row, j) => model.subjectTo(`c${j + 1}`, row.le(0)));
  return { name: "Problem 2", model, x, c, constraints, rho: 10 };
}

/** A concave objective on the circle where two spheres meet, inside a third. */
export function problem3(): PaperProblem {
  const model = new Model();
  const x = model.variable("x", { shape: [3], start: [2, 2, 1] });
  const crossTerms = x.at(0).mul(x.at(1).add(x.at(2)));
  model.minimize(x.square().dot([1, 2, 1]).add(crossTerms).neg().add(1000));
  const c = [
    [0, 0, 0],
    [5, 0, 0],
    [5, 5, 5],
  ].map((centre) => x.sub(centre).square().sum().sub(25));
  const constraints = c.map((row, j) => model.subjectTo(`c${j + 1}`, j < 2 ? row.eq(0) : row.le(0)));
  return { name: "Problem 3", model, x, c, constraints, rho: 100 };
}
