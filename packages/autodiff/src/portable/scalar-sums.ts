// Splits a scalar at its sums into a constant, linear entries and small terms.

import type { int } from "@softwall/portable";
import { greater, truncate } from "@softwall/portable";
import { ADD, ADD_N, LINEAR, MUL, NUMBER, POW } from "./codes";
import type { Collector } from "./collector";
import { IntList, RealList } from "./lists";
import type { Nodes } from "./nodes";
import { NO_SLOT, UNFUSABLE } from "./nodes";

export class ScalarSums {
  /** The summands that come from tensors, such as sums along an axis, which are left to the caller. */
  readonly deferred: IntList = new IntList();
  readonly deferredCoefficients: RealList = new RealList();
  private readonly nodes: Nodes;
  private readonly collector: Collector;
  private readonly summands: IntList = new IntList();
  private readonly coefficients: RealList = new RealList();
  private readonly unspelled: IntList = new IntList();

  constructor(nodes: Nodes, collector: Collector) {
    this.nodes = nodes;
    this.collector = collector;
  }

  /** Adds scale·root to slot `target`. */
  add(root: int, target: int, scale: number): void {
    const nodes = this.nodes;
    let constant = 0.0;
    this.summands.push(root);
    this.coefficients.push(scale);
    while (this.summands.length > 0) {
      const node = this.summands.pop();
      const coefficient = this.coefficients.pop();
      if (nodes.isNumber(node)) constant += coefficient * nodes.data[node];
      else this.addSummand(node, target, coefficient);
    }
    this.collector.addConstant(target, constant);
  }

  private addSummand(node: int, target: int, coefficient: number): void {
    const nodes = this.nodes;
    const active = nodes.degree[node] > 0;
    if (nodes.slot[node] !== NO_SLOT) {
      this.collector.addLinear(target, nodes.slot[node], coefficient, active, this.collector.levelOf(nodes.slot[node]));
    } else if (nodes.code[node] === LINEAR) this.addLinearRow(truncate(nodes.data[node]), target, coefficient);
    else if (nodes.isAdditive(node)) nodes.pushSummands(node, coefficient, this.summands, this.coefficients);
    else if (nodes.size[node] < UNFUSABLE) this.collector.addTerm(target, active, this.spell(node, coefficient));
    else {
      this.deferred.push(node);
      this.deferredCoefficients.push(coefficient);
    }
  }

  private addLinearRow(row: int, target: int, coefficient: number): void {
    const linear = this.nodes.linear;
    for (let k = linear.rowStart[row]; k < linear.rowStart[row + 1]; k++) {
      this.collector.addLinear(target, linear.column[k], coefficient * linear.value[k], true, 0);
    }
  }

  /** Gives the tokens of coefficient·root to the collector, and returns the term's level. */
  private spell(root: int, coefficient: number): int {
    const nodes = this.nodes;
    const term = this.collector.term;
    let level = 0;
    term.operation(MUL);
    term.constant(coefficient);
    this.unspelled.push(root);
    while (this.unspelled.length > 0) {
      const node = this.unspelled.pop();
      if (node < 0) term.exponent(nodes.data[~node]);
      else if (nodes.slot[node] !== NO_SLOT) {
        term.slot(nodes.slot[node], nodes.degree[node] > 0);
        level = greater(level, this.collector.levelOf(nodes.slot[node]));
      } else if (nodes.code[node] === NUMBER) term.constant(nodes.data[node]);
      else if (nodes.code[node] === LINEAR) this.spellLinearRow(truncate(nodes.data[node]));
      else this.spellOperation(node);
    }
    return level;
  }

  /** Leaves the operands to be spelled, with a constant exponent as the complement of its node. */
  private spellOperation(node: int): void {
    const nodes = this.nodes;
    const first = nodes.operandStart[node];
    let k = nodes.operandStart[node + 1] - 1;
    if (nodes.code[node] === ADD_N) this.spellSum(k + 1 - first);
    else this.collector.term.operation(nodes.code[node]);
    if (nodes.code[node] === POW && nodes.isNumber(nodes.operands[k])) this.unspelled.push(~nodes.operands[k--]);
    while (k >= first) this.unspelled.push(nodes.operands[k--]);
  }

  /** The tokens that come before the summands of a sum. */
  private spellSum(count: int): void {
    if (count === 0) this.collector.term.constant(0);
    for (let k = 1; k < count; k++) this.collector.term.operation(ADD);
  }

  private spellLinearRow(row: int): void {
    const linear = this.nodes.linear;
    const term = this.collector.term;
    this.spellSum(linear.rowStart[row + 1] - linear.rowStart[row]);
    for (let k = linear.rowStart[row]; k < linear.rowStart[row + 1]; k++) {
      term.operation(MUL);
      term.constant(linear.value[k]);
      term.slot(linear.column[k], true);
    }
  }
}
