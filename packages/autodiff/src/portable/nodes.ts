// A graph's arrays, and what the lowering knows of each node: who uses it, its degree, and where its value lies.

import type { Bytes, Ints, int, Reals } from "@softwall/portable";
import { bytes, ints } from "@softwall/portable";
import { ADD, ADD_N, DIV, MUL, NEG, NUMBER, SUB } from "./codes";
import type { IntList, RealList } from "./lists";

/** Beside the `FEEDS` flags in a node's usage: it is used more than once. */
export const SHARED: int = 8;
/** The size of all that is too large to be part of a term, or is not elementwise. */
export const UNFUSABLE: int = 255;
/** The slot of a node that has none. */
export const NO_SLOT: int = -1;

/** The rows that `linear` nodes name. */
export class LinearRows {
  readonly rowStart: Ints;
  readonly column: Ints;
  readonly value: Reals;

  constructor(rowStart: Ints, column: Ints, value: Reals) {
    this.rowStart = rowStart;
    this.column = column;
    this.value = value;
  }
}

export class Nodes {
  readonly count: int;
  readonly code: Bytes;
  readonly operandStart: Ints;
  readonly operands: Ints;
  readonly data: Reals;
  readonly linear: LinearRows;
  /** Flags for each node, and 0 for one that nothing needs. */
  readonly usage: Bytes;
  /** Each node's degree in the variables. */
  readonly degree: Bytes;
  /** The operations and slots that each node would bring to a term. */
  readonly size: Bytes;
  /** Each scalar's slot. */
  readonly slot: Ints;

  constructor(count: int, code: Bytes, operandStart: Ints, operands: Ints, data: Reals, linear: LinearRows) {
    this.count = count;
    this.code = code;
    this.operandStart = operandStart;
    this.operands = operands;
    this.data = data;
    this.linear = linear;
    this.usage = bytes(count);
    this.degree = bytes(count);
    this.size = bytes(count);
    this.slot = ints(count);
  }

  use(node: int, feeds: int): void {
    const before = this.usage[node];
    this.usage[node] = before === 0 ? feeds : before | feeds | SHARED;
  }

  /** Passes each node's usage on to its operands. */
  spreadUsage(): void {
    for (let node = this.count - 1; node >= 0; node--) {
      const feeds = this.usage[node] & ~SHARED;
      this.slot[node] = NO_SLOT;
      if (feeds === 0) continue;
      for (let k = this.operandStart[node]; k < this.operandStart[node + 1]; k++) this.use(this.operands[k], feeds);
    }
  }

  operand(node: int, k: int): int {
    return this.operands[this.operandStart[node] + k];
  }

  isNumber(node: int): boolean {
    return this.code[node] === NUMBER;
  }

  /** Whether the node is a sum of its operands times numbers. */
  isAdditive(node: int): boolean {
    const code = this.code[node];
    if (code !== MUL && code !== DIV) return code === ADD || code === SUB || code === ADD_N || code === NEG;
    return this.isNumber(this.operand(node, 1)) || (code === MUL && this.isNumber(this.operand(node, 0)));
  }

  /** Pushes the summands of an additive node, the first on top, with their numbers times `coefficient`. */
  pushSummands(node: int, coefficient: number, summands: IntList, coefficients: RealList): void {
    const code = this.code[node];
    if (code === MUL || code === DIV) {
      const scaled = this.isNumber(this.operand(node, 1)) ? 0 : 1;
      const factor = this.data[this.operand(node, 1 - scaled)];
      summands.push(this.operand(node, scaled));
      coefficients.push(code === MUL ? coefficient * factor : coefficient / factor);
      return;
    }
    const first = this.operandStart[node];
    for (let k = this.operandStart[node + 1] - 1; k >= first; k--) {
      summands.push(this.operands[k]);
      coefficients.push(code === NEG || (code === SUB && k > first) ? -coefficient : coefficient);
    }
  }

  setSlot(node: int, slot: int): void {
    this.size[node] = 1;
    this.slot[node] = slot;
  }
}
