// What the lowering knows of each node: who uses it, its degree in the variables, and where its value lies.
import { CODE, type Graph, type ModelData, type Shape } from "@softwall/model";
import { FEEDS_OBJECTIVE, FEEDS_ROWS } from "../program";
import { addressOf, rowMajor } from "../view";
import { type Placed, placed, placedNumber } from "./program-builder";

/** Beside the `FEEDS` flags in a node's usage: it is used more than once. */
export const SHARED = 8;
/** The degree of all that is not a polynomial of degree 2 or less. */
export const NONLINEAR = 3;
/** The size of all that is too large to be part of a term, or is not elementwise. */
export const UNFUSABLE = 255;

const { add, sub, neg, addN, mul, div, number } = CODE;

export class Nodes {
  readonly graph: Graph;
  /** Flags for each node, and 0 for one that nothing needs. */
  readonly usage: Uint8Array;
  readonly degree: Uint8Array;
  /** The operations and slots that the node would bring to a term. */
  readonly size: Uint8Array;
  /** The slot of a scalar that has one, and otherwise −1. */
  readonly slot: Int32Array;
  /** The level from which a scalar's slot may be read. */
  readonly level: Int32Array;
  private readonly tensors = new Map<number, Placed>();

  constructor(data: ModelData) {
    const { size } = data.graph;
    this.graph = data.graph;
    this.usage = findUsage(data);
    this.degree = new Uint8Array(size);
    this.size = new Uint8Array(size);
    this.slot = new Int32Array(size).fill(-1);
    this.level = new Int32Array(size);
  }

  shape(node: number): Shape {
    return this.graph.shapes[this.graph.shapeId[node]];
  }

  operand(node: number, k: number): number {
    return this.graph.operands[this.graph.operandStart[node] + k];
  }

  /** Whether the node is a sum of its operands times numbers. */
  isAdditive(node: number): boolean {
    const { code, operands, operandStart } = this.graph;
    const operation = code[node];
    if (operation !== mul && operation !== div) {
      return operation === add || operation === sub || operation === addN || operation === neg;
    }
    const first = operandStart[node];
    return code[operands[first + 1]] === number || (operation === mul && code[operands[first]] === number);
  }

  /** Pushes the summands of an additive node, the first on top, with their numbers times `coefficient`. */
  pushSummands(node: number, coefficient: number, summands: number[], coefficients: number[]): void {
    const { code, operands, operandStart, data } = this.graph;
    const operation = code[node];
    const first = operandStart[node];
    if (operation === mul || operation === div) {
      const scaled = code[operands[first + 1]] === number ? 0 : 1;
      const factor = data[operands[first + 1 - scaled]];
      summands.push(operands[first + scaled]);
      coefficients.push(operation === mul ? coefficient * factor : coefficient / factor);
      return;
    }
    for (let k = operandStart[node + 1] - 1; k >= first; k--) {
      summands.push(operands[k]);
      coefficients.push(operation === neg || (operation === sub && k > first) ? -coefficient : coefficient);
    }
  }

  /** Where the node's value lies, if it is a number or has been placed. */
  place(node: number): Placed | undefined {
    if (this.graph.shapeId[node] !== 0) return this.tensors.get(node);
    if (this.graph.code[node] === number) return placedNumber(this.graph.data[node]);
    if (this.slot[node] < 0) return undefined;
    return placed(rowMajor([], this.slot[node]), null, this.degree[node] > 0, this.level[node]);
  }

  /** A scalar's place must be a slot. */
  setPlace(node: number, place: Placed): void {
    this.size[node] = 1;
    if (this.graph.shapeId[node] === 0) this.setSlot(node, addressOf(place.view, 0), place.level);
    else this.tensors.set(node, place);
  }

  setSlot(node: number, slot: number, level: number): void {
    this.size[node] = 1;
    this.slot[node] = slot;
    this.level[node] = level;
  }
}

function findUsage({ graph, objective, rowNodes }: ModelData): Uint8Array {
  const { operands, operandStart } = graph;
  const usage = new Uint8Array(graph.size);
  if (objective >= 0) usage[objective] = FEEDS_OBJECTIVE;
  for (let k = 0; k < rowNodes.length; k++)
    usage[rowNodes[k]] |= usage[rowNodes[k]] === 0 ? FEEDS_ROWS : FEEDS_ROWS | SHARED;
  passUsageDown(usage, operandStart, operands);
  return usage;
}

function passUsageDown(usage: Uint8Array, operandStart: Int32Array, operands: Int32Array): void {
  for (let node = usage.length - 1; node >= 0; node--) {
    const feeds = usage[node] & ~SHARED;
    if (feeds === 0) continue;
    for (let k = operandStart[node], end = operandStart[node + 1]; k < end; k++) {
      const operand = operands[k];
      usage[operand] |= usage[operand] === 0 ? feeds : feeds | SHARED;
    }
  }
}
