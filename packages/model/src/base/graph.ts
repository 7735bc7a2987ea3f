// The expression graph and a whole model as plain data, which a worker can be sent as they are.

/** The length of each axis. A scalar's shape is empty. */
export type Shape = readonly number[];

/** A matrix in compressed rows: row i holds the entries from `rowStart[i]` up to `rowStart[i + 1]`. */
export interface CompressedRows {
  readonly rowStart: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

/** What a `call` node does. A kind adds what it needs, as plain data unless the user gave functions. */
export interface Call {
  /** Names the node's `TensorRule`. */
  readonly kind: string;
  /** What formulas and messages call it, if not its kind. */
  readonly name?: string;
}

/**
 * Nodes in typed arrays, about 25 bytes each. A node is its position, and comes after all of its operands, so a
 * forward loop is a topological walk. Nodes that nothing uses may be present.
 */
export interface Graph {
  readonly size: number;
  /** Each node's operation, as a position in `OPERATIONS`. */
  readonly code: Uint8Array;
  /** The operands of node k run from `operandStart[k]` up to `operandStart[k + 1]`. */
  readonly operandStart: Int32Array;
  readonly operands: Int32Array;
  /** Each node's shape, as a position in `shapes`. Equal shapes share a position, and 0 is the scalar's. */
  readonly shapeId: Int32Array;
  readonly shapes: readonly Shape[];
  /** One number a node. `operations/tensors.ts` says what it means to each operation. */
  readonly data: Float64Array;
  readonly tensors: readonly Float64Array[];
  readonly matrices: readonly CompressedRows[];
  readonly indices: readonly Int32Array[];
  readonly calls: readonly Call[];
  readonly linear: CompressedRows;
}

/** A named run of the flat vector of variables, of parameters or of rows. */
export interface Block {
  readonly name: string;
  readonly offset: number;
  readonly shape: Shape;
  /** A name for each element, where a file gave them. */
  readonly labels?: readonly string[];
  /** How a constraint was written. A range between expressions has two row nodes. Absent for the rows of a file. */
  readonly form?: "tensor" | "range" | "complements";
  /** Whether a variable was declared binary, so that no later bound takes it outside [0, 1]. */
  readonly isBinary?: boolean;
}

/** Variables of which at most one (type 1), or at most two neighbours (type 2), may differ from zero. */
export interface SpecialOrderedSet {
  readonly type: 1 | 2;
  /** Positions of variables, in order of their weights. */
  readonly members: Int32Array;
  readonly weights: Float64Array;
}

/** A traced callback. Its `variable` leaves read its arguments, laid end to end, and it has no parameters. */
export interface Body {
  readonly graph: Graph;
  readonly result: number;
  readonly arguments: readonly Shape[];
}

/**
 * The call of a scan, whose shape is [count, ...state]. It has an operand for each argument of its body: the initial
 * state, then `sliced` operands with a row for each step, then the expressions that the callback closed over.
 */
export interface Recurrence extends Call {
  readonly kind: "scan";
  readonly body: Body;
  readonly count: number;
  readonly sliced: number;
  /** Where it is an `integrate`, the steps to an interval. The first sliced operands are then their times and lengths. */
  readonly steps?: number;
}

/** The differential equation behind some of a model's variables and rows, which `trajectoryNames` names. */
export interface TrajectoryData {
  /** The name of the variable that holds the states at the times. */
  readonly name: string;
  readonly degree: number;
  /** Its arguments are the state, the time, the input, and then the expressions that the callback closed over. */
  readonly slope: Body;
  /** The nodes of the times, of the inputs (a number if there are none), and of those expressions. */
  readonly operands: readonly number[];
  /** The node of the initial state, or −1 where that is free. */
  readonly initial: number;
  /** Whether no start was given, so that a solve begins from a simulation. */
  readonly simulated: boolean;
}

/**
 * A row and a partner that lies between `lower` and `upper`. The row may be above 0 only while the partner is at
 * `lower`, and below 0 only while it is at `upper`. The row's own limits rule out a sign whose end is infinite.
 */
export interface ComplementaryPair {
  readonly row: number;
  /** The position of a variable, or of another row of the same constraint. */
  readonly partner: number;
  readonly partnerKind: "variable" | "row";
  readonly lower: number;
  readonly upper: number;
}

/** What `unfix` needs: the value of each fixed variable or else NaN, and the bounds that each has when it is free. */
export interface Fixing {
  readonly values: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** All that a model says. Variables, parameters and rows are each one flat vector, in order of declaration. */
export interface ModelData {
  readonly graph: Graph;
  readonly variables: readonly Block[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Absent if no variable is fixed. One that is has its value for both `lower` and `upper`. */
  readonly fixing?: Fixing;
  /** The start as it was given, which may lie outside the bounds. */
  readonly start: Float64Array;
  /** 1 for each variable that must be a whole number. Absent if there is none. */
  readonly integer?: Uint8Array;
  /** Absent if there is none. Only files have them. */
  readonly orderedSets?: readonly SpecialOrderedSet[];
  /** Each variable's typical size, or 0 where none was given. Absent if none was. */
  readonly scale?: Float64Array;
  readonly parameters: readonly Block[];
  /** The one part that changes: `Parameter.set` writes here. */
  readonly parameterValues: Float64Array;
  /** The objective's node, or −1 where the model asks only for a feasible point. */
  readonly objective: number;
  /** 1 to minimise, −1 to maximise. */
  readonly sense: 1 | -1;
  readonly constraints: readonly Block[];
  /** The rows are the elements of these nodes, one node after another. */
  readonly rowNodes: Int32Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** Each row's typical size, or 0 where none was given. Absent if none was. */
  readonly rowScale?: Float64Array;
  /** Absent if there is none. */
  readonly complementarity?: readonly ComplementaryPair[];
  /** Estimates of the duals in AMPL's sign, where a file gave them. */
  readonly startDuals?: Float64Array;
  /** Absent if there is none. */
  readonly trajectories?: readonly TrajectoryData[];
}
