// Shrinks a vertex separator by the local search of Fiduccia and Mattheyses, toward one side at a time.
//
// Moving a vertex out of the separator pulls in its neighbours on the far side. A pass always makes the move that pulls
// in fewest, even for the worse, and in the end goes back to the best separator that it saw.

import { type Ints, type int, ints, real } from "@softwall/portable";
import { Buckets } from "./buckets";
import type { Graph } from "./graph";

// Where a vertex lies. The two sides are 0 and 1.
export const SEPARATOR: int = 2;
/** In no part that is still to be cut. */
export const SETTLED: int = 3;

/** Nearly all the gain comes in the first passes. */
const MAX_PASSES: int = 8;
/** A pass gives up after this many times the separator's size in moves with no gain: enough to shift it by a layer. */
const PATIENCE: int = 2;

/** The lower the better: a small separator between sides that are not very unequal. */
export function cutCost(separator: int, oneSide: int, otherSide: int): number {
  return real(separator) / (real(oneSide) * real(otherSide));
}

export class Separator {
  /** The separator's vertices. */
  readonly members: Ints;
  count: int = 0;
  private readonly graph: Graph;
  private readonly side: Ints;
  private readonly sideSize: Ints = ints(2);
  /** For a vertex of the separator, its neighbours on the far side. */
  private readonly pulls: Ints;
  private readonly moves: Buckets;
  /** The vertices that a pass has moved out, in order. Those that it pulled in are appended to `members`. */
  private readonly moved: Ints;

  constructor(graph: Graph, side: Ints) {
    this.graph = graph;
    this.side = side;
    this.members = ints(graph.size);
    this.pulls = ints(graph.size);
    this.moves = new Buckets(graph.size, graph.size);
    this.moved = ints(graph.size);
  }

  /** Improves the cut that `side` gives to these vertices, and returns its cost. */
  refine(vertices: Ints, size: int): number {
    this.count = 0;
    this.sideSize[0] = 0;
    this.sideSize[1] = 0;
    for (let k = 0; k < size; k++) {
      const vertex = vertices[k];
      if (this.side[vertex] === SEPARATOR) this.members[this.count++] = vertex;
      else this.sideSize[this.side[vertex]]++;
    }
    const smaller = this.sideSize[0] < this.sideSize[1] ? 0 : 1;
    for (let pass = 0; pass < MAX_PASSES; pass++) if (!this.sweep((smaller + pass) & 1) && pass > 0) break;
    return cutCost(this.count, this.sideSize[0], this.sideSize[1]);
  }

  /** One pass of moves to side `near`. Returns whether it found a better cut. */
  private sweep(near: int): boolean {
    const first = this.count;
    const nearSize = this.sideSize[near];
    const farSize = this.sideSize[1 - near];
    for (let k = 0; k < first; k++) this.offer(this.members[k], 1 - near);
    let best = cutCost(first, nearSize, farSize);
    let bestMoves = 0;
    let bestCount = first;
    let moves = 0;
    while (this.moves.count > 0 && moves - bestMoves < PATIENCE * first) {
      const vertex = this.moves.least();
      this.move(vertex, near);
      this.moved[moves++] = vertex;
      const cost = cutCost(this.count - moves, nearSize + moves, farSize - (this.count - first));
      if (!(cost < best)) continue;
      best = cost;
      bestMoves = moves;
      bestCount = this.count;
    }
    this.sideSize[near] += bestMoves;
    this.sideSize[1 - near] -= bestCount - first;
    this.withdrawOffers();
    for (let k = bestMoves; k < moves; k++) this.side[this.moved[k]] = SEPARATOR;
    for (let k = bestCount; k < this.count; k++) this.side[this.members[k]] = 1 - near;
    this.count = 0;
    for (let k = 0; k < bestCount; k++) {
      if (this.side[this.members[k]] === SEPARATOR) this.members[this.count++] = this.members[k];
    }
    return bestMoves > 0;
  }

  private offer(vertex: int, far: int): void {
    const graph = this.graph;
    let pulls = 0;
    for (let p = graph.start[vertex]; p < graph.start[vertex + 1]; p++)
      if (this.side[graph.neighbours[p]] === far) pulls++;
    this.pulls[vertex] = pulls;
    this.moves.insert(vertex, pulls);
  }

  private withdrawOffers(): void {
    for (let k = 0; k < this.count; k++) {
      const vertex = this.members[k];
      if (this.side[vertex] === SEPARATOR) this.moves.remove(vertex, this.pulls[vertex]);
    }
  }

  private move(vertex: int, near: int): void {
    const graph = this.graph;
    this.moves.remove(vertex, this.pulls[vertex]);
    this.side[vertex] = near;
    for (let p = graph.start[vertex]; p < graph.start[vertex + 1]; p++) {
      if (this.side[graph.neighbours[p]] === 1 - near) this.pullIn(graph.neighbours[p], 1 - near);
    }
  }

  private pullIn(vertex: int, far: int): void {
    const graph = this.graph;
    this.side[vertex] = SEPARATOR;
    this.members[this.count++] = vertex;
    this.offer(vertex, far);
    for (let p = graph.start[vertex]; p < graph.start[vertex + 1]; p++) {
      const neighbour = graph.neighbours[p];
      if (this.side[neighbour] !== SEPARATOR) continue;
      this.moves.remove(neighbour, this.pulls[neighbour]);
      this.pulls[neighbour]--;
      this.moves.insert(neighbour, this.pulls[neighbour]);
    }
  }
}
