// Exact derivatives of a model's graph, compiled to loops over Float64Array.
export { compile, createEvaluator } from "./compile";
export type { Evaluator, Pattern, SparseEvaluator } from "./evaluator";
export * from "./graphs";
export { parametersAsVariables } from "./parameters";
export type { Problem } from "./problem";
export { RULES } from "./rules";
export { differentiateScalar } from "./scalar-function";
export * from "./tensor";
