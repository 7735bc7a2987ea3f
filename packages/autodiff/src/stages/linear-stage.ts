// The sweeps over a program's linear entries.
import type { LinearRuns } from "../program";
import type { PatternAssembler } from "../sparse/assembler";
import type { LocalPart } from "../sparse/local-matrix";
import { anyAbove, type Stage, type Workspace } from "./stage";

export class LinearStage implements Stage {
  readonly role: number;
  readonly readsIntermediates: boolean;
  readonly slopes: LocalPart;
  readonly curvatures = null;

  constructor(
    private readonly runs: LinearRuns,
    private readonly workspace: Workspace,
  ) {
    this.role = runs.role;
    this.readsIntermediates = anyAbove(runs.source, workspace.layout.objective);
    this.slopes = {
      count: runs.source.length,
      steady: true,
      list: (assembler) => listEntries(runs, assembler),
      bind: (positions, values) => () => addCoefficients(runs, positions, values),
    };
  }

  addValues(begin: number, end: number): void {
    forward(this.runs, this.workspace.value, begin, end);
  }

  addTangents(begin: number, end: number): void {
    forward(this.runs, this.workspace.tangent, begin, end);
  }

  addAdjoints(firstRun: number, endRun: number): void {
    const { target, begin, end, source, coefficient } = this.runs;
    const { adjoint } = this.workspace;
    for (let run = endRun - 1; run >= firstRun; run--) {
      const seed = adjoint[target[run]];
      if (seed === 0) continue;
      for (let k = begin[run], last = end[run]; k < last; k++) adjoint[source[k]] += seed * coefficient[k];
    }
  }

  addSecondAdjoints(begin: number, end: number): void {
    this.addAdjoints(begin, end);
  }
}

function forward(runs: LinearRuns, slots: Float64Array, firstRun: number, endRun: number): void {
  const { target, begin, end, source, coefficient } = runs;
  for (let run = firstRun; run < endRun; run++) {
    let sum = 0;
    for (let k = begin[run], last = end[run]; k < last; k++) sum += coefficient[k] * slots[source[k]];
    slots[target[run]] += sum;
  }
}

function listEntries({ target, begin, end, source }: LinearRuns, assembler: PatternAssembler): void {
  for (let run = 0; run < target.length; run++) {
    for (let k = begin[run], last = end[run]; k < last; k++) assembler.add(target[run], source[k]);
  }
}

function addCoefficients({ begin, end, coefficient }: LinearRuns, positions: Int32Array, values: Float64Array): void {
  for (let run = 0, entry = 0; run < begin.length; run++) {
    for (let k = begin[run], last = end[run]; k < last; k++) values[positions[entry++]] += coefficient[k];
  }
}
