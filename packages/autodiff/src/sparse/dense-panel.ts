// The part of H that is GᵀDG for many long rows of G over much the same variables, done by the dense kernels.
import { DenseMatrix } from "@softwall/linalg";
import type { Pattern } from "../evaluator";
import type { GradientPattern } from "./gradient-pattern";
import type { GradientRows } from "./gradient-rows";

/** Shorter rows, or fewer, do not fill the dense kernels' tiles. */
const SHORTEST_ROW = 6;
const FEWEST_ROWS = 8;
/** The dense kernels do about this many multiplications in the time of one that is scattered. */
const DENSE_ADVANTAGE = 6;

/** Slots with a second derivative of their own, and the variables that their gradients cover, both rising. */
export interface PanelShape {
  readonly slots: Int32Array;
  readonly columns: Int32Array;
}

/** Takes the rows of about the length that costs most, if they overlap enough. */
export function choosePanel(curvatures: Pattern, rows: GradientPattern, variableCount: number): PanelShape | null {
  const lengthOf = (slot: number): number => rows.end[slot] - rows.begin[slot];
  const candidates: number[] = [];
  const workByOctave = new Float64Array(32);
  for (let slot = variableCount; slot < rows.begin.length; slot++) {
    const first = curvatures.start[slot];
    if (lengthOf(slot) < SHORTEST_ROW || first === curvatures.start[slot + 1] || curvatures.index[first] !== slot)
      continue;
    candidates.push(slot);
    workByOctave[Math.clz32(lengthOf(slot))] += lengthOf(slot) ** 2;
  }
  const octave = workByOctave.indexOf(Math.max(...workByOctave));
  const slots = Int32Array.from(candidates).filter((slot) => Math.abs(Math.clz32(lengthOf(slot)) - octave) <= 1);
  if (slots.length < FEWEST_ROWS) return null;
  const columns = coveredColumns(slots, rows, variableCount);
  const sparseWork = slots.reduce((sum, slot) => sum + lengthOf(slot) ** 2, 0);
  return slots.length * columns.length ** 2 <= DENSE_ADVANTAGE * sparseWork ? { slots, columns } : null;
}

function coveredColumns(slots: Int32Array, { begin, end, index }: GradientPattern, variableCount: number): Int32Array {
  const covered = new Uint8Array(variableCount);
  for (const slot of slots) for (let k = begin[slot], last = end[slot]; k < last; k++) covered[index[k]] = 1;
  const columns: number[] = [];
  for (let column = 0; column < variableCount; column++) if (covered[column] === 1) columns.push(column);
  return Int32Array.from(columns);
}

export class DensePanel {
  private readonly moving: boolean;
  private readonly weights: Float64Array;
  /** The lower triangle of GᵀDG, packed by columns. */
  private readonly gram: Float64Array;
  private matrix: DenseMatrix | null = null;
  /** Room to lay the rows out, kept only if they move. */
  private entries: Float64Array | null = null;

  constructor(
    private readonly shape: PanelShape,
    private readonly rows: GradientRows,
  ) {
    const { slots, columns } = shape;
    this.moving = slots.some((slot) => rows.moving[slot] === 1);
    this.weights = new Float64Array(slots.length);
    this.gram = new Float64Array((columns.length * (columns.length + 1)) / 2);
  }

  /** Works out GᵀDG again, unless neither G nor D has changed. D is on the diagonal of the local second derivatives. */
  refresh({ start }: Pattern, curvatures: Float64Array, parametersChanged: boolean): void {
    const { slots } = this.shape;
    const { weights } = this;
    let changed = this.moving || parametersChanged;
    for (let k = 0; k < slots.length; k++) {
      changed ||= weights[k] !== curvatures[start[slots[k]]];
      weights[k] = curvatures[start[slots[k]]];
    }
    const matrix = this.matrix === null || this.moving || parametersChanged ? this.load() : this.matrix;
    if (changed) matrix.weightedGram(weights, this.gram);
  }

  /** Adds the panel's column that is `position`-th to a column of H that is spread over all the variables. */
  addColumn(position: number, spread: Float64Array): void {
    const { columns } = this.shape;
    const { gram } = this;
    const offset = position * columns.length - (position * (position + 1)) / 2;
    for (let k = position; k < columns.length; k++) spread[columns[k]] += gram[offset + k];
  }

  private load(): DenseMatrix {
    const { slots, columns } = this.shape;
    const entries = this.entries ?? new Float64Array(slots.length * columns.length);
    for (let row = 0; row < slots.length; row++) this.layOut(row, entries);
    if (this.moving) this.entries = entries;
    if (this.matrix === null) this.matrix = new DenseMatrix(slots.length, columns.length, entries);
    else this.matrix.setValues(entries);
    return this.matrix;
  }

  private layOut(row: number, entries: Float64Array): void {
    const { slots, columns } = this.shape;
    const { values, pattern } = this.rows;
    // The gradient of a branch not taken has a weight of 0, and may be NaN.
    const ignored = this.moving && this.weights[row] === 0;
    for (let k = pattern.begin[slots[row]], last = pattern.end[slots[row]], column = 0; k < last; k++, column++) {
      while (columns[column] < pattern.index[k]) column++;
      entries[row * columns.length + column] = ignored ? 0 : values[k];
    }
  }
}
