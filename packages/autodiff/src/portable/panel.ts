// The long rows of G, over much the same variables, whose part GᵀDG of H is left to the dense kernels.

import type { Ints, int, Reals } from "@softwall/portable";
import { ints, real, reals } from "@softwall/portable";
import type { GradientPattern } from "./gradient-pattern";
import type { GradientRows } from "./gradient-rows";
import type { Links } from "./links";
import { IntList } from "./lists";

/** Shorter rows, or fewer, do not fill the dense kernels' tiles. */
const SHORTEST_ROW: int = 6;
const FEWEST_ROWS: int = 8;
/** The dense kernels do about this many multiplications in the time of one that is scattered. */
const DENSE_ADVANTAGE: number = 6;
const OCTAVES: int = 32;

function octaveOf(length: int): int {
  let octave = 0;
  while (length >> octave > 1) octave++;
  return octave;
}

function squared(length: int): number {
  return real(length) * real(length);
}

/** D is on the diagonal of W. The panel is empty where no rows suit it. */
export class Panel {
  readonly slots: IntList = new IntList();
  /** The variables that the rows cover, rising. */
  readonly columns: IntList = new IntList();
  /** A 1 for each slot of the panel: the number of entries at the head of its column of W that are taken care of. */
  readonly taken: Ints;
  private readonly links: Links;
  private readonly pattern: GradientPattern;

  /** Takes the rows of about the length that costs most, if they overlap enough. */
  constructor(links: Links, pattern: GradientPattern) {
    this.links = links;
    this.pattern = pattern;
    this.taken = ints(links.slotCount);
    const sparseWork = this.chooseSlots(this.costliestOctave());
    this.findColumns();
    const denseWork = real(this.slots.length) * squared(this.columns.length);
    if (this.slots.length < FEWEST_ROWS || denseWork > DENSE_ADVANTAGE * sparseWork) {
      this.slots.length = 0;
      this.columns.length = 0;
    }
    for (let k = 0; k < this.slots.length; k++) this.taken[this.slots.data[k]] = 1;
  }

  moves(rows: GradientRows): boolean {
    for (let k = 0; k < this.slots.length; k++) if (rows.moving[this.slots.data[k]] === 1) return true;
    return false;
  }

  /** Copies D from the values of W, and returns whether it differs from what `weights` held. */
  readWeights(curvatures: Reals, weights: Reals): boolean {
    let changed = false;
    for (let k = 0; k < this.slots.length; k++) {
      const weight = curvatures[this.links.curvatures.start[this.slots.data[k]]];
      if (weights[k] !== weight) changed = true;
      weights[k] = weight;
    }
    return changed;
  }

  /** Writes the rows into a row-major matrix whose other entries are zero. */
  layOut(rows: GradientRows, weights: Reals, entries: Reals): void {
    const index = this.pattern.index.data;
    const columns = this.columns.data;
    for (let row = 0; row < this.slots.length; row++) {
      const slot = this.slots.data[row];
      // The gradient of a branch not taken has a weight of 0, and may be NaN.
      const ignored = rows.moving[slot] === 1 && weights[row] === 0;
      for (let k = this.pattern.begin[slot], end = this.pattern.end[slot], column = 0; k < end; k++, column++) {
        while (columns[column] < index[k]) column++;
        entries[row * this.columns.length + column] = ignored ? 0.0 : rows.values[k];
      }
    }
  }

  private isCandidate(slot: int): boolean {
    const curvatures = this.links.curvatures;
    const first = curvatures.start[slot];
    const hasDiagonal = first < curvatures.start[slot + 1] && curvatures.index[first] === slot;
    return hasDiagonal && this.pattern.lengthOf(slot) >= SHORTEST_ROW;
  }

  private costliestOctave(): int {
    const work = reals(OCTAVES);
    let costliest = 0;
    for (let slot = this.links.variableCount; slot < this.links.slotCount; slot++) {
      if (!this.isCandidate(slot)) continue;
      const octave = octaveOf(this.pattern.lengthOf(slot));
      work[octave] += squared(this.pattern.lengthOf(slot));
      if (work[octave] > work[costliest]) costliest = octave;
    }
    return costliest;
  }

  /** Takes the candidates within an octave of the given one, and returns what they would cost if left sparse. */
  private chooseSlots(octave: int): number {
    let work = 0.0;
    for (let slot = this.links.variableCount; slot < this.links.slotCount; slot++) {
      if (!this.isCandidate(slot)) continue;
      const own = octaveOf(this.pattern.lengthOf(slot));
      if (own < octave - 1 || own > octave + 1) continue;
      this.slots.push(slot);
      work += squared(this.pattern.lengthOf(slot));
    }
    return work;
  }

  private findColumns(): void {
    const index = this.pattern.index.data;
    const covered = ints(this.links.variableCount);
    for (let row = 0; row < this.slots.length; row++) {
      const slot = this.slots.data[row];
      for (let k = this.pattern.begin[slot], end = this.pattern.end[slot]; k < end; k++) covered[index[k]] = 1;
    }
    for (let variable = 0; variable < this.links.variableCount; variable++) {
      if (covered[variable] === 1) this.columns.push(variable);
    }
  }
}
