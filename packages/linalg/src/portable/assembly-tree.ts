// The tree of fronts: the columns that each eliminates, and the rows that it holds.

import { beginWorkspace, type Ints, type int, ints, releaseWorkspace } from "@softwall/portable";
import { amalgamate, chainSiblings } from "./amalgamation";
import type { Elimination } from "./elimination";
import { copyOf, filled, inverseOf, lengthsToEnds, NONE } from "./lists";
import { PermutedTriangle } from "./permuted";

/** Supernodes in postorder. Rows and columns are numbered by their place in `order`. */
export class AssemblyTree {
  readonly count: int;
  readonly order: Ints;
  /** Node s eliminates the columns from `firstColumn[s]` up to `firstColumn[s + 1]`. */
  readonly firstColumn: Ints;
  readonly parent: Ints;
  readonly children: Ints;
  /** The rows below a node's columns, rising, from `belowStart[s]` up to `belowEnd[s]`. */
  readonly belowStart: Ints;
  readonly belowEnd: Ints;
  readonly belowRows: Ints;
  /** The matrix by columns. */
  readonly matrix: PermutedTriangle;

  constructor(start: Ints, index: Ints, elimination: Elimination) {
    const size = elimination.size;
    const node = ints(size);
    const columns = chainSiblings(elimination);
    const count = amalgamate(columns, node);
    const firstColumn = ints(count + 1);
    const parent = filled(count, NONE);
    const children = ints(count);
    const belowStart = ints(count + 1);
    for (let column = 0; column < size; column++) {
      const s = node[column];
      const above = columns.parent[column];
      firstColumn[s]++;
      if (above === NONE || node[above] === s) continue;
      parent[s] = node[above];
      children[node[above]]++;
      belowStart[s + 1] = columns.below[column];
    }
    for (let s = 0; s < count; s++) belowStart[s + 1] += belowStart[s];
    lengthsToEnds(firstColumn, count);
    const order = ints(size);
    for (let column = size - 1; column >= 0; column--) order[--firstColumn[node[column]]] = elimination.order[column];
    const position = inverseOf(order, size);

    this.count = count;
    this.order = order;
    this.firstColumn = firstColumn;
    this.parent = parent;
    this.children = children;
    this.belowStart = belowStart;
    this.belowEnd = copyOf(belowStart, count);
    this.belowRows = ints(belowStart[count]);
    this.matrix = new PermutedTriangle(size, start, index, position, false);
    const workspace = beginWorkspace();
    this.findRows(new PermutedTriangle(size, start, index, position, true), node);
    releaseWorkspace(workspace);
  }

  pivots(node: int): int {
    return this.firstColumn[node + 1] - this.firstColumn[node];
  }

  below(node: int): int {
    return this.belowEnd[node] - this.belowStart[node];
  }

  /** A row belongs to every front on the tree's paths from its entries up to its own node. */
  private findRows(byRows: PermutedTriangle, node: Ints): void {
    const end = this.belowEnd;
    const reachedBy = filled(this.count, NONE);
    for (let own = 0; own < this.count; own++) {
      for (let row = this.firstColumn[own]; row < this.firstColumn[own + 1]; row++) {
        node[row] = own;
        reachedBy[own] = row;
        for (let p = byRows.start[row]; p < byRows.start[row + 1]; p++) {
          for (let s = node[byRows.index[p]]; reachedBy[s] !== row; s = this.parent[s]) {
            reachedBy[s] = row;
            this.belowRows[end[s]++] = row;
          }
        }
      }
    }
  }
}
