// A sparse matrix over slots, summed from the stages' own derivatives. With no intermediates it is J or H itself.
import { engineFor, Unpacker } from "../engine";
import type { Pattern } from "../evaluator";
import type { LocalPart, Workspace } from "../stages/stage";

export function entryCount(parts: readonly LocalPart[]): number {
  return parts.reduce((sum, { count }) => sum + count, 0);
}

export function joinInts(arrays: readonly Int32Array[]): Int32Array {
  const joined = new Int32Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let first = 0;
  for (const array of arrays) {
    joined.set(array, first);
    first += array.length;
  }
  return joined;
}

/** The pattern of the parts' entries, and each entry's position in it. A symmetric matrix keeps its lower triangle. */
function assemble(
  parts: readonly LocalPart[],
  lineCount: number,
  width: number,
  symmetric: boolean,
): [Pattern, Int32Array] {
  const count = entryCount(parts);
  const engine = engineFor(count + lineCount);
  const [lines, indices] = [engine.core.ints(count), engine.core.ints(count)];
  let first = 0;
  for (const part of parts) {
    part.list(engine.viewInts(lines, count).subarray(first), engine.viewInts(indices, count).subarray(first));
    first += part.count;
  }
  if (symmetric) engine.core.foldToTriangle(lines, indices, count);
  const pattern = new Unpacker(engine, engine.core.assemble(lines, indices, count, lineCount, width)).pattern();
  const positions = engine.readInts(indices, count);
  engine.release();
  return [pattern, positions];
}

export class LocalMatrix {
  readonly pattern: Pattern;
  readonly values: Float64Array;
  private readonly steadyParts: (() => void)[] = [];
  private readonly movingParts: (() => void)[] = [];
  /** The positions of the entries that can change from point to point. */
  readonly movingPositions: Int32Array[] = [];
  /** The sum of the steady parts. */
  private readonly base: Float64Array;
  private baseVersion = -1;
  private scale = Number.NaN;

  constructor(
    parts: readonly LocalPart[],
    width: number,
    symmetric: boolean,
    private readonly workspace: Workspace,
  ) {
    const [pattern, allPositions] = assemble(parts, workspace.layout.slotCount, width, symmetric);
    this.pattern = pattern;
    this.values = workspace.memory.reals(this.pattern.index.length);
    this.base = workspace.memory.reals(parts.some(({ steady }) => steady) ? this.values.length : 0);
    let first = 0;
    for (const part of parts) {
      const positions = allPositions.subarray(first, first + part.count);
      first += part.count;
      if (part.steady) this.steadyParts.push(part.bind(positions, this.base));
      else {
        this.movingParts.push(part.bind(positions, this.values));
        this.movingPositions.push(positions);
      }
    }
  }

  /** Brings `values` to the current point, with the steady parts times `scale`. Returns false if they cannot have changed. */
  refresh(scale: number): boolean {
    const { values, base, movingParts } = this;
    if (this.baseVersion !== this.workspace.parameterVersion) {
      this.baseVersion = this.workspace.parameterVersion;
      base.fill(0);
      for (const add of this.steadyParts) add();
    } else if (movingParts.length === 0 && scale === this.scale) return false;
    this.scale = scale;
    if (base.length === 0) values.fill(0);
    else if (scale === 1) values.set(base);
    else for (let k = 0; k < base.length; k++) values[k] = scale * base[k];
    for (let k = 0; k < movingParts.length; k++) movingParts[k]();
    return true;
  }
}
