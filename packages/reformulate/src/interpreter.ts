// Evaluates nodes one tensor at a time, with no compilation, in real numbers or in any other arithmetic.
import {
  aroundAxis,
  broadcastTo,
  type Call,
  type ElementwiseOperation,
  type Graph,
  isElementwise,
  isMove,
  isReduction,
  joinValues,
  operandsOf,
  operationOf,
  REDUCTION_RULES,
  type Reduction,
  RULES,
  ruleOf,
  shapeOf,
  sizeOf,
} from "@softwall/model";
import { visitNeeded } from "./nodes";
import { factorsOf, positionsOf } from "./positions";

/** What scalars are, and how they combine. Each is held as a number: its value, or an index into a table. */
export interface Arithmetic {
  /** The scalar for a real number. */
  number(value: number): number;
  apply(operation: ElementwiseOperation, a: number, b: number, c: number): number;
  reduce(reduction: Reduction, line: Float64Array): number;
  /** a·b as a term of a sum. */
  term(a: number, b: number): number;
  /** `evaluate` makes the call on real numbers. */
  call(call: Call, input: Float64Array, evaluate: (input: Float64Array) => Float64Array): Float64Array;
}

const REAL: Arithmetic = {
  number: (value) => value,
  apply: (operation, a, b, c) => RULES[operation].value(a, b, c),
  reduce: (reduction, line) => REDUCTION_RULES[reduction].value(line),
  term: (a, b) => a * b,
  call: (_, input, evaluate) => evaluate(input),
};

function run(values: Float64Array, first: number, size: number, kind: string): Float64Array {
  if (first + size <= values.length) return values.subarray(first, first + size);
  throw new RangeError(`The expression uses a ${kind} that was declared after the solve. Solve the model again.`);
}

/** The values of a graph's nodes at one point. Each is computed when it is first needed, and kept. */
export class Interpreter {
  /** A scalar is kept as a number, which takes a tenth of the memory of an array. */
  private readonly known: (number | Float64Array)[];

  /** `x` holds scalars of the arithmetic, and `parameterValues` real numbers. */
  constructor(
    private readonly graph: Graph,
    private readonly x: Float64Array,
    private readonly parameterValues: Float64Array,
    private readonly arithmetic = REAL,
  ) {
    this.known = new Array(graph.size);
  }

  /** A node's elements in row-major order, or a sparse matrix's entries. They may be a view of the point or of a constant. */
  values(node: number): Float64Array {
    const values = this.lookUp(node);
    return typeof values === "number" ? Float64Array.of(values) : values;
  }

  /** One element of a node. */
  at(node: number, position: number): number {
    const values = this.lookUp(node);
    return typeof values === "number" ? values : values[position];
  }

  private readonly isKnown = (node: number): boolean => this.known[node] !== undefined;

  private readonly learn = (node: number): void => {
    const values = this.compute(node);
    this.known[node] = typeof values !== "number" && this.graph.shapeId[node] === 0 ? values[0] : values;
  };

  private lookUp(root: number): number | Float64Array {
    if (!this.isKnown(root)) visitNeeded(this.graph, root, this.isKnown, this.learn);
    return this.known[root];
  }

  private compute(node: number): number | Float64Array {
    const { graph, arithmetic } = this;
    const [operation, data, operands] = [operationOf(graph, node), graph.data[node], operandsOf(graph, node)];
    const size = sizeOf(shapeOf(graph, node));
    if (isElementwise(operation)) return this.elementwise(operation, node, operands);
    if (isReduction(operation)) return this.reduce(operation, operands[0], data);
    if (operation === "reshape") return this.values(operands[0]);
    if (operation === "element") return this.at(operands[0], data);
    if (isMove(operation)) {
      const [values, positions] = [this.joined(operands), positionsOf(graph, node)];
      return new Float64Array(size).map((_, k) => values[positions[k]]);
    }
    switch (operation) {
      case "number":
        return arithmetic.number(data);
      case "constant":
        return this.numbers(graph.tensors[data]);
      case "sparse":
        return this.numbers(graph.matrices[data].value);
      case "variable":
        return run(this.x, data, size, "variable");
      case "parameter":
        return this.numbers(run(this.parameterValues, data, size, "parameter"));
      case "linear":
        return this.linear(data);
      case "addN":
        return this.addN(operands, size);
      case "cumsum":
        return this.cumsum(operands[0], data);
      case "call":
        return this.call(node, operands);
      case "matMul":
        return this.matMul(node, operands, size);
    }
  }

