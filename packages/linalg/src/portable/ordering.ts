// Chooses the order of elimination. A slower method is tried only where the factorisations can repay its time.

import { type Ints, type int, ints, real } from "@softwall/portable";
import { dissect, ROUNDS } from "./dissection";
import type { Elimination } from "./elimination";
import { eliminationOf } from "./elimination";
import type { Graph } from "./graph";
import { graphOf } from "./graph";
import { lengthsToEnds } from "./lists";
import { orderByMinimumDegree, SET_ASIDE } from "./minimum-degree";

/** A row with more than this many times √size entries is dense: minimum degree would rescan it at nearly every step. */
const DENSE_ROW = 10.0;
/** A row with this many times the mean degree is a hub. Minimum degree may scan it once for each of its entries. */
const HUB_ROW = 4.0;
/** Such scans matter once they pass over the graph this many times. */
const HUB_SCANS = 32.0;
/** One step of a scan takes as long as this many operations in each of twenty factorisations. */
const SCAN_FLOPS = 2.0;
/** Dissection is tried above this many operations for each entry of the matrix: ten factorisations or so repay it. */
const DISSECTION_FLOPS = 2000.0;

export function chooseElimination(size: int, start: Ints, index: Ints): Elimination {
  const graph = graphOf(size, start, index);
  const edgeEnds = real(graph.start[size]);
  const denseDegree = DENSE_ROW * Math.sqrt(real(size));
  const hubDegree = (HUB_ROW * edgeEnds) / real(size);
  const scans = squaredDegrees(graph, hubDegree, denseDegree);
  if (scans > HUB_SCANS * edgeEnds) {
    const hubsLast = eliminateInStages(graph, setAside(graph, hubDegree), 1);
    if (hubsLast.flops < SCAN_FLOPS * scans) return hubsLast;
  }
  const stage = setAside(graph, denseDegree);
  const byDegree = eliminateInStages(graph, stage, 1);
  if (byDegree.flops < DISSECTION_FLOPS * real(start[size]) || !dissect(graph, stage)) return byDegree;
  const byDissection = eliminateInStages(graph, stage, ROUNDS + 1);
  return byDissection.flops < byDegree.flops ? byDissection : byDegree;
}

/** The sum of the squares of the degrees in (above, upTo]. */
function squaredDegrees(graph: Graph, above: number, upTo: number): number {
  let total = 0.0;
  for (let vertex = 0; vertex < graph.size; vertex++) {
    const degree = real(graph.degree(vertex));
    if (degree > above && degree <= upTo) total += degree * degree;
  }
  return total;
}

/** Stages that set aside the vertices above this degree, and put all others in stage 0. */
function setAside(graph: Graph, degree: number): Ints {
  const stage = ints(graph.size);
  for (let vertex = 0; vertex < graph.size; vertex++)
    if (real(graph.degree(vertex)) > degree) stage[vertex] = SET_ASIDE;
  return stage;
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
