// One trajectory of a model at one point: the times and inputs that drive it there, and where its states lie.
import { type Body, type ModelData, sizeOf, type TrajectoryData, trajectoryNames } from "@softwall/model";
import type { Interpreter } from "@softwall/reformulate";
import { CompiledSlope } from "./slope";
import { rowAt } from "./vectors";

const slopes = new WeakMap<Body, CompiledSlope>();

export class Path {
  readonly slope: CompiledSlope;
  readonly times: Float64Array;
  /** Absent where the initial state is free. */
  readonly initial: Float64Array | undefined;
  /** The number of intervals. */
  readonly count: number;
  private readonly inputs: Float64Array;

  /** `values` evaluates the model's graph at the point. */
  constructor(data: ModelData, trajectory: TrajectoryData, values: Interpreter) {
    const { slope, operands, initial } = trajectory;
    const [times, inputs, ...captured] = operands.map((node) => values.values(node));
    this.slope = slopes.get(slope) ?? new CompiledSlope(slope);
    slopes.set(slope, this.slope);
    this.times = times;
    this.initial = initial < 0 ? undefined : values.values(initial);
    this.count = times.length - 1;
    this.inputs = inputs;
    let next = 0;
    for (const value of captured) {
      this.slope.captured.set(value, next);
      next += value.length;
    }
    this.limitSlope(data, trajectory);
  }

  /** Gives the slope the loosest bounds that the states have after the first, widened to hold an initial state. */
  private limitSlope(data: ModelData, trajectory: TrajectoryData): void {
    const { domain, size } = this.slope;
    if (!domain) return;
    for (const [side, looser] of [
      ["lower", Math.min],
      ["upper", Math.max],
    ] as const) {
      const { states } = partsOf(data, trajectory, data[side]);
      const loosest = domain[side];
      loosest.set(this.initial ?? rowAt(states, 0, size));
      for (let k = size; k < states.length; k++) loosest[k % size] = looser(loosest[k % size], states[k]);
    }
  }

  /** Gives the slope the input of an interval, and returns when that interval begins and how long it is. */
  enter(interval: number): [t: number, length: number] {
    const { inputs, times, slope } = this;
    // A trajectory with no inputs has one number in their place.
    if (inputs.length >= this.count) slope.input.set(rowAt(inputs, interval, slope.input.length));
    return [times[interval], times[interval + 1] - times[interval]];
  }
}

/** A trajectory's parts of a vector over all variables. */
export interface Parts {
  /** At the times. */
  readonly states: Float64Array;
  /** At the collocation points inside the intervals. */
  readonly interior: Float64Array;
}

export function partsOf({ variables }: ModelData, { name }: TrajectoryData, vector: Float64Array): Parts {
  const [states, interior] = [name, trajectoryNames(name).interior].map((wanted) => {
    const block = variables.find((each) => each.name === wanted);
    return block ? vector.subarray(block.offset, block.offset + sizeOf(block.shape)) : vector.subarray(0, 0);
  });
  return { states, interior };
}
