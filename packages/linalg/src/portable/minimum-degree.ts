// The approximate minimum degree ordering of Amestoy, Davis and Duff.
//
// Eliminating a variable joins its neighbours in a clique. The quotient graph keeps that clique as one "element", the
// list of its variables, and so never outgrows the matrix. Variables with the same neighbours merge into one of greater
// weight, and the degree that picks the next pivot is an upper bound that needs no union of sets.

import { beginWorkspace, type Ints, type int, ints, lesser, releaseWorkspace } from "@softwall/portable";
import { Buckets } from "./buckets";
import type { Graph } from "./graph";
import { copyOf, filled, NONE } from "./lists";

/** The stage of a vertex that the ordering ignores, as if it were not in the graph. */
export const SET_ASIDE: int = -1;

/**
 * Writes the vertices to `order`, stage by stage from 0 up to `stages` and by least degree within a stage, and returns
 * how many it wrote.
 */
export function orderByMinimumDegree(graph: Graph, stage: Ints, stages: int, order: Ints): int {
  const workspace = beginWorkspace();
  const quotient = new QuotientGraph(graph, stage, order);
  for (let vertex = 0; vertex < graph.size; vertex++) quotient.addVariable(graph, vertex);
  for (let current = 0; current < stages; current++) quotient.eliminateStage(current);
  const ordered = quotient.ordered;
  releaseWorkspace(workspace);
  return ordered;
}

class QuotientGraph {
  ordered: int = 0;
  private readonly order: Ints;
  private readonly size: int;
  private readonly stage: Ints;
  private currentStage: int = 0;
  /** The total weight of the variables left. */
  private remaining: int = 0;
  private readonly candidates: Buckets;

  /** The variables' lists, which never move or grow, and then the elements' lists, oldest first. */
  private readonly lists: Ints;
  private readonly elementsFrom: int;
  private readonly capacity: int;
  private free: int;
  private readonly first: Ints;
  private readonly length: Ints;
  /** A variable's list holds this many elements, and then variables. */
  private readonly elementCount: Ints;
  /** The elements that have a list, oldest first. */
  private readonly elements: Ints;
  private storedElements: int = 0;

  /** How many vertices a variable stands for; 0 for anything but a live variable. */
  private readonly weight: Ints;
  /** The vertices that a variable stands for, in a ring. */
  private readonly nextMember: Ints;
  /** For a variable, the bound on its external degree. For an element, its variables' weight, or 0 once absorbed. */
  private readonly degree: Ints;
  /** The last pivot whose element held this variable, or met this element. */
  private readonly metBy: Ints;
  /** For an element, the weight that lies outside the pivot's element. For a variable, the hash of its list. */
  private readonly outside: Ints;
  private readonly hashHead: Ints;
  private readonly hashNext: Ints;
  /** The last variable, compared for merging, whose list held this vertex. */
  private readonly listedBy: Ints;
  private comparison: int = 0;

  constructor(graph: Graph, stage: Ints, order: Ints) {
    const size = graph.size;
    const entries = graph.start[size];
    // The live elements never hold more than the graph did, and a new one needs room for at most every variable.
    const capacity = 2 * entries + size;
    this.order = order;
    this.size = size;
    this.stage = stage;
    this.candidates = new Buckets(size, size);
    this.lists = ints(capacity);
    this.elementsFrom = entries;
    this.capacity = capacity;
    this.free = entries;
    this.first = copyOf(graph.start, size);
    this.length = ints(size);
    this.elementCount = ints(size);
    this.elements = ints(size);
    this.weight = ints(size);
    this.nextMember = ints(size);
    this.degree = ints(size);
    this.metBy = filled(size, NONE);
    this.outside = ints(size);
    this.hashHead = filled(size, NONE);
    this.hashNext = ints(size);
    this.listedBy = ints(size);
  }

