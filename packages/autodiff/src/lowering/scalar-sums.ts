// Splits a scalar at its sums into a constant, linear entries and small terms. It makes no object for any of them.
import { CODE } from "@softwall/model";
import { type Nodes, UNFUSABLE } from "./nodes";
import type { ProgramBuilder } from "./program-builder";

const { add, addN, mul, pow, number, linear } = CODE;

export class ScalarSums {
  private readonly summands: number[] = [];
  private readonly coefficients: number[] = [];
  private readonly unspelled: number[] = [];

  /** `defer` takes each summand that comes from a tensor, such as a sum along an axis. */
  constructor(
    private readonly nodes: Nodes,
    private readonly builder: ProgramBuilder,
    private readonly defer: (node: number, target: number, coefficient: number) => void,
  ) {}

  /** Adds scale·root to slot `target`. */
  add(root: number, target: number, scale: number): void {
    const { nodes, builder, summands, coefficients } = this;
    const { slot, degree, level, graph } = nodes;
    let constant = 0;
    summands.push(root);
    coefficients.push(scale);
    while (summands.length > 0) {
      const node = summands.pop() as number;
      const coefficient = coefficients.pop() as number;
      if (slot[node] >= 0) builder.addLinear(target, slot[node], coefficient, degree[node] > 0, level[node]);
      else if (graph.code[node] === number) constant += coefficient * graph.data[node];
      else if (graph.code[node] === linear) this.addLinearRow(graph.data[node], target, coefficient);
      else if (nodes.isAdditive(node)) nodes.pushSummands(node, coefficient, summands, coefficients);
      else if (nodes.size[node] === UNFUSABLE) this.defer(node, target, coefficient);
      else builder.addScalarTerm(target, degree[node] > 0, this.spell(node, coefficient));
    }
    builder.addConstant(target, constant);
  }

  private addLinearRow(row: number, target: number, coefficient: number): void {
    const { rowStart, column, value } = this.nodes.graph.linear;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      this.builder.addLinear(target, column[k], coefficient * value[k], true, 0);
    }
  }

  /** Gives the tokens of coefficient·root to the builder's groups, and returns the term's level. */
  private spell(root: number, coefficient: number): number {
    const { slot, degree, level, graph } = this.nodes;
    const { code, data, operands, operandStart } = graph;
    const { unspelled } = this;
    const terms = this.builder.scalarTerms;
    let highest = 0;
    terms.operation(mul);
    terms.constant(coefficient);
    unspelled.push(root);
    while (unspelled.length > 0) {
      const node = unspelled.pop() as number;
      // A constant exponent is on the stack as its complement.
      if (node < 0) terms.exponent(data[~node]);
      else if (slot[node] >= 0) {
        terms.slot(slot[node], degree[node] > 0);
        if (level[node] > highest) highest = level[node];
      } else if (code[node] === number) terms.constant(data[node]);
      else if (code[node] === linear) this.spellLinearRow(data[node]);
      else {
        const first = operandStart[node];
        let k = operandStart[node + 1] - 1;
        if (code[node] === addN) this.spellSum(k + 1 - first);
        else terms.operation(code[node]);
        if (code[node] === pow && code[operands[k]] === number) unspelled.push(~operands[k--]);
        while (k >= first) unspelled.push(operands[k--]);
      }
    }
    return highest;
  }

  /** The tokens that come before the summands of a sum. */
  private spellSum(count: number): void {
    if (count === 0) this.builder.scalarTerms.constant(0);
    for (let k = 1; k < count; k++) this.builder.scalarTerms.operation(add);
  }

  private spellLinearRow(row: number): void {
    const { rowStart, column, value } = this.nodes.graph.linear;
    const terms = this.builder.scalarTerms;
    this.spellSum(rowStart[row + 1] - rowStart[row]);
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      terms.operation(mul);
      terms.constant(value[k]);
      terms.slot(column[k], true);
    }
  }
}
