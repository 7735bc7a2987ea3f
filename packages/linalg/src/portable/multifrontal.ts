// Supernodal LDLᵀ by the multifrontal method of Duff and Reid, in a fixed order or with pivoting.
//
// Each node of the assembly tree sums its columns of the matrix and its children's updates into a dense front, and
// eliminates those columns. A pivot that is too small there is delayed: it joins the parent's front, and is tried
// again.

import { greater, type Ints, type int, ints, type Reals } from "@softwall/portable";
import { frontCost } from "./amalgamation";
import { AssemblyTree } from "./assembly-tree";
import type { Elimination } from "./elimination";
import { FIXED_ORDER, Front } from "./front";
import { NONE } from "./lists";
import { Supernodes, storedEntries } from "./supernodes";
import { triangle, UpdateStack } from "./updates";

/**
 * Delays may multiply the cost of the fronts so far by this much, beyond an allowance, before an attempt is given up.
 */
const DELAY_GROWTH = 8.0;

export const FAILED: int = -1;
export const TOO_COSTLY: int = -2;

export class MultifrontalFactor {
  /** The cost of all the fronts when no pivot is delayed. */
  plannedCost: number = 0;
  private readonly tree: AssemblyTree;
  private readonly front: Front = new Front();
  private readonly updates: UpdateStack;
  private readonly supernodes: Supernodes;
  /** Each row's position in the current front. */
  private readonly place: Ints;

  /** L gets `room` times the memory that the fixed order needs. */
  constructor(start: Ints, index: Ints, elimination: Elimination, room: int = 1) {
    const tree = new AssemblyTree(start, index, elimination);
    this.tree = tree;
    this.updates = new UpdateStack(tree.count);
    this.supernodes = new Supernodes(elimination.size, tree.count);
    this.place = ints(elimination.size);
    this.reserve(room);
  }

  factor(values: Reals, negativeLimit: int): int {
    return this.attempt(values, negativeLimit, FIXED_ORDER, Infinity);
  }

  solve(b: Reals): void {
    this.supernodes.solve(b);
  }

  /** Returns the number of negative eigenvalues, `FAILED`, or `TOO_COSTLY` before a front that it cannot afford. */
  attempt(values: Reals, negativeLimit: int, threshold: number, allowance: number): int {
    const tree = this.tree;
    const front = this.front;
    this.updates.clear();
    this.supernodes.clear();
    let negatives = 0;
    let budget = allowance;
    for (let node = 0; node < tree.count; node++) {
      const delayed = this.updates.countDelayed(tree.children[node]);
      const candidates = delayed + tree.pivots(node);
      budget += DELAY_GROWTH * frontCost(tree.pivots(node), tree.below(node));
      if (delayed > 0 && frontCost(candidates, tree.below(node)) > budget) return TOO_COSTLY;
      this.beginFront(node, delayed);
      this.assemble(node, values);
      if (!front.eliminate(candidates, threshold, negativeLimit - negatives)) return FAILED;
      negatives += front.negatives;
      budget -= frontCost(front.eliminated, front.size - front.eliminated);
      if (front.eliminated > 0) this.supernodes.append(front, tree.order);
      if (tree.parent[node] !== NONE) this.updates.push(front, candidates - front.eliminated);
      else if (front.eliminated < candidates) return FAILED;
    }
    return negatives;
  }

  /** Takes all the memory that the fixed order needs, with that for L `room` times over. */
  private reserve(room: int): void {
    const tree = this.tree;
    const childUpdates = ints(tree.count);
    let largestFront = 0;
    let entries = 0;
    let stacked = 0;
    let mostStacked = 0;
    for (let node = 0; node < tree.count; node++) {
      const pivots = tree.pivots(node);
      const below = tree.below(node);
      largestFront = greater(largestFront, pivots + below);
      entries += storedEntries(pivots, pivots + below);
      stacked += triangle(below) - childUpdates[node];
      mostStacked = greater(mostStacked, stacked);
      if (tree.parent[node] !== NONE) childUpdates[tree.parent[node]] += triangle(below);
      this.plannedCost += frontCost(pivots, below);
    }
    this.front.reserve(largestFront);
    this.updates.values.reserve(mostStacked);
    this.supernodes.values.reserve(room * entries);
    this.supernodes.rows.reserve(room * (tree.firstColumn[tree.count] + tree.belowStart[tree.count]));
  }

  /** The delayed rows come first, then the node's own, then those below: so each child's rows keep their order. */
  private beginFront(node: int, delayed: int): void {
    const tree = this.tree;
    const front = this.front;
    front.reset(delayed + tree.pivots(node) + tree.below(node));
    const rows = front.rows;
    if (delayed > 0) this.updates.listDelayed(tree.children[node], rows);
    let size = delayed;
    for (let row = tree.firstColumn[node]; row < tree.firstColumn[node + 1]; row++) rows[size++] = row;
    for (let p = tree.belowStart[node]; p < tree.belowEnd[node]; p++) rows[size++] = tree.belowRows[p];
    for (let i = 0; i < size; i++) this.place[rows[i]] = i;
  }

  private assemble(node: int, values: Reals): void {
    const tree = this.tree;
    const place = this.place;
    const entries = this.front.entries;
    const index = tree.matrix.index;
    const source = tree.matrix.source;
    for (let j = tree.firstColumn[node]; j < tree.firstColumn[node + 1]; j++) {
      const column = place[j] * this.front.stride;
      const end = tree.matrix.start[j + 1];
      for (let p = tree.matrix.start[j]; p < end; p++) entries[column + place[index[p]]] = values[source[p]];
    }
    for (let child = 0; child < tree.children[node]; child++) this.updates.popInto(this.front, place);
  }
}
