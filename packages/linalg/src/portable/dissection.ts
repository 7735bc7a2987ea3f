// Nested dissection: cuts the graph with a small separator, cuts the parts again, and eliminates the first cut last.
//
// A cut starts as one level of a breadth-first search from the rim of a part, as George and Liu proposed, and is then
// refined. That suits meshes, which is where dissection beats minimum degree.

import { beginWorkspace, type Ints, type int, ints, releaseWorkspace } from "@softwall/portable";
import type { Graph } from "./graph";
import { SET_ASIDE } from "./minimum-degree";
import { cutCost, SEPARATOR, SETTLED, Separator } from "./separator";

/** Minimum degree orders a part this small as well as further cuts would. */
const LEAF_SIZE: int = 200;
/** The first cuts decide nearly all the cost, so this many rounds of them are enough. */
export const ROUNDS: int = 7;
/** A part must be this many times its separator. Otherwise it is no mesh, and minimum degree does better. */
const LEAST_SHRINKAGE: int = 4;
/** A search from each end of a part's longest path. */
const TRIALS: int = 2;
/** Later than any search. */
const NEVER: int = 0x3fffffff;

/** Raises the stage of each separator's vertices from 0, the first to `ROUNDS`. Returns whether it made any cut. */
export function dissect(graph: Graph, stage: Ints): boolean {
  const workspace = beginWorkspace();
  const dissection = new Dissection(graph, stage);
  let next = ROUNDS;
  while (next > 0 && dissection.cutEveryPart(next)) next--;
  releaseWorkspace(workspace);
  return next < ROUNDS;
}

class Dissection {
  private readonly graph: Graph;
  private readonly stage: Ints;
  private readonly side: Ints;
  private readonly separator: Separator;
  /** The part that the last search reached, by levels. Level k starts at `levelStart[k]`. */
  private readonly part: Ints;
  private partSize: int = 0;
  private readonly levelStart: Ints;
  private levels: int = 0;
  /** The number of the last search that reached each vertex. None reaches a settled one. */
  private readonly reachedBy: Ints;
  private searches: int = 0;
  private readonly bestCut: Ints;

  constructor(graph: Graph, stage: Ints) {
    const side = ints(graph.size);
    this.graph = graph;
    this.stage = stage;
    this.side = side;
    this.separator = new Separator(graph, side);
    this.part = ints(graph.size);
    this.levelStart = ints(graph.size + 1);
    this.reachedBy = ints(graph.size);
    this.bestCut = ints(graph.size);
    for (let vertex = 0; vertex < graph.size; vertex++) if (stage[vertex] === SET_ASIDE) this.settle(vertex);
  }

  /** Gives the new separators this stage, and returns whether there are any. */
  cutEveryPart(stage: int): boolean {
    const earlier = this.searches;
    let cut = false;
    for (let vertex = 0; vertex < this.graph.size; vertex++) {
      if (this.reachedBy[vertex] > earlier) continue;
      this.search(vertex);
      if (this.partSize > LEAF_SIZE && this.cutPart(stage)) cut = true;
      else for (let k = 0; k < this.partSize; k++) this.settle(this.part[k]);
    }
    return cut;
  }

  /** Tries a cut from each of several far-apart vertices, and keeps the best. */
  private cutPart(stage: int): boolean {
    const separator = this.separator;
    let least = Infinity;
    let count = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      this.search(this.part[this.partSize - 1]);
      if (this.levels < 3) continue;
      this.cutAtBestLevel();
      const cost = separator.refine(this.part, this.partSize);
      if (cost >= least || separator.count * LEAST_SHRINKAGE > this.partSize) continue;
      least = cost;
      count = separator.count;
      for (let k = 0; k < count; k++) this.bestCut[k] = separator.members[k];
    }
    for (let k = 0; k < count; k++) {
      this.stage[this.bestCut[k]] = stage;
      this.settle(this.bestCut[k]);
    }
    return count > 0;
  }

  private cutAtBestLevel(): void {
    const start = this.levelStart;
    let best = 1;
    let least = Infinity;
    for (let level = 1; level < this.levels - 1; level++) {
      const cost = cutCost(start[level + 1] - start[level], start[level], this.partSize - start[level + 1]);
      if (cost >= least) continue;
      least = cost;
      best = level;
    }
    for (let k = 0; k < this.partSize; k++) {
      this.side[this.part[k]] = k < start[best] ? 0 : k < start[best + 1] ? SEPARATOR : 1;
    }
  }

  private search(root: int): void {
    const start = this.graph.start;
    const neighbours = this.graph.neighbours;
    const reachedBy = this.reachedBy;
    const part = this.part;
    const search = ++this.searches;
    part[0] = root;
    reachedBy[root] = search;
    let size = 1;
    this.levels = 0;
    for (let k = 0, levelEnd = 0; k < size; k++) {
      if (k === levelEnd) {
        this.levelStart[this.levels++] = k;
        levelEnd = size;
      }
      for (let p = start[part[k]], end = start[part[k] + 1]; p < end; p++) {
        const neighbour = neighbours[p];
        if (reachedBy[neighbour] >= search) continue;
        reachedBy[neighbour] = search;
        part[size++] = neighbour;
      }
    }
    this.partSize = size;
  }

  private settle(vertex: int): void {
    this.side[vertex] = SETTLED;
    this.reachedBy[vertex] = NEVER;
  }
}
