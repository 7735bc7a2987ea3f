// What portable code offers its host: plain functions, to which objects and arrays are opaque handles.

import type { Bytes, Ints, int, Reals } from "@softwall/portable";
import { ints } from "@softwall/portable";
import { ChainedHessian } from "./chained-hessian";
import { GradientPattern } from "./gradient-pattern";
import { GradientRows } from "./gradient-rows";
import { DenseRows, Links } from "./links";
import { Parcel } from "./lists";
import { LinearRows, Nodes } from "./nodes";
import { Panel } from "./panel";
import { Lines } from "./patterns";
import { ScalarLowering } from "./scalar-lowering";

export { bytes, ints } from "@softwall/portable";
export { estimateCost } from "./cost";
export { intsOfItem, realsOfItem, takeItem } from "./lists";
export { assemble, foldToTriangle } from "./patterns";

export function createLinearRows(rowStart: Ints, column: Ints, value: Reals): LinearRows {
  return new LinearRows(rowStart, column, value);
}

export function createNodes(
  count: int,
  code: Bytes,
  operandStart: Ints,
  operands: Ints,
  data: Reals,
  linear: LinearRows,
): Nodes {
  return new Nodes(count, code, operandStart, operands, data, linear);
}

export function createLowering(
  nodes: Nodes,
  variableCount: int,
  firstRow: int,
  objectiveSlot: int,
  firstTensorCode: int,
): ScalarLowering {
  return new ScalarLowering(nodes, variableCount, firstRow, objectiveSlot, firstTensorCode);
}

export function runLowering(lowering: ScalarLowering, objective: int, rowNodes: Ints, rowNodeCount: int): Parcel {
  return lowering.run(objective, rowNodes, rowNodeCount);
}

export function createLines(start: Ints, index: Ints): Lines {
  return new Lines(start, index);
}

export function createDenseRows(
  firstSource: Ints,
  firstEntry: Ints,
  length: Ints,
  sources: Ints,
  entries: Reals,
): DenseRows {
  return new DenseRows(firstSource, firstEntry, length, sources, entries);
}

export function createLinks(
  variableCount: int,
  slotCount: int,
  slopes: Lines,
  dense: DenseRows,
  curvatures: Lines,
): Links {
  return new Links(variableCount, slotCount, slopes, dense, curvatures);
}

export function createGradientPattern(
  links: Links,
  firstRow: int,
  endRow: int,
  firstIntermediate: int,
  expectedEntries: int,
): GradientPattern {
  return new GradientPattern(links, links.neededSlots(firstRow, endRow, firstIntermediate), expectedEntries);
}

export function extendGradientPattern(pattern: GradientPattern, limit: int): boolean {
  return pattern.extend(limit);
}

export function gradientEntryCount(pattern: GradientPattern): int {
  return pattern.index.length;
}

/** The `start` and `index` of the rows from `firstRow` up to `endRow`, which are the pattern's last. */
export function lastGradientRows(pattern: GradientPattern, firstRow: int, endRow: int): Parcel {
  const start = ints(endRow - firstRow + 1);
  for (let row = firstRow; row < endRow; row++) start[row - firstRow + 1] = pattern.end[row] - pattern.begin[firstRow];
  const count = start[endRow - firstRow];
  const index = ints(count);
  for (let k = 0; k < count; k++) index[k] = pattern.index.data[pattern.begin[firstRow] + k];
  const parcel = new Parcel();
  parcel.putInts(start, endRow - firstRow + 1);
  parcel.putInts(index, count);
  return parcel;
}

export function createGradientRows(
  links: Links,
  pattern: GradientPattern,
  values: Reals,
  movingSlopes: Ints,
  movingCount: int,
): GradientRows {
  return new GradientRows(links, pattern, values, movingSlopes, movingCount);
}

export function refreshGradientRows(rows: GradientRows, slopes: Reals, everyRow: boolean): void {
  rows.refresh(slopes, everyRow);
}

export function createPanel(links: Links, pattern: GradientPattern): Panel {
  return new Panel(links, pattern);
}

/** The panel's numbers of rows and of columns, and 1 if it can change from point to point. */
export function describePanel(panel: Panel, rows: GradientRows): Parcel {
  const parcel = new Parcel();
  parcel.put(panel.slots.length);
  parcel.put(panel.columns.length);
  parcel.put(panel.moves(rows) ? 1 : 0);
  return parcel;
}

export function readPanelWeights(panel: Panel, curvatures: Reals, weights: Reals): boolean {
  return panel.readWeights(curvatures, weights);
}

export function layOutPanel(panel: Panel, rows: GradientRows, weights: Reals, entries: Reals): void {
  panel.layOut(rows, weights, entries);
}

export function createHessian(links: Links, pattern: GradientPattern, panel: Panel): ChainedHessian {
  return new ChainedHessian(links, pattern, panel);
}

/** The pattern's `start` and `index`. */
export function describeHessian(hessian: ChainedHessian, size: int): Parcel {
  const parcel = new Parcel();
  parcel.putInts(hessian.start, size + 1);
  parcel.putInts(hessian.index.data, hessian.index.length);
  return parcel;
}

export function writeHessian(
  hessian: ChainedHessian,
  gradients: Reals,
  curvatures: Reals,
  gram: Reals,
  out: Reals,
): void {
  hessian.write(gradients, curvatures, gram, out);
}
