// The operations that a graph can hold. Each is defined once, here, and every evaluator and analysis reads that.
export type { Application, Domain, Properties } from "./rule";
export * from "./signs";
export * from "./table";
export { LEAVES, MOVES, REDUCTION_RULES } from "./tensors";
