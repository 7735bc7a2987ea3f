// The signs that a node can take while the variables are within their bounds.
import { CODE, type ModelData, type Operation, operandsOf, operationOf, shapeOf, sizeOf } from "@softwall/model";
import { Interpreter } from "./interpreter";
import { type Element, MOVES, markVarying, visitNeeded } from "./nodes";
import { baseOfSquare } from "./squares";

/** A set of possible signs is the union of these bits. */
export const NEGATIVE = 1;
export const ZERO = 2;
export const POSITIVE = 4;
const ANY_SIGN = NEGATIVE | ZERO | POSITIVE;

function signBetween(lower: number, upper: number): number {
  if (Number.isNaN(lower)) return ANY_SIGN;
  return (lower < 0 ? NEGATIVE : 0) | (lower <= 0 && upper >= 0 ? ZERO : 0) | (upper > 0 ? POSITIVE : 0);
}

function negated(a: number): number {
  return (a & ZERO) | (a & NEGATIVE ? POSITIVE : 0) | (a & POSITIVE ? NEGATIVE : 0);
}

function ofSum(a: number, b: number): number {
  const nonzero = (a | b) & ~ZERO;
  return nonzero === (NEGATIVE | POSITIVE) ? ANY_SIGN : nonzero | (a & b & ZERO);
}

function ofProduct(a: number, b: number): number {
  return (a & POSITIVE ? b : 0) | (a & NEGATIVE ? negated(b) : 0) | (a & ZERO);
}

function ofMagnitude(a: number): number {
  return (a | negated(a)) & ~NEGATIVE;
}

function ofMaximum(a: number, b: number): number {
  // The bits rise with the sign, so the lowest bit of a set is its least sign.
  const least = Math.max(a & -a, b & -b);
  return (a | b) & -least;
}

/** Operations each of whose elements has the sign of an element of an operand. */
const KEEPS_SIGNS = new Set<Operation>([
  ...MOVES,
  "expm1",
  "log1p",
  "sinh",
  "tanh",
  "asinh",
  "atan",
  "erf",
  "min",
  "max",
]);

/** Sign analysis: exact for each element of what no variable affects, and one set for the whole of other nodes. */
export class Signs {
  /** 1 for each node that depends on a variable. */
  readonly varies: Uint8Array;
  private readonly fixed: Interpreter;
  /** 0 until a node's signs are known. */
  private readonly known: Uint8Array;

  constructor(private readonly data: ModelData) {
    this.varies = markVarying(data.graph);
    this.fixed = new Interpreter(data.graph, new Float64Array(0), data.parameterValues);
    this.known = new Uint8Array(data.graph.size);
  }

  /** An element's value, or NaN if it depends on a variable. */
  fixedValue({ node, position }: Element): number {
    return this.varies[node] ? Number.NaN : this.fixed.at(node, position);
  }

  at(element: Element): number {
    const { graph, lower, upper } = this.data;
    const { node, position } = element;
    if (graph.code[node] === CODE.variable) {
      return signBetween(lower[graph.data[node] + position], upper[graph.data[node] + position]);
    }
    if (this.varies[node]) return this.of(node);
    const value = this.fixedValue(element);
    return signBetween(value, value);
  }

  /** The signs of all of a node's elements together. */
  of(root: number): number {
    const { known } = this;
    if (known[root]) return known[root];
    const learn = (node: number): void => {
      known[node] = this.compute(node) || ANY_SIGN;
    };
    visitNeeded(this.data.graph, root, (node) => known[node] !== 0, learn);
    return known[root];
  }

  private ofElements(node: number, count: number): number {
    let signs = 0;
    for (let position = 0; position < count && signs !== ANY_SIGN; position++) signs |= this.at({ node, position });
    return signs;
  }

  private ofLinear(row: number): number {
    const { graph, lower, upper } = this.data;
    const { rowStart, column, value } = graph.linear;
    let signs = ZERO;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      signs = ofSum(signs, ofProduct(signBetween(value[k], value[k]), signBetween(lower[column[k]], upper[column[k]])));
    }
    return signs;
  }

  private compute(node: number): number {
    const { graph } = this.data;
    const operation = operationOf(graph, node);
    if (operation === "sparse") return ZERO | this.ofElements(node, this.fixed.values(node).length);
    if (operation === "variable" || !this.varies[node]) return this.ofElements(node, sizeOf(shapeOf(graph, node)));
    const signs = operandsOf(graph, node).map((operand) => this.known[operand]);
    const [a, b] = signs;
    if (baseOfSquare(graph, node) !== undefined) return ofMagnitude(a);
    switch (operation) {
      case "linear":
        return this.ofLinear(graph.data[node]);
      case "neg":
        return negated(a);
      case "add":
      case "addN":
        return signs.reduce(ofSum);
      case "sub":
        return ofSum(a, negated(b));
      case "sum":
      case "cumsum":
        return ofSum(a, a);
      case "mul":
      case "div":
        return ofProduct(a, b);
      case "matMul":
        return ofSum(ofProduct(a, b), ofProduct(a, b));
      case "abs":
      case "norm":
      case "sqrt":
        return ofMagnitude(a);
      case "exp":
      case "cosh":
      case "sigmoid":
      case "softplus":
        return POSITIVE;
      case "pow":
      case "prod":
        return a & NEGATIVE ? ANY_SIGN : a | POSITIVE;
      case "relu":
        return ofMaximum(a, ZERO);
      case "maximum":
        return ofMaximum(a, b);
      case "minimum":
        return negated(ofMaximum(negated(a), negated(b)));
      case "where":
        return b | signs[2];
      default:
        return KEEPS_SIGNS.has(operation) ? signs.reduce((all, one) => all | one) : ANY_SIGN;
    }
  }
}
