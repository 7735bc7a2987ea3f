// A sparse matrix over slots, summed from the stages' own derivatives. With no intermediates it is J or H itself.
import type { Pattern } from "../evaluator";
import type { Workspace } from "../stages/stage";
import { PatternAssembler } from "./assembler";

/** One stage's entries of a local matrix. */
export interface LocalPart {
  readonly count: number;
  /** Whether they change only when a parameter does. */
  readonly steady: boolean;
  list(assembler: PatternAssembler): void;
  /** Makes a function that adds the entries to `values`. `positions` has their places, in the order of `list`. */
  bind(positions: Int32Array, values: Float64Array): () => void;
}

export function entryCount(parts: readonly LocalPart[]): number {
  return parts.reduce((sum, { count }) => sum + count, 0);
}

export class LocalMatrix {
  readonly pattern: Pattern;
  readonly values: Float64Array;
  private readonly steadyParts: (() => void)[] = [];
  private readonly movingParts: (() => void)[] = [];
  private readonly movingPositions: Int32Array[] = [];
  /** The sum of the steady parts. */
  private readonly base: Float64Array;
  private baseVersion = -1;

  constructor(
    parts: readonly LocalPart[],
    width: number,
    private readonly workspace: Workspace,
  ) {
    const assembler = new PatternAssembler(workspace.layout.slotCount, width, entryCount(parts));
    for (const part of parts) part.list(assembler);
    this.pattern = assembler.finish();
    this.values = new Float64Array(this.pattern.index.length);
    this.base = new Float64Array(parts.some(({ steady }) => steady) ? this.values.length : 0);
    let first = 0;
    for (const part of parts) {
      const positions = assembler.positions.subarray(first, first + part.count);
      first += part.count;
      if (part.steady) this.steadyParts.push(part.bind(positions, this.base));
      else {
        this.movingParts.push(part.bind(positions, this.values));
        this.movingPositions.push(positions);
      }
    }
  }

  /** Brings `values` to the current point, with the steady parts times `scale`. */
  refresh(scale: number): void {
    const { values, base, movingParts } = this;
    if (this.baseVersion !== this.workspace.parameterVersion) {
      this.baseVersion = this.workspace.parameterVersion;
      base.fill(0);
      for (const add of this.steadyParts) add();
    }
    if (base.length === 0) values.fill(0);
    else if (scale === 1) values.set(base);
    else for (let k = 0; k < base.length; k++) values[k] = scale * base[k];
    for (let k = 0; k < movingParts.length; k++) movingParts[k]();
  }

  /** A 1 for each entry that can change from point to point. */
  markMoving(): Uint8Array {
    const moving = new Uint8Array(this.values.length);
    for (const positions of this.movingPositions) for (let k = 0; k < positions.length; k++) moving[positions[k]] = 1;
    return moving;
  }
}
