// The closed set of operations that a graph can hold. Every executor keys its table by these names.

/** Operations of one argument, applied to each element. */
export const UNARY_OPERATIONS = [
  "neg",
  "square",
  "sqrt",
  "exp",
  "expm1",
  "log",
  "log1p",
  "abs",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
  "sigmoid",
  "softplus",
  "relu",
  "erf",
  "floor",
  "ceil",
  "sign",
] as const;

/** Operations of two broadcast arguments. Comparisons and logic give 1 or 0, and take any nonzero as true. */
export const BINARY_OPERATIONS = [
  "add",
  "sub",
  "mul",
  "div",
  "pow",
  "atan2",
  "minimum",
  "maximum",
  "less",
  "lessEqual",
  "greater",
  "greaterEqual",
  "equal",
  "notEqual",
  "logicalAnd",
  "logicalOr",
] as const;

/** Reductions of one operand along the axis in the node's `data`, which the result loses. `norm` is Euclidean. */
export const REDUCTIONS = ["sum", "prod", "min", "max", "norm", "logSumExp"] as const;

/** Nodes without operands. */
export const LEAVES = [
  /** The scalar in `data`. */
  "number",
  /** The tensor `graph.tensors[data]`, in row-major order. */
  "constant",
  /** The matrix `graph.matrices[data]`. It is only ever an operand of `matMul`. */
  "sparse",
  /** A run of the flat variable vector that begins at `data` and fills the node's shape. */
  "variable",
  /** A run of the flat parameter vector that begins at `data` and fills the node's shape. */
  "parameter",
  /** The scalar Σ coefficient·x[index] over row `data` of `graph.linear`. */
  "linear",
] as const;

/** Operations that add or move elements. */
export const STRUCTURAL_OPERATIONS = [
  /** The sum of any number of operands, each of the node's shape. */
  "addN",
  /** Inclusive running sums along the axis in `data`. */
  "cumsum",
  /** [p, q] times [q, r]. Both operands have rank 2. */
  "matMul",
  /** Axis k of the result is axis `graph.indices[data][k]` of the operand. */
  "transpose",
  /** The same elements in the node's shape. */
  "reshape",
  /** The box of the node's shape whose first corner is `graph.indices[data]`. The rank is kept. */
  "slice",
  /** Positions `graph.indices[data].subarray(1)` along the axis `graph.indices[data][0]`. The rank is kept. */
  "gather",
  /** The scalar at the row-major position in `data`. */
  "element",
  /** Operands of the node's rank, joined along the axis in `data`. */
  "concat",
  /** Operands of one shape, joined along a new first axis. */
  "stack",
] as const;

export type UnaryOperation = (typeof UNARY_OPERATIONS)[number];
export type BinaryOperation = (typeof BINARY_OPERATIONS)[number];
/** `where` has three broadcast operands: a condition, the value where it is nonzero, and the value elsewhere. */
export type ElementwiseOperation = UnaryOperation | BinaryOperation | "where";
export type Reduction = (typeof REDUCTIONS)[number];
type Leaf = (typeof LEAVES)[number];
type StructuralOperation = (typeof STRUCTURAL_OPERATIONS)[number];
export type Operation = Leaf | ElementwiseOperation | Reduction | StructuralOperation;

/** Every operation, at the position of its code. */
export const OPERATIONS: readonly Operation[] = [
  ...LEAVES,
  ...UNARY_OPERATIONS,
  ...BINARY_OPERATIONS,
  "where",
  ...REDUCTIONS,
  ...STRUCTURAL_OPERATIONS,
];

/** The byte that stands for each operation in a graph. */
export const CODE = Object.fromEntries(OPERATIONS.map((name, code) => [name, code])) as Readonly<
  Record<Operation, number>
>;
