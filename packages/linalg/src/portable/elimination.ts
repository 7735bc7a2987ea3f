// The shape of L for a given order, found without forming L: its elimination tree and the length of each column.

import { beginWorkspace, type Ints, type int, ints, real, releaseWorkspace } from "@softwall/portable";
import type { Graph } from "./graph";
import { filled, inverseOf, NONE } from "./lists";

/** An order in which each subtree's columns are consecutive. Columns are numbered by their place in it. */
export class Elimination {
  readonly size: int;
  /** The row of the matrix that is eliminated at each step. */
  readonly order: Ints;
  /** The first row below the diagonal in each column of L, or `NONE`. */
  readonly parent: Ints;
  /** The entries below the diagonal in each column of L. */
  readonly below: Ints;
  /** The entries of L, with its diagonal. */
  readonly entries: number;
  /** A column with c entries below the diagonal takes c + 1 divisions, and c(c + 1)/2 products and subtractions. */
  readonly flops: number;
  readonly longestColumn: number;

  constructor(size: int, order: Ints, parent: Ints, below: Ints) {
    this.size = size;
    this.order = order;
    this.parent = parent;
    this.below = below;
    let entries = 0.0;
    let flops = 0.0;
    let longest = 0.0;
    for (let column = 0; column < size; column++) {
      const length = real(below[column] + 1);
      entries += length;
      flops += length * length;
      if (length > longest) longest = length;
    }
    this.entries = entries;
    this.flops = flops;
    this.longestColumn = longest;
  }
}

/** The elimination that has the same fill as `order`, with its tree in postorder. */
export function eliminationOf(graph: Graph, order: Ints): Elimination {
  const size = graph.size;
  const postorder = ints(size);
  const parent = ints(size);
  const below = ints(size);
  const workspace = beginWorkspace();
  const position = inverseOf(order, size);
  const tree = eliminationTree(graph, order, position);
  const rank = postorderRanks(tree, size);
  for (let column = 0; column < size; column++) {
    postorder[rank[column]] = order[column];
    position[order[column]] = rank[column];
    parent[rank[column]] = tree[column] === NONE ? NONE : rank[tree[column]];
  }
  countColumns(graph, postorder, position, parent, below);
  releaseWorkspace(workspace);
  return new Elimination(size, postorder, parent, below);
}

/** Liu's algorithm: each row becomes the parent of the roots of the subtrees that it has an entry in. */
function eliminationTree(graph: Graph, order: Ints, position: Ints): Ints {
  const parent = filled(graph.size, NONE);
  const shortcut = ints(graph.size);
  for (let row = 0; row < graph.size; row++) {
    shortcut[row] = row;
    const end = graph.start[order[row] + 1];
    for (let p = graph.start[order[row]]; p < end; p++) {
      const column = position[graph.neighbours[p]];
      if (column > row) continue;
      const root = findRoot(shortcut, column);
      if (root === row) continue;
      parent[root] = row;
      shortcut[root] = row;
    }
  }
  return parent;
}

/** The root of a disjoint-set forest, halving the path on the way. */
function findRoot(shortcut: Ints, from: int): int {
  let node = from;
  while (shortcut[node] !== node) {
    const above = shortcut[shortcut[node]];
    shortcut[node] = above;
    node = above;
  }
  return node;
}

/** Each node's place in a postorder. Parents follow children, so two sweeps do it: subtree sizes up, ranges down. */
function postorderRanks(parent: Ints, size: int): Ints {
  const rank = filled(size, 1);
  for (let node = 0; node < size; node++) if (parent[node] !== NONE) rank[parent[node]] += rank[node];
  const unusedEnd = ints(size + 1);
  unusedEnd[size] = size;
  for (let node = size - 1; node >= 0; node--) {
    const above = parent[node] === NONE ? size : parent[node];
    const subtree = rank[node];
    rank[node] = unusedEnd[above] - 1;
    unusedEnd[node] = rank[node];
    unusedEnd[above] -= subtree;
  }
  return rank;
}

/**
 * The counts of Gilbert, Ng and Peyton. Row i of L is the union of the tree's paths from its entries in A up to i. Put
 * +1 at each entry, −1 where the paths of consecutive entries meet, and −1 at i: the sum over the subtree of column j
 * is then 1 if the row has an entry in j, and otherwise 0.
 */
function countColumns(graph: Graph, order: Ints, position: Ints, parent: Ints, count: Ints): void {
  const size = graph.size;
  const lastEntry = filled(size, NONE);
  const shortcut = ints(size);
  for (let column = 0; column < size; column++) shortcut[column] = column;
  for (let column = 0; column < size; column++) {
    const end = graph.start[order[column] + 1];
    for (let p = graph.start[order[column]]; p < end; p++) {
      const row = position[graph.neighbours[p]];
      if (row < column) continue;
      count[column]++;
      count[lastEntry[row] === NONE ? row : findRoot(shortcut, lastEntry[row])]--;
      lastEntry[row] = column;
    }
    if (parent[column] === NONE) continue;
    shortcut[column] = parent[column];
    count[parent[column]] += count[column];
  }
}
