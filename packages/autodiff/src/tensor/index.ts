// Derivatives as graphs of whole-tensor primitives.
export { type TensorDerivatives, tensorDerivatives } from "./derivatives";
export type { Primitive, TensorNode } from "./tensor-graph";
