// The sweeps over a program's linear entries.
import type { LinearEntries } from "../program";
import type { LocalPart, Stage, Workspace } from "./stage";

export class LinearStage implements Stage {
  readonly role: number;
  readonly readsIntermediates: boolean;
  readonly slopes: LocalPart;
  readonly curvatures = null;

  constructor(
    private readonly entries: LinearEntries,
    private readonly workspace: Workspace,
  ) {
    const { role, target, source, coefficient } = entries;
    this.role = role;
    this.readsIntermediates = workspace.holdsIntermediates(source);
    this.slopes = {
      count: source.length,
      steady: true,
      list: (lines, indices) => {
        lines.set(target);
        indices.set(source);
      },
      bind: (positions, values) => () => {
        for (let k = 0; k < positions.length; k++) values[positions[k]] += coefficient[k];
      },
    };
  }

  addValues(begin: number, end: number): void {
    forward(this.entries, this.workspace.value, begin, end);
  }

  addTangents(begin: number, end: number): void {
    forward(this.entries, this.workspace.tangent, begin, end);
  }

  addAdjoints(begin: number, end: number): void {
    const { target, source, coefficient } = this.entries;
    const { adjoint } = this.workspace;
    for (let k = end - 1; k >= begin; k--) adjoint[source[k]] += coefficient[k] * adjoint[target[k]];
  }

  addSecondAdjoints(begin: number, end: number): void {
    this.addAdjoints(begin, end);
  }
}

/** Entries with one target mostly come together, and their sum then stays in a register. */
function forward(
  { target, source, coefficient }: LinearEntries,
  slots: Float64Array,
  begin: number,
  end: number,
): void {
  for (let k = begin; k < end; ) {
    const slot = target[k];
    let sum = slots[slot];
    for (; k < end && target[k] === slot; k++) sum += coefficient[k] * slots[source[k]];
    slots[slot] = sum;
  }
}
