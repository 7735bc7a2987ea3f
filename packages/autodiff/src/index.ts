// Exact derivatives of a model's graph, compiled to loops over Float64Array.
export { compile, createEvaluator } from "./compile";
export type { Evaluator, Pattern, SparseCost, SparseEvaluator } from "./evaluator";
export * from "./graphs";
export { parametersAsVariables } from "./parameters";
export type { Problem } from "./problem";
export { type Application, type Builder, RULES, type Rule } from "./rules";
export { differentiateScalar, type ScalarFunction } from "./scalar-function";
export * from "./tensor";
