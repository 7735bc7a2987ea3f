// Groups the columns of L into supernodes, trading stored zeros for fewer and larger fronts.

import {
  beginWorkspace,
  type Ints,
  type int,
  ints,
  type Reals,
  real,
  reals,
  releaseWorkspace,
} from "@softwall/portable";
import { Elimination } from "./elimination";
import { copyOf, filled, NONE } from "./lists";

// The time of a front, in a factorisation and the few solves that follow it, in units of one operation of the kernels.
/** Setting it up, whatever its size. */
const FRONT_COST = 2000.0;
/** Computing, storing and solving with an entry of L. */
const ENTRY_COST = 40.0;
/** Passing an entry of the update matrix to the parent. */
const UPDATE_COST = 20.0;

/** Siblings' updates are summed once they have this many times the entries of their sum, which adds at most half. */
const PILE_LIMIT = 3.0;
/** A pile that fits in the cache does no harm, whereas a delayed pivot is tried again at every link of a chain. */
const HARMLESS_PILE = 32768.0;

/** The time of a front that eliminates `pivots` columns and has `below` further rows. */
export function frontCost(pivots: int, below: int): number {
  return overhead(below) + arithmetic(pivots, below);
}

function overhead(below: int): number {
  return FRONT_COST + UPDATE_COST * updateEntries(below);
}

function updateEntries(below: int): number {
  return (real(below) * real(below)) / 2;
}

function arithmetic(pivots: int, below: int): number {
  const p = real(pivots);
  const b = real(below);
  return p * (ENTRY_COST * (b + p / 2) + b * (b + p) + (p * p) / 3);
}

/**
 * Under dense rows, a front can have thousands of children, whose updates would pile up to far more than L. So now and
 * then one child adopts its elder siblings, and with them, at most, all the rows of its parent. The result is still in
 * postorder, and `below` is an upper bound.
 */
export function chainSiblings(elimination: Elimination): Elimination {
  const size = elimination.size;
  const parent = copyOf(elimination.parent, size);
  const below = copyOf(elimination.below, size);
  const workspace = beginWorkspace();
  const family = lastOfRuns(elimination);
  const youngest = filled(size, NONE);
  const elder = ints(size);
  const pile = reals(size);
  for (let column = 0; column < size; column++) {
    const above = parent[column];
    if (above === NONE || above === column + 1) continue;
    const head = family[above];
    elder[column] = youngest[head];
    youngest[head] = column;
    pile[head] += updateEntries(below[column]);
    const summed = updateEntries(below[above] + 1);
    if (pile[head] < PILE_LIMIT * summed + HARMLESS_PILE) continue;
    for (let sibling = elder[column]; sibling !== NONE; sibling = elder[sibling]) parent[sibling] = column;
    elder[column] = NONE;
    below[column] = below[above] + 1;
    pile[head] = summed;
  }
  releaseWorkspace(workspace);
  return new Elimination(size, elimination.order, parent, below);
}

/** Consecutive columns with the same rows will share a front, so all their children count as siblings. */
function lastOfRuns(elimination: Elimination): Ints {
  const last = ints(elimination.size);
  for (let column = elimination.size - 1; column >= 0; column--) {
    const next = column + 1;
    const runsOn = elimination.parent[column] === next && elimination.below[column] > elimination.below[next];
    last[column] = runsOn ? last[next] : column;
  }
  return last;
}

/** Writes each column's supernode to `node`, and returns their number. */
export function amalgamate(elimination: Elimination, node: Ints): int {
  const size = elimination.size;
  const workspace = beginWorkspace();
  const firstChild = filled(size, NONE);
  const sibling = ints(size);
  listChildren(elimination, firstChild, sibling);
  const groups = new Groups(size, elimination.below);
  let count = size;
  for (let column = 0; column < size; column++) {
    for (let child = firstChild[column]; child !== NONE; child = sibling[child]) {
      if (groups.tryToMerge(child, column, child === firstChild[column])) count--;
    }
  }
  for (let column = size - 1, next = count; column >= 0; column--) {
    node[column] = groups.width[column] > 0 ? --next : node[elimination.parent[column]];
  }
  releaseWorkspace(workspace);
  return count;
}

/** Supernodes in the making, each known by its last column. */
class Groups {
  /** 0 once the group has merged into its parent. */
  readonly width: Ints;
  private readonly below: Ints;
  /** The cost of the zeros that merges along the group's chain have brought. */
  private readonly chainWaste: Reals;
  /** The entries of its children's updates. */
  private readonly pile: Reals;

  constructor(size: int, below: Ints) {
    this.width = filled(size, 1);
    this.below = below;
    this.chainWaste = reals(size);
    this.pile = reals(size);
  }

  /**
   * Merges where the arithmetic on the new zeros costs less than a front. Along a chain the zeros of earlier merges
   * count too, as the total is least when they cost as much as the fronts. A child that sums a pile stays apart.
   */
  tryToMerge(child: int, parent: int, alongChain: boolean): boolean {
    const width = this.width[child];
    const below = this.below[child];
    const rows = this.width[parent] + this.below[parent];
    const waste = this.chainWaste[child] + arithmetic(width, rows) - arithmetic(width, below);
    const sumsPile = this.pile[child] >= (PILE_LIMIT - 1) * updateEntries(width + below - 1) + HARMLESS_PILE;
    if (sumsPile || (rows > below && waste > overhead(below))) {
      this.pile[parent] += updateEntries(below);
      return false;
    }
    if (alongChain) this.chainWaste[parent] = waste;
    this.pile[parent] += this.pile[child];
    this.width[parent] += width;
    this.width[child] = 0;
    return true;
  }
}

/** Links each column's children with the longest first: it continues the chain, and may merge with no zeros at all. */
function listChildren(elimination: Elimination, firstChild: Ints, sibling: Ints): void {
  for (let column = 0; column < elimination.size; column++) {
    const parent = elimination.parent[column];
    if (parent === NONE) continue;
    const longest = firstChild[parent];
    if (longest === NONE || elimination.below[column] > elimination.below[longest]) {
      sibling[column] = longest;
      firstChild[parent] = column;
    } else {
      sibling[column] = sibling[longest];
      sibling[longest] = column;
    }
  }
}