  addVariable(graph: Graph, variable: int): void {
    const stage = this.stage;
    if (stage[variable] === SET_ASIDE) return;
    const first = graph.start[variable];
    const end = graph.start[variable + 1];
    let length = 0;
    for (let p = first; p < end; p++) {
      const neighbour = graph.neighbours[p];
      if (stage[neighbour] !== SET_ASIDE) this.lists[first + length++] = neighbour;
    }
    this.length[variable] = length;
    this.degree[variable] = length;
    this.weight[variable] = 1;
    this.nextMember[variable] = variable;
    this.remaining++;
  }

  eliminateStage(stage: int): void {
    this.currentStage = stage;
    for (let variable = 0; variable < this.size; variable++) {
      if (this.stage[variable] === stage && this.weight[variable] > 0) {
        this.candidates.insert(variable, this.degree[variable]);
      }
    }
    while (this.candidates.count > 0) this.eliminate(this.candidates.least());
  }

  private eliminate(pivot: int): void {
    this.candidates.remove(pivot, this.degree[pivot]);
    this.emit(pivot);
    if (this.free + this.degree[pivot] > this.capacity) this.compact();
    this.formElement(pivot);
    const lists = this.lists;
    const first = this.first[pivot];
    const end = this.free;
    for (let p = first; p < end; p++) this.measureElements(lists[p], pivot);
    for (let p = first; p < end; p++) this.updateVariable(lists[p], pivot);
    for (let p = first; p < end; p++) if (this.weight[lists[p]] > 0) this.mergeTwins(this.outside[lists[p]]);
    this.finishElement(pivot);
  }

  /** Puts the vertices of a variable next in the order. */
  private emit(variable: int): void {
    let member = variable;
    do {
      this.order[this.ordered++] = member;
      member = this.nextMember[member];
    } while (member !== variable);
    this.remaining -= this.weight[variable];
    this.weight[variable] = 0;
  }

  /** Makes the pivot an element: the union of its variables and of its elements, which it absorbs. */
  private formElement(pivot: int): void {
    const from = this.free;
    const first = this.first[pivot];
    const variablesFrom = first + this.elementCount[pivot];
    for (let p = first; p < variablesFrom; p++) {
      const element = this.lists[p];
      this.gather(this.first[element], this.first[element] + this.length[element], pivot);
      this.degree[element] = 0;
    }
    this.gather(variablesFrom, first + this.length[pivot], pivot);
    this.first[pivot] = from;
  }

  private gather(from: int, end: int, pivot: int): void {
    const lists = this.lists;
    const weight = this.weight;
    const metBy = this.metBy;
    for (let p = from; p < end; p++) {
      const variable = lists[p];
      if (weight[variable] === 0 || metBy[variable] === pivot) continue;
      metBy[variable] = pivot;
      lists[this.free++] = variable;
      if (this.stage[variable] === this.currentStage) this.candidates.remove(variable, this.degree[variable]);
    }
  }

  /** Takes a variable of the pivot's element off the outside weight of each of its other elements. */
  private measureElements(variable: int, pivot: int): void {
    const lists = this.lists;
    const metBy = this.metBy;
    const outside = this.outside;
    const weight = this.weight[variable];
    const end = this.first[variable] + this.elementCount[variable];
    for (let p = this.first[variable]; p < end; p++) {
      const element = lists[p];
      outside[element] = (metBy[element] === pivot ? outside[element] : this.degree[element]) - weight;
      metBy[element] = pivot;
    }
  }

