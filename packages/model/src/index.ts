// Variables, parameters, tensor expressions and constraints, and the graph that they build.
export type * from "./graph";
export * from "./graph-builder";
export * from "./operations";
