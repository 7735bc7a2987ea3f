// Lowers a graph of scalars in one forward pass, which decides what is fused into terms and what gets a slot.

import type { Ints, int } from "@softwall/portable";
import { greater, lesser, truncate } from "@softwall/portable";
import {
  ADD_N,
  DIV,
  FEEDS_OBJECTIVE,
  FEEDS_ROWS,
  INTERMEDIATE,
  LINEAR,
  MUL,
  NONLINEAR,
  NUMBER,
  PARAMETER,
  PASSIVE,
  POW,
  SQUARE,
} from "./codes";
import { Collector } from "./collector";
import type { Parcel } from "./lists";
import type { Nodes } from "./nodes";
import { NO_SLOT, SHARED, UNFUSABLE } from "./nodes";
import { ScalarSums } from "./scalar-sums";

/** A larger operand gets slots of its own, since a term's second derivatives grow as the square of its size. */
const LARGEST_OPERAND: int = 32;
/** The same for a scalar sum, which is cheaper as linear entries once it has more than about four summands. */
const LARGEST_INNER_SUM: int = 12;
/** A shared node up to this size is worked out again by each user, which costs less than a slot and its gradient. */
const LARGEST_REPEATED: int = 8;

export class ScalarLowering {
  protected readonly nodes: Nodes;
  protected readonly collector: Collector;
  protected readonly scalars: ScalarSums;
  private readonly variableCount: int;
  private readonly firstRow: int;
  private readonly objectiveSlot: int;
  private readonly firstTensorCode: int;

  constructor(nodes: Nodes, variableCount: int, firstRow: int, objectiveSlot: int, firstTensorCode: int) {
    const collector = new Collector(firstRow - 1, objectiveSlot + 1);
    this.nodes = nodes;
    this.collector = collector;
    this.scalars = new ScalarSums(nodes, collector);
    this.variableCount = variableCount;
    this.firstRow = firstRow;
    this.objectiveSlot = objectiveSlot;
    this.firstTensorCode = firstTensorCode;
  }

  /** Gives the collector's parcel, followed by the highest degree of the rows and the degree of the objective. */
  run(objective: int, rowNodes: Ints, rowNodeCount: int): Parcel {
    const nodes = this.nodes;
    if (objective >= 0) nodes.use(objective, FEEDS_OBJECTIVE);
    for (let k = 0; k < rowNodeCount; k++) nodes.use(rowNodes[k], FEEDS_ROWS);
    nodes.spreadUsage();
    this.visitNodes();
    const rowDegree = this.addRows(rowNodes, rowNodeCount);
    this.collector.role = FEEDS_OBJECTIVE;
    if (objective >= 0) this.add(objective, this.objectiveSlot);
    const parcel = this.collector.finish();
    parcel.put(rowDegree);
    parcel.put(objective >= 0 ? nodes.degree[objective] : 0);
    return parcel;
  }

  /** Adds the node's elements to the slots from `first` on, and returns how many there are. */
  protected add(node: int, first: int): int {
    this.scalars.add(node, first, 1);
    return 1;
  }

  /** Gives a node an intermediate that holds its value, unless it is a number or has a slot. */
  protected store(node: int): void {
    if (this.nodes.slot[node] !== NO_SLOT || this.nodes.isNumber(node)) return;
    const slot = this.collector.allocate(1, this.roleOf(node));
    this.add(node, slot);
    this.nodes.setSlot(node, slot);
    this.collector.setLevel(slot, this.collector.readyLevel);
  }

  /** Visits a node that is neither a number nor elementwise: here a variable, a parameter or a linear row. */
  protected visitOther(node: int): void {
    const nodes = this.nodes;
    const data = truncate(nodes.data[node]);
    const isParameter = nodes.code[node] === PARAMETER;
    nodes.degree[node] = isParameter ? 0 : 1;
    if (nodes.code[node] !== LINEAR) this.placeRun(node, isParameter ? this.variableCount + data : data);
    else nodes.size[node] = lesser(3 * (nodes.linear.rowStart[data + 1] - nodes.linear.rowStart[data]) + 1, UNFUSABLE);
  }

  /** Notes that the node's elements are the slots from `first` on. */
  protected placeRun(node: int, first: int): void {
    this.nodes.setSlot(node, first);
  }

  protected roleOf(node: int): int {
    return this.nodes.degree[node] === 0 ? PASSIVE : INTERMEDIATE | (this.nodes.usage[node] & ~SHARED);
  }

  private visitNodes(): void {
    const nodes = this.nodes;
    for (let node = 0; node < nodes.count; node++) {
      const code = nodes.code[node];
      if (nodes.usage[node] === 0 || code === NUMBER) continue;
      if (code >= ADD_N && code < this.firstTensorCode) this.visitElementwise(node);
      else this.visitOther(node);
      if ((nodes.usage[node] & SHARED) !== 0 && nodes.size[node] > LARGEST_REPEATED) this.store(node);
    }
  }

  /** Returns the rows' highest degree. */
  private addRows(rowNodes: Ints, count: int): int {
    let degree = 0;
    this.collector.role = FEEDS_ROWS;
    for (let k = 0, slot = this.firstRow; k < count; k++) {
      slot += this.add(rowNodes[k], slot);
      degree = greater(degree, this.nodes.degree[rowNodes[k]]);
    }
    return degree;
  }

  protected visitElementwise(node: int): void {
    const nodes = this.nodes;
    const additive = nodes.isAdditive(node);
    const first = nodes.operandStart[node];
    const end = nodes.operandStart[node + 1];
    // Numbers have no size, so a sum counts its additions.
    let size = greater(end - first - 1, 1);
    let degree = 0;
    for (let k = first; k < end; k++) {
      const operand = nodes.operands[k];
      if (!additive && this.isTooLarge(operand)) this.store(operand);
      size = lesser(size + nodes.size[operand], UNFUSABLE);
      degree = greater(degree, nodes.degree[operand]);
    }
    nodes.size[node] = size;
    nodes.degree[node] = additive || degree === 0 ? degree : lesser(this.degreeOf(node), NONLINEAR);
  }

  private isTooLarge(operand: int): boolean {
    const size = this.nodes.size[operand];
    return size > LARGEST_OPERAND || (size > LARGEST_INNER_SUM && this.isScalarSum(operand));
  }

  protected isScalarSum(node: int): boolean {
    return this.nodes.code[node] === LINEAR || this.nodes.isAdditive(node);
  }

  /** The degree of an operation that is not additive, on operands that are not all constant. */
  private degreeOf(node: int): int {
    const nodes = this.nodes;
    const code = nodes.code[node];
    const first = nodes.degree[nodes.operand(node, 0)];
    if (code === SQUARE) return 2 * first;
    if (code !== MUL && code !== DIV && code !== POW) return NONLINEAR;
    const second = nodes.operand(node, 1);
    if (code === MUL) return first + nodes.degree[second];
    if (code === DIV) return nodes.degree[second] === 0 ? first : NONLINEAR;
    const exponent = nodes.isNumber(second) ? nodes.data[second] : 0.0;
    return exponent === 1 ? first : exponent === 2 ? 2 * first : NONLINEAR;
  }
}
