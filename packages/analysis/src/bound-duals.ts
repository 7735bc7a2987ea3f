// What each variable's active bound is worth at a solution.
import { createEvaluator } from "@softwall/autodiff";
import { type ModelData, withLimits } from "@softwall/model";
import type { Solution } from "@softwall/pipeline";
import { inputsOfExternals } from "@softwall/reformulate";
import { checkDifferentiable, checkedData, NEAR, reducedGradient } from "./checked-form";

/** For each variable, the rate at which the optimal objective changes as its active bound rises, or 0 if none is. */
export class BoundDuals {
  private readonly duals: Float64Array;
  /** The fixed inputs of externals whose duals are yet to be found. No difference could move them within their bounds. */
  private readonly pending: Set<number>;

  constructor(
    private readonly data: ModelData,
    private readonly solution: Solution,
  ) {
    checkDifferentiable(solution);
    const { lower, upper } = checkedData(data, solution);
    this.duals = reducedGradient(data, solution).map((slope, i) => {
      const bound = data.sense * slope > 0 ? lower[i] : upper[i];
      const reach = NEAR * Math.max(data.scale?.[i] || 1, Math.abs(bound));
      return Number.isFinite(bound) && Math.abs(solution.x[i] - bound) <= reach ? slope + 0 : 0;
    });
    this.pending = new Set(inputsOfExternals(data).filter((i) => lower[i] === upper[i]));
  }

  /** A fixed input of an external is moved only when its own dual is asked for. */
  at(positions: Iterable<number>): number[] {
    const asked = Array.from(positions);
    const fixed = asked.filter((i) => this.pending.has(i));
    if (fixed.length > 0) {
      const slopes = reducedGradient(this.data, this.solution, (form) => createEvaluator(this.freed(form.data, fixed)));
      for (const i of fixed) {
        this.duals[i] = slopes[i] + 0;
        this.pending.delete(i);
      }
    }
    return asked.map((i) => this.duals[i]);
  }

  /** Gives `variables` the bounds that they have when they are not fixed. Where those coincide, the upper one rises. */
  private freed(form: ModelData, variables: readonly number[]): ModelData {
    const own = this.data.fixing ?? this.data;
    const [lower, upper] = [form.lower.slice(), form.upper.slice()];
    for (const i of variables) {
      lower[i] = Math.min(lower[i], own.lower[i]);
      upper[i] = Math.max(upper[i], own.upper[i]);
      if (lower[i] === upper[i]) upper[i] = Infinity;
    }
    return withLimits(form, { lower, upper });
  }
}
