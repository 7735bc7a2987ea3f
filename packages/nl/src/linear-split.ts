// Splits each function of a scalar graph into the linear and nonlinear parts that the format keeps apart.
import { CODE, type Graph, operandsOf } from "@softwall/model";

/** constant + Σ weights[k]·terms[k] + Σ coefficients[k]·x[columns[k]]. */
export interface SplitFunction {
  readonly constant: number;
  readonly terms: readonly number[];
  readonly weights: readonly number[];
  /** Every variable that the function depends on, in rising order. One that is only in `terms` has coefficient 0. */
  readonly columns: Int32Array;
  readonly coefficients: Float64Array;
}

export class LinearSplitter {
  /** Whether a node is opened into its operands. A shared nonlinear one is not, or each user would repeat its terms. */
  private readonly opens: Uint8Array;
  private readonly weight: Float64Array;
  /** The walk that last met each node. */
  private readonly metBy: Int32Array;
  private walks = 0;

  constructor(
    private readonly graph: Graph,
    roots: readonly number[],
  ) {
    this.opens = new Uint8Array(graph.size);
    this.weight = new Float64Array(graph.size);
    this.metBy = new Int32Array(graph.size);
    const uses = new Int32Array(graph.size);
    for (const node of roots) uses[node]++;
    for (const node of graph.operands) uses[node]++;
    const affine = new Uint8Array(graph.size);
    for (let node = 0; node < graph.size; node++) {
      const combines = this.isCombination(node);
      affine[node] = Number(
        this.isLeaf(node) || (combines && operandsOf(graph, node).every((operand) => affine[operand])),
      );
      this.opens[node] = Number(combines && (affine[node] === 1 || uses[node] === 1));
    }
  }

  split(root: number): SplitFunction {
    const { graph, weight, opens } = this;
    const variables = this.reach(root, () => true).filter((node) => graph.code[node] === CODE.variable);
    const nodes = Int32Array.from(this.reach(root, (node) => opens[node] === 1)).sort();
    weight[root] = 1;
    for (let k = nodes.length - 1; k >= 0; k--) if (opens[nodes[k]]) this.passWeightDown(nodes[k]);

    let constant = 0;
    const terms: number[] = [];
    for (const node of nodes) {
      if (opens[node] || weight[node] === 0 || graph.code[node] === CODE.variable) continue;
      if (graph.code[node] === CODE.number) constant += weight[node] * graph.data[node];
      else terms.push(node);
    }
    variables.sort((a, b) => graph.data[a] - graph.data[b]);
    const split = {
      constant,
      terms,
      weights: terms.map((node) => weight[node]),
      columns: Int32Array.from(variables, (node) => graph.data[node]),
      coefficients: Float64Array.from(variables, (node) => weight[node]),
    };
    for (const node of nodes) weight[node] = 0;
    return split;
  }

  private isLeaf(node: number): boolean {
    return this.graph.operandStart[node] === this.graph.operandStart[node + 1];
  }

  private isFactor(node: number): boolean {
    return this.graph.code[node] === CODE.number && Number.isFinite(this.graph.data[node]);
  }

  /** Whether a node is a sum of constant multiples of its operands. */
  private isCombination(node: number): boolean {
    const { code, data, operands, operandStart } = this.graph;
    const at = operandStart[node];
    if (code[node] === CODE.mul) return this.isFactor(operands[at]) || this.isFactor(operands[at + 1]);
    if (code[node] === CODE.div) return this.isFactor(operands[at + 1]) && data[operands[at + 1]] !== 0;
    return code[node] === CODE.add || code[node] === CODE.addN || code[node] === CODE.sub || code[node] === CODE.neg;
  }

  private passWeightDown(node: number): void {
    const { code, data, operands, operandStart } = this.graph;
    const { weight } = this;
    const a = operands[operandStart[node]];
    const b = operands[operandStart[node + 1] - 1];
    switch (code[node]) {
      case CODE.neg:
        weight[a] -= weight[node];
        break;
      case CODE.sub:
        weight[a] += weight[node];
        weight[b] -= weight[node];
        break;
      case CODE.mul:
        if (this.isFactor(a)) weight[b] += weight[node] * data[a];
        else weight[a] += weight[node] * data[b];
        break;
      case CODE.div:
        weight[a] += weight[node] / data[b];
        break;
      default:
        for (let k = operandStart[node]; k < operandStart[node + 1]; k++) weight[operands[k]] += weight[node];
    }
  }

  /** The nodes that can be reached from the root through nodes that `passes`. */
  private reach(root: number, passes: (node: number) => boolean): number[] {
    const { operands, operandStart } = this.graph;
    const walk = ++this.walks;
    const nodes = [root];
    for (let next = 0; next < nodes.length; next++) {
      const node = nodes[next];
      if (!passes(node)) continue;
      for (let k = operandStart[node]; k < operandStart[node + 1]; k++) {
        if (this.metBy[operands[k]] !== walk) nodes.push(operands[k]);
        this.metBy[operands[k]] = walk;
      }
    }
    return nodes;
  }
}
