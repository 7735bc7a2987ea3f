// Models that between them use every operation that can be written, for checks of writeNl.
import { compile } from "@softwall/autodiff";
import * as sw from "@softwall/model";

type Rows = (x: sw.Expression, model: sw.Model) => sw.Expression[];

const FUNCTIONS = { ...sw };
const START = [
  [0.31, 0.72, 0.55],
  [0.94, 0.13, 0.48],
];
const DENSE = [
  [1, 0],
  [-2, 3],
  [0.5, 1],
];

/** The expressions are the rows. The objective shares them, and the variable `first` shifts x in the flat vector. */
function modelOf(rows: Rows): sw.Model {
  const model = new sw.Model();
  const first = model.variable("first", { lower: -1, start: 0.2 });
  const x = model.variable("x", { shape: [2, 3], upper: 4, start: START });
  const expressions = rows(x, model);
  for (const expression of expressions) model.subjectTo(expression.le(100));
  model.maximize(sw.sum(expressions.map((expression) => expression.sin().sum())).add(first.mul(3)));
  return model;
}

const sparse = (shape: number[]) => sw.sparse({ shape, rows: [0, 1, 1], columns: [1, 0, 1], values: [2, -3, 1] });

const ROWS: Record<string, Rows> = {
  unary: (x) =>
    sw.UNARY_OPERATIONS.filter((name) => name !== "erf" && name !== "lgamma").flatMap((name) => {
      if (name === "acosh") return [x.add(1).acosh()];
      const f = FUNCTIONS[name as keyof typeof sw] as typeof sw.exp;
      return name === "log" || name === "sqrt" ? [f(x)] : [f(x), f(x.sub(0.5))];
    }),
  farFromZero: (x) => [sw.sigmoid, sw.softplus].map((f) => f(x.sub(0.5).mul(4000))).concat(x.mul(-4000).expm1()),
  binary: (x) =>
    sw.BINARY_OPERATIONS.map((name) =>
      (FUNCTIONS[name as keyof typeof sw] as typeof sw.add)(x, x.slice([1, 0], [1, 3]).square()).mul(x),
    ),
  branches: (x) => {
    const undefinedBelowHalf = x.sub(0.5).log();
    const middle = sw.logicalAnd(x.greater(0.2), sw.logicalNot(x.greater(0.6)));
    return [
      sw.where(x.greater(0.5), undefinedBelowHalf.mul(undefinedBelowHalf), x.exp()),
      sw.where(middle, x.square(), 2).add(middle),
    ];
  },
  reductions: (x) =>
    [0, 1, undefined].flatMap((axis) => [
      ...[sw.sum, sw.mean, sw.prod, sw.min, sw.max, sw.logSumExp].map((reduce) => reduce(x.square(), axis)),
      sw.norm(x, "euclidean", axis),
      sw.logSumExp(x.mul(2000), axis),
      sw.softmax(x, axis),
      sw.cumsum(x, axis).square(),
    ]),
  products: (x) => [
    x.matMul(DENSE),
    sw.matMul(DENSE, x.exp()),
    x.matMul(x.transpose()),
    sw.matMul(sparse([3, 2]), x.exp()),
    x.exp().matMul(sparse([3, 4])),
  ],
  structure: (x) => {
    const cube = sw.stack([x.exp(), x.square(), x.mul(x.at(1, 1)), x.cos()]);
    return [
      cube.transpose([2, 0, 1]),
      cube.reshape([6, 4]),
      cube.slice([1, 0, 1], [2, 2, 2]),
      cube.at(2, 1, -1),
      cube.mul(x.sum(1, true)),
      sw.sum([cube, cube.square(), cube.neg().exp()]),
      ...[0, 1, 2].flatMap((axis) => [
        cube.gather([1, 0, 1], axis),
        sw.concat([cube, cube.sin()], axis),
        cube.sum(axis),
      ]),
    ];
  },
  parameters: (x, model) => {
    const weights = model.parameter("weights", [1, 1, 1]);
    const rows = [x.mul(weights.erf()).add(weights), x.pow(weights), sw.where(weights.less(2), x, x.exp())];
    weights.set([0.5, 2, 3]);
    return rows;
  },
  linear: (x) => [x.sub(x.mean()).div(4), x.cumsum(1).neg().add(2), x.sub(x), x.at(0, 0).mul(0).add(1)],
  sharing: (x) => {
    const shared = x.exp().cumsum(1).square().sum().log().mul(x).sin().sum();
    const mixed = shared.add(x.at(0, 0));
    return [x.sin().add(shared.sin()).sin(), mixed.add(shared), mixed.mul(2), x.at(0, 1).maximum(shared).mul(x.relu())];
  },
  deep: (x) => {
    let state = x.at(0, 0);
    for (let step = 0; step < 3000; step++) state = state.add(x.at(1, step % 3).div(1000)).sin();
    return [state];
  },
  doubling: (x) => {
    let state = x;
    for (let step = 0; step < 60; step++) state = state.mul(state).add(state.cos()).div(2);
    return [state.add(x)];
  },
};

export const TENSOR_MODELS = Object.fromEntries(Object.entries(ROWS).map(([name, rows]) => [name, modelOf(rows)]));

/** Values at the start, and products with vᵢ = sin(i + 1) where the Hessian's weights are yⱼ = cos(j + 1). */
export function derivativesAtStart(model: sw.Model) {
  const problem = compile(model);
  const x = sw.modelData(model).start;
  const constraints = problem.constraints(x);
  const v = x.map((_, i) => Math.sin(i + 1));
  const y = constraints.map((_, j) => Math.cos(j + 1));
  return {
    objective: problem.objective(x),
    constraints,
    gradient: problem.gradient(x),
    jacobianProduct: problem.jacobianProduct(x, v),
    hessianProduct: problem.hessianProduct(x, y, v),
  };
}