  private numbers(values: Float64Array): Float64Array {
    return this.arithmetic === REAL ? values : values.map((value) => this.arithmetic.number(value));
  }

  private joined(nodes: readonly number[]): Float64Array {
    return joinValues(nodes.map((node) => this.values(node)));
  }

  private elementwise(operation: ElementwiseOperation, node: number, operands: number[]): number | Float64Array {
    const { graph, arithmetic } = this;
    const shape = shapeOf(graph, node);
    if (shape.length === 0) {
      const [a, b = a, c = a] = operands.map((operand) => this.at(operand, 0));
      return arithmetic.apply(operation, a, b, c);
    }
    const [a, b = a, c = a] = operands.map((operand) =>
      broadcastTo({ shape: shapeOf(graph, operand), values: this.values(operand) }, shape),
    );
    return a.map((first, k) => arithmetic.apply(operation, first, b[k], c[k]));
  }

  private reduce(reduction: Reduction, operand: number, axis: number): Float64Array {
    const [before, length, after] = aroundAxis(shapeOf(this.graph, operand), axis);
    const [values, line] = [this.values(operand), new Float64Array(length)];
    return new Float64Array(before * after).map((_, k) => {
      const first = Math.floor(k / after) * length * after + (k % after);
      for (let j = 0; j < length; j++) line[j] = values[first + j * after];
      return this.arithmetic.reduce(reduction, line);
    });
  }

  private linear(row: number): number {
    const { rowStart, column, value } = this.graph.linear;
    const coefficients = this.numbers(value.subarray(rowStart[row], rowStart[row + 1]));
    const terms = coefficients.map((factor, k) => this.arithmetic.term(factor, this.x[column[rowStart[row] + k]]));
    return this.arithmetic.reduce("sum", terms);
  }

  private addN(operands: readonly number[], size: number): Float64Array {
    const line = new Float64Array(operands.length);
    return new Float64Array(size).map((_, position) => {
      for (let k = 0; k < line.length; k++) line[k] = this.at(operands[k], position);
      return this.arithmetic.reduce("sum", line);
    });
  }

  private cumsum(operand: number, axis: number): Float64Array {
    const [, length, after] = aroundAxis(shapeOf(this.graph, operand), axis);
    const sums = this.values(operand).slice();
    for (let k = 0; k < sums.length; k++) {
      if (Math.floor(k / after) % length > 0) sums[k] = this.arithmetic.apply("add", sums[k - after], sums[k], 0);
    }
    return sums;
  }

  private call(node: number, nodes: readonly number[]): Float64Array {
    const { graph } = this;
    const [call, shape] = [graph.calls[graph.data[node]], shapeOf(graph, node)];
    const site = { call, shape, operands: nodes.map((one) => shapeOf(graph, one)), active: nodes.map(() => false) };
    return this.arithmetic.call(call, this.joined(nodes), (input) => {
      const out = new Float64Array(sizeOf(shape));
      ruleOf(call).open(site).evaluate(input, out);
      return out;
    });
  }

  private matMul(node: number, operands: readonly number[], size: number): Float64Array {
    const { graph, arithmetic } = this;
    const [left, right] = operands.map((operand) => this.values(operand));
    const [factors, terms] = [factorsOf(graph, node), new Float64Array(shapeOf(graph, operands[0])[1])];
    return new Float64Array(size).map((_, position) => {
      let count = 0;
      factors(position, (a, b) => {
        terms[count++] = arithmetic.term(left[a], right[b]);
      });
      return arithmetic.reduce("sum", terms.subarray(0, count));
    });
  }
}

/** The elements of one node at the point `x`, in a new array. Only the nodes that it needs are read. */
export function evaluateNode(graph: Graph, node: number, x: Float64Array, parameterValues: Float64Array): Float64Array {
  return new Interpreter(graph, x, parameterValues).values(node).slice();
}
