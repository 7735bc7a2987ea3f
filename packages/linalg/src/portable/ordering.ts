// Chooses the order of elimination.
import { dissect, ROUNDS } from "./dissection";
import type { Elimination } from "./elimination";
import { eliminationOf } from "./elimination";
import type { Graph } from "./graph";
import { graphOf } from "./graph";
import { lengthsToEnds } from "./lists";
import type { Ints, int } from "./memory";
import { ints, real, truncate } from "./memory";
import { orderByMinimumDegree, SET_ASIDE } from "./minimum-degree";

/** A row with more than this many times √size entries is dense: minimum degree would rescan it at nearly every step. */
const DENSE_ROW = 10.0;
/** Dissection is tried above this many operations for each entry of the matrix, where ten factorisations or so repay its time. */
const DISSECTION_FLOPS = 2000.0;

export function chooseElimination(size: int, start: Ints, index: Ints): Elimination {
  const graph = graphOf(size, start, index);
  const denseDegree = truncate(DENSE_ROW * Math.sqrt(real(size)));
  const stage = ints(size);
  for (let vertex = 0; vertex < size; vertex++) if (graph.degree(vertex) > denseDegree) stage[vertex] = SET_ASIDE;
  const byDegree = eliminateInStages(graph, stage, 1);
  if (byDegree.flops() < DISSECTION_FLOPS * real(start[size]) || !dissect(graph, stage)) return byDegree;
  const byDissection = eliminateInStages(graph, stage, ROUNDS + 1);
  return byDissection.flops() < byDegree.flops() ? byDissection : byDegree;
}

function eliminateInStages(graph: Graph, stage: Ints, stages: int): Elimination {
  const order = ints(graph.size);
  const ordered = orderByMinimumDegree(graph, stage, stages, order);
  if (ordered < graph.size) appendDenseRows(graph, stage, order, ordered);
  return eliminationOf(graph, order);
}

/** The rows that were set aside go last, by rising degree. */
function appendDenseRows(graph: Graph, stage: Ints, order: Ints, from: int): void {
  const end = ints(graph.size + 1);
  for (let vertex = 0; vertex < graph.size; vertex++) if (stage[vertex] === SET_ASIDE) end[graph.degree(vertex)]++;
  lengthsToEnds(end, graph.size);
  for (let vertex = graph.size - 1; vertex >= 0; vertex--) {
    if (stage[vertex] === SET_ASIDE) order[from + --end[graph.degree(vertex)]] = vertex;
  }
}
