// Groups the columns of L into supernodes, each eliminated within one dense front, and finds the rows of each front.
import type { Elimination } from "./elimination";
import { copyOf, filled, inverseOf, lengthsToEnds, NONE } from "./lists";
import type { Ints, int } from "./memory";
import { ints, real } from "./memory";
import { PermutedTriangle } from "./permuted";

// The time of a front, in a factorisation and the few solves that follow it, in units of one operation of the kernels.
/** Setting it up, whatever its size. */
const FRONT_COST = 2000.0;
/** Computing, storing and solving with an entry of L. */
const ENTRY_COST = 40.0;
/** Passing an entry of the update matrix to the parent. */
const UPDATE_COST = 20.0;

/** The time of a front that eliminates `pivots` columns and has `below` further rows. */
export function frontCost(pivots: int, below: int): number {
  const p = real(pivots);
  const b = real(below);
  const flops = p * (b * (b + p) + (p * p) / 3);
  return FRONT_COST + ENTRY_COST * p * (b + p / 2) + (UPDATE_COST * b * b) / 2 + flops;
}

/** Supernodes in postorder. Rows and columns are numbered by their place in `order`. */
export class AssemblyTree {
  readonly count: int;
  readonly order: Ints;
  /** Node s eliminates the columns from `firstColumn[s]` up to `firstColumn[s + 1]`. */
  readonly firstColumn: Ints;
  readonly parent: Ints;
  readonly children: Ints;
  /** The rows below a node's columns, rising, from `belowStart[s]` up to `belowStart[s + 1]`. */
  readonly belowStart: Ints;
  readonly belowRows: Ints;
  /** The matrix by columns. */
  readonly matrix: PermutedTriangle;

  constructor(start: Ints, index: Ints, elimination: Elimination) {
    const size = elimination.size;
    const node = ints(size);
    const count = amalgamate(elimination, node);
    const firstColumn = ints(count + 1);
    const parent = filled(count, NONE);
    const children = ints(count);
    const belowStart = ints(count + 1);
    for (let column = 0; column < size; column++) {
      const s = node[column];
      const above = elimination.parent[column];
      firstColumn[s]++;
      if (above === NONE || node[above] === s) continue;
      parent[s] = node[above];
      children[node[above]]++;
      belowStart[s + 1] = elimination.below[column];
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
    this.belowRows = ints(belowStart[count]);
    this.matrix = new PermutedTriangle(size, start, index, position, false);
    this.findRows(new PermutedTriangle(size, start, index, position, true), node);
  }

  pivots(node: int): int {
    return this.firstColumn[node + 1] - this.firstColumn[node];
  }

  below(node: int): int {
    return this.belowStart[node + 1] - this.belowStart[node];
  }

  /** A row belongs to every front on the tree's paths from its entries up to its own node. */
  private findRows(byRows: PermutedTriangle, node: Ints): void {
    const end = copyOf(this.belowStart, this.count);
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

/**
 * Merges each supernode into its parent wherever one front, with some zeros in it, takes less time than two. Writes
 * each column's supernode to `node`, and returns their number.
 */
function amalgamate(elimination: Elimination, node: Ints): int {
  const size = elimination.size;
  const parent = elimination.parent;
  const below = elimination.below;
  // Each column's children in a list, with the longest first: it is the one that may merge with no zeros at all.
  const firstChild = filled(size, NONE);
  const sibling = filled(size, NONE);
  /** The width of the supernode that ends at a column, or 0 once it has merged. */
  const width = filled(size, 1);
  let count = size;
  for (let column = 0; column < size; column++) {
    for (let child = firstChild[column]; child !== NONE; child = sibling[child]) {
      const apart = frontCost(width[child], below[child]) + frontCost(width[column], below[column]);
      if (frontCost(width[child] + width[column], below[column]) > apart) continue;
      width[column] += width[child];
      width[child] = 0;
      count--;
    }
    if (parent[column] === NONE) continue;
    const longest = firstChild[parent[column]];
    if (longest === NONE || below[column] >= below[longest]) {
      sibling[column] = longest;
      firstChild[parent[column]] = column;
    } else {
      sibling[column] = sibling[longest];
      sibling[longest] = column;
    }
  }
  for (let column = size - 1, next = count; column >= 0; column--) {
    node[column] = width[column] > 0 ? --next : node[parent[column]];
  }
  return count;
}
