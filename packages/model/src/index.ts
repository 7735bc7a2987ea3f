// Variables, parameters, tensor expressions and constraints, and the graph that they build.
export { blockOf, dualsOf, graphOf, modelData, modelFromData, modelOf } from "./access";
export { readConstant, readFinite } from "./constant";
export { Constraint, type ConstraintOptions } from "./constraint";
export { Parameter, Variable, type VariableOptions } from "./declarations";
export { Expression } from "./expression";
export { FormulaError } from "./formula/error";
export { type Formula, formula } from "./formula/formula";
export * from "./functions";
export type * from "./graph";
export * from "./graph-builder";
export { NO_BOUND } from "./limits";
export { Model } from "./model";
export { blockAt, describeValue, elementName, nearestName } from "./names";
export * from "./nodes";
export * from "./operations";
export * from "./options";
export { formatNode, formatNumber } from "./print";
export { formatRow } from "./print-model";
export type { Axis, Condition, Constant, Nested, Operand, RankOf, TensorLike, Value } from "./rank";
export {
  aroundAxis,
  broadcastPosition,
  broadcastShapes,
  broadcastTo,
  type Dense,
  formatShape,
  indicesOf,
  MAX_ELEMENTS,
  nest,
  readStrided,
  sameShape,
  sizeOf,
  stridesOf,
} from "./shape";
export type { SparseEntries } from "./terms/sparse";
