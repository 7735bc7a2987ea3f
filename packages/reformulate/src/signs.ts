// The signs that a node can take while the variables are within their bounds.
import {
  ANY_SIGN,
  CODE,
  isMove,
  type ModelData,
  operandsOf,
  operationOf,
  PROPERTIES,
  shapeOf,
  signBetween,
  signOfMagnitude,
  signOfProduct,
  signOfSum,
  sizeOf,
  ZERO,
} from "@softwall/model";
import { Interpreter } from "./interpreter";
import { type Element, markVarying, visitNeeded } from "./nodes";
import { baseOfSquare } from "./squares";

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
      signs = signOfSum(
        signs,
        signOfProduct(signBetween(value[k], value[k]), signBetween(lower[column[k]], upper[column[k]])),
      );
    }
    return signs;
  }

  private compute(node: number): number {
    const { graph } = this.data;
    const operation = operationOf(graph, node);
    if (operation === "sparse") return ZERO | this.ofElements(node, this.fixed.values(node).length);
    if (operation === "variable" || !this.varies[node]) return this.ofElements(node, sizeOf(shapeOf(graph, node)));
    const signs = operandsOf(graph, node).map((operand) => this.known[operand]);
    if (operation === "linear") return this.ofLinear(graph.data[node]);
    if (baseOfSquare(graph, node) !== undefined) return signOfMagnitude(signs[0]);
    if (isMove(operation)) return signs.reduce((all, one) => all | one);
    if (operation === "addN") return signs.reduce(signOfSum);
    return PROPERTIES[operation].sign?.(signs[0], signs[1], signs[2]) ?? ANY_SIGN;
  }
}
