// Exact derivatives of a model's graph, compiled to loops over Float64Array.

export type { Evaluator, Pattern, SparseEvaluator } from "./evaluator";
export { compile, createEvaluator } from "./evaluators/compile";
export type { Problem } from "./evaluators/problem";
export { differentiateScalar } from "./evaluators/scalar-function";
export { registerScan } from "./scan/rule";