  /**
   * Drops from a variable's list what the pivot's element covers, adds that element, and bounds the degree outside it.
   */
  private updateVariable(variable: int, pivot: int): void {
    const lists = this.lists;
    const first = this.first[variable];
    const variablesFrom = first + this.elementCount[variable];
    const end = first + this.length[variable];
    let kept = first;
    let degree = 0;
    let hash = 0;
    for (let p = first; p < variablesFrom; p++) {
      const element = lists[p];
      const outside = this.outside[element];
      if (outside > 0) {
        degree = lesser(degree + outside, this.size);
        hash = (hash + element) | 0;
        lists[kept++] = element;
      } else {
        this.degree[element] = 0; // Aggressive absorption: it lies wholly within the pivot's element.
      }
    }
    const elementsEnd = kept;
    for (let p = variablesFrom; p < end; p++) {
      const neighbour = lists[p];
      const weight = this.weight[neighbour];
      if (weight === 0 || this.metBy[neighbour] === pivot) continue;
      degree += weight;
      hash = (hash + neighbour) | 0;
      lists[kept++] = neighbour;
    }
    if (degree === 0 && this.stage[variable] === this.currentStage) {
      this.emit(variable); // Mass elimination: with no neighbour outside the element, it causes no fill.
      return;
    }
    // The list has lost the pivot or one of the pivot's elements, so there is room to put the new element first.
    lists[kept] = lists[elementsEnd];
    lists[elementsEnd] = lists[first];
    lists[first] = pivot;
    this.elementCount[variable] = elementsEnd - first + 1;
    this.length[variable] = kept - first + 1;
    this.degree[variable] = lesser(this.degree[variable], degree);
    hash = (hash & 0x3fffffff) % this.size;
    this.outside[variable] = hash;
    this.hashNext[variable] = this.hashHead[hash];
    this.hashHead[hash] = variable;
  }

  /** Merges those variables with this hash that have the same neighbours. */
  private mergeTwins(hash: int): void {
    const next = this.hashNext;
    let variable = this.hashHead[hash];
    this.hashHead[hash] = NONE;
    for (; variable !== NONE && next[variable] !== NONE; variable = next[variable]) {
      this.comparison++;
      const end = this.first[variable] + this.length[variable];
      for (let p = this.first[variable]; p < end; p++) this.listedBy[this.lists[p]] = this.comparison;
      let before = variable;
      for (let other = next[variable]; other !== NONE; other = next[other]) {
        if (this.isTwin(variable, other)) {
          this.merge(variable, other);
          next[before] = next[other];
        } else {
          before = other;
        }
      }
    }
  }

  private isTwin(variable: int, other: int): boolean {
    if (this.length[other] !== this.length[variable] || this.stage[other] !== this.stage[variable]) return false;
    const end = this.first[other] + this.length[other];
    for (let p = this.first[other]; p < end; p++) if (this.listedBy[this.lists[p]] !== this.comparison) return false;
    return true;
  }

  private merge(variable: int, twin: int): void {
    this.weight[variable] += this.weight[twin];
    this.weight[twin] = 0;
    const after = this.nextMember[variable];
    this.nextMember[variable] = this.nextMember[twin];
    this.nextMember[twin] = after;
  }

  /** Keeps the element's surviving variables, and makes them candidates again with its weight in their degrees. */
  private finishElement(pivot: int): void {
    const lists = this.lists;
    const weight = this.weight;
    const first = this.first[pivot];
    let end = first;
    let total = 0;
    for (let p = first; p < this.free; p++) {
      const variable = lists[p];
      total += weight[variable];
      if (weight[variable] > 0) lists[end++] = variable;
    }
    for (let p = first; p < end; p++) {
      const variable = lists[p];
      const degree = lesser(this.degree[variable] + total, this.remaining) - weight[variable];
      this.degree[variable] = degree;
      if (this.stage[variable] === this.currentStage) this.candidates.insert(variable, degree);
    }
    this.free = end;
    this.length[pivot] = end - first;
    this.degree[pivot] = total;
    this.elements[this.storedElements++] = pivot;
  }

  /** Closes the gaps that absorbed elements have left. */
  private compact(): void {
    const lists = this.lists;
    let free = this.elementsFrom;
    let kept = 0;
    for (let k = 0; k < this.storedElements; k++) {
      const element = this.elements[k];
      if (this.degree[element] === 0) continue;
      const from = this.first[element];
      this.first[element] = free;
      for (let p = 0; p < this.length[element]; p++) lists[free++] = lists[from + p];
      this.elements[kept++] = element;
    }
    this.storedElements = kept;
    this.free = free;
  }
}
