// The steps of a schedule that one kind of derivative needs, run forwards or backwards.
import type { Schedule } from "../program";
import type { Stage } from "./stage";

export class Sweep {
  readonly isEmpty: boolean;
  private readonly stages: Stage[] = [];
  private readonly begin: number[] = [];
  private readonly end: number[] = [];

  constructor({ stage, begin, end }: Schedule, stages: readonly Stage[], takes: (stage: Stage) => boolean) {
    const taken = stages.map(takes);
    for (let step = 0; step < stage.length; step++) {
      if (!taken[stage[step]]) continue;
      this.stages.push(stages[stage[step]]);
      this.begin.push(begin[step]);
      this.end.push(end[step]);
    }
    this.isEmpty = this.stages.length === 0;
  }

  addValues(): void {
    const { stages, begin, end } = this;
    for (let k = 0; k < stages.length; k++) stages[k].addValues(begin[k], end[k]);
  }

  /** `addValues`, in which the fusible stages also add their parts of the gradient. */
  addValuesAndFusedAdjoints(): void {
    const { stages, begin, end } = this;
    for (let k = 0; k < stages.length; k++) {
      if (stages[k].isFusible) stages[k].addValuesAndAdjoints?.(begin[k], end[k]);
      else stages[k].addValues(begin[k], end[k]);
    }
  }

  /** For stages that read no intermediates, in the order of `addValues`. */
  addAdjointsForwards(): void {
    const { stages, begin, end } = this;
    for (let k = 0; k < stages.length; k++) stages[k].addAdjoints(begin[k], end[k]);
  }

  addTangents(): void {
    const { stages, begin, end } = this;
    for (let k = 0; k < stages.length; k++) stages[k].addTangents(begin[k], end[k]);
  }

  addAdjoints(): void {
    const { stages, begin, end } = this;
    for (let k = stages.length - 1; k >= 0; k--) stages[k].addAdjoints(begin[k], end[k]);
  }

  addSecondAdjoints(): void {
    const { stages, begin, end } = this;
    for (let k = stages.length - 1; k >= 0; k--) stages[k].addSecondAdjoints(begin[k], end[k]);
  }
}
