// Analyses of a model as a graph of scalars: bound tightening, convexity, and the linear forms of products.
export { type ProvenConflict, proveConflict } from "./conflict";
export { Convexity } from "./convexity";
export { CONCAVE, CONVEX } from "./curves";
export * from "./form";
export { scalarForm } from "./from-graph";
export { AGREEMENT, rangesOf } from "./intervals";
export { lineariseProducts } from "./products";
export { rangesOfNodes } from "./ranges";
export { Tightener, WHOLE } from "./tightener";
export { modelFromForm } from "./to-graph";
