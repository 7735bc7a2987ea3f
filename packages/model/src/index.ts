// Variables, parameters, tensor expressions and constraints, and the graph that they build.
export { blockOf, dualsOf, graphOf, modelData, modelFromData, modelOf } from "./access";
export * from "./base/calls";
export { readConstant, readFinite } from "./base/constant";
export { toUtf8 } from "./base/encoding";
export type * from "./base/graph";
export * from "./base/graph-builder";
export { movedPositions } from "./base/moves";
export { blockAt, blockIndexAt, describeValue, elementName, nearestName } from "./base/names";
export * from "./base/nodes";
export { once } from "./base/once";
export * from "./base/options";
export { counted, formatNode, formatNumber } from "./base/print";
export type { Axis, Condition, Constant, Nested, OneMore, Operand, RankOf, TensorLike, Value } from "./base/rank";
export {
  aroundAxis,
  broadcastPosition,
  broadcastShapes,
  broadcastTo,
  type Dense,
  formatShape,
  indicesOf,
  joinValues,
  MAX_ELEMENTS,
  MAX_RANK,
  nest,
  readStrided,
  sameShape,
  sizeOf,
  stridesOf,
} from "./base/shape";
export type { Term } from "./base/term";
export { detailOf } from "./base/term";
export { effectiveBounds } from "./bound-store";
export { type Bounds, variablesOf } from "./bounds";
export type { ExternalCall, Numbers } from "./calls/external/user-function";
export { type CallKind, registerLibraryRules } from "./calls/library";
export { Constraint, type ConstraintOptions } from "./constraint";
export { Parameter, Variable, type VariableOptions } from "./declarations";
export { productTerms } from "./derivatives/products";
export { checkRising, type Slope, type TimeGrid } from "./equation";
export { Expression } from "./expression";
export { expressionOf } from "./expression-of";
export { type External, type ExternalOptions, external, externalCallOf } from "./external";
export { FormulaError } from "./formula/error";
export { type Formula, formula } from "./formula/formula";
export * from "./functions";
export { type Interpolant, type InterpolantOptions, interpolant } from "./interpolant";
export { NO_BOUND } from "./limits";
export { Model } from "./model";
export * from "./operations";
export { formatRow } from "./print-model";
export { type IntegrateOptions, integrateTerm, scanTerm } from "./recurrences";
export { carryRows, type Limits, sameConstraintIn, structureOf, withLimits } from "./revisions";
export { pairHalves } from "./row-store";
export { scanAdjoint } from "./scan-adjoint";
export { MOST_TABLE_AXES } from "./tables/grid";
export type { LookUp } from "./tables/look-up";
export type { Padding } from "./terms/images";
export type { SparseEntries } from "./terms/sparse";
export * from "./terms/windows";
export { trajectoryNames } from "./time/names";
export { type RadauScheme, radauScheme } from "./time/radau";
export { HIGHEST_DEGREE, type TrajectoryOptions } from "./trajectory";
