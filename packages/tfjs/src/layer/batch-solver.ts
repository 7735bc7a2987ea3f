// Solves a model once for each sample of a batch, and carries gradients back through those solves.

import { SolutionMap } from "@softwall/analysis";
import { type Result, type SolveOptions, solve } from "@softwall/core";
import { type Model, modelData, type Operand, type Parameter, sizeOf } from "@softwall/model";
import type { Batch } from "./batch";

/** A solve inside a layer that did not end at an optimal point. */
export class LayerError extends Error {
  override readonly name = "LayerError";

  constructor(
    /** The position in the batch, or 0 where there is no batch. */
    readonly sample: number,
    /** The solve that failed. */
    readonly result: Result,
    subject: string,
  ) {
    super(`The solve for ${subject} ended with status "${result.status}". ${result.message}`);
  }
}

export class BatchSolver {
  readonly map: SolutionMap;
  /** The last optimal result at each position of a batch. */
  private readonly earlier: Result[] = [];

  constructor(
    private readonly model: Model,
    inputs: readonly Parameter[],
    output: Operand,
    private readonly options: SolveOptions,
    private readonly warmStart: boolean,
  ) {
    this.map = new SolutionMap(model, output, inputs);
  }

  /** An optimal result for each sample. The model's parameters are left as they were. */
  solve(batch: Batch): Result[] {
    const { parameterValues } = modelData(this.model);
    const own = parameterValues.slice();
    try {
      return Array.from({ length: batch.size }, (_, sample) => {
        batch.write(sample, parameterValues);
        const result = this.solveSample(sample);
        if (result.status !== "optimal") throw new LayerError(sample, result, batch.describe(sample));
        if (this.warmStart) this.earlier[sample] = result;
        return result;
      });
    } finally {
      parameterValues.set(own);
    }
  }

  /** The output for each sample, one after another. */
  outputs(batch: Batch, results: readonly Result[]): Float64Array {
    const size = sizeOf(this.map.shape);
    const outputs = new Float64Array(batch.size * size);
    for (const [sample, result] of results.entries()) {
      const output = this.map.value(result);
      checkFinite(output, () => `The output for ${batch.describe(sample)}`, "Keep it inside its functions' domains.");
      outputs.set(output, sample * size);
    }
    return outputs;
  }

  /** The gradient for each input, from the gradient for the outputs. */
  gradients(batch: Batch, results: readonly Result[], incoming: Float64Array): Float64Array[] {
    const size = sizeOf(this.map.shape);
    const totals = batch.inputs.map(({ values }) => new Float64Array(values.length));
    for (const [sample, result] of results.entries()) {
      const weights = incoming.subarray(sample * size, (sample + 1) * size);
      const what = (): string => `The gradient that reached the layer for ${batch.describe(sample)}`;
      checkFinite(weights, what, "Check the operations that follow the layer.");
      try {
        const gradient = this.map.linearise(result, ({ reverse }) => reverse(weights));
        batch.addGradient(sample, gradient, totals);
      } catch (cause) {
        throw new RangeError(`There is no gradient for ${batch.describe(sample)}. ${(cause as Error).message}`, {
          cause,
        });
      }
    }
    return totals;
  }

  /** A sample may have nothing in common with the last one in its place, so a warm start that fails is not final. */
  private solveSample(sample: number): Result {
    const { model, options } = this;
    const start = this.earlier[sample];
    const warm = start && solve(model, { ...options, start });
    return warm?.status === "optimal" ? warm : solve(model, options);
  }
}

function checkFinite(values: Float64Array, what: () => string, remedy: string): void {
  for (let k = 0; k < values.length; k++) {
    if (!Number.isFinite(values[k])) throw new RangeError(`${what()} holds ${values[k]}. ${remedy}`);
  }
}
