// The sweeps over a program's linear entries.
import type { LinearEntries } from "../program";
import { LinearSweeps } from "./portable/linear-sweeps";
import type { LocalPart, Stage, Workspace } from "./stage";

export class LinearStage implements Stage {
  readonly role: number;
  readonly readsIntermediates: boolean;
  readonly slopes: LocalPart;
  readonly curvatures = null;
  private readonly sweeps: LinearSweeps;

  constructor(
    entries: LinearEntries,
    private readonly workspace: Workspace,
  ) {
    const { role, target, source, coefficient } = entries;
    const heap = workspace.memory.heapFor(() => 2 * coefficient.byteLength);
    this.sweeps = heap.create({ LinearSweeps }, target, source, coefficient);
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
    this.sweeps.forward(this.workspace.value, begin, end);
  }

  addTangents(begin: number, end: number): void {
    this.sweeps.forward(this.workspace.tangent, begin, end);
  }

  addAdjoints(begin: number, end: number): void {
    this.sweeps.backward(this.workspace.adjoint, begin, end);
  }

  addSecondAdjoints(begin: number, end: number): void {
    this.addAdjoints(begin, end);
  }
}
