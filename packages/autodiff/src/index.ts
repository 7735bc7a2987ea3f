// Exact derivatives of a model's graph, compiled to loops over Float64Array.
export type { Evaluator, Pattern, SparseCost, SparseEvaluator } from "./evaluator";
export { type Application, type Builder, RULES, type Rule, timesOrZero } from "./rules";
