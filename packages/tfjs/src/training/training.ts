// Algorithm A around any `tf.Optimizer`: an epoch of its steps is a round, and F̃ is its loss.
import { formatShape, sameShape } from "@softwall/model";
import { type Growth, growthOf, PAPER_PENALTY, Penalty } from "@softwall/penalty";
import type { Scalar, Tensor, Variable } from "@tensorflow/tfjs";
import { freeingTapeOnError, type TensorFlow, upload } from "../runtime/tensorflow";
import { type Measure, type Reading, readMeasures, readObjective } from "./measures";
import { checkTrainingOptions, TRAINING_DEFAULTS, type TrainingOptions } from "./options";
import { type ConstraintState, type Schedule, TrainingWall } from "./wall";

/** The state of training at the end of an epoch. */
export interface Epoch<Name extends string = string> {
  /** Its position in `history`. */
  readonly epoch: number;
  /** As measured for `endEpoch`, or else the mean over the epoch's steps. */
  readonly objective: number;
  /** Whether every violation is within the tolerance. */
  readonly feasible: boolean;
  /** The state of each constraint, by name. */
  readonly constraints: Readonly<Record<Name, ConstraintState>>;
}

/** The objective and the constraints at one set of weights. */
export interface Measurement<Name extends string = string> {
  /** The loss before any penalty, as a scalar. */
  readonly objective: Tensor;
  /** A measure for each of the names in the option `constraints`. */
  readonly constraints: Readonly<Record<Name, Measure>>;
}

/** Training under constraints. It holds no tensors, so there is nothing to dispose of. */
export interface Training<Name extends string = string> {
  /** F̃ on a minibatch, to return from the function given to `optimizer.minimize`. Each call counts as a step. */
  loss(measurement: Measurement<Name>): Scalar;
  /**
   * Ends a round: updates the multipliers, ρ and γ, and reports. `measure` runs in a `tidy`, and should cover the whole
   * training set. Without it the means over the epoch's steps are used, and no weights can be kept.
   */
  endEpoch(measure?: () => Measurement<Name>): Epoch<Name>;
  /** What `endEpoch` has reported, in order. */
  readonly history: readonly Epoch<Name>[];
  /** The feasible epoch with the least objective, if there has been one. */
  readonly best: Epoch<Name> | undefined;
  /** Gives the weights in `keep` their values at the end of the best epoch, and returns that epoch. */
  restoreBest(): Epoch<Name>;
}

/** The numbers that an epoch is measured by. */
interface EpochValues {
  readonly objective: number;
  readonly values: ReadonlyMap<string, Float64Array | undefined>;
}

export class ConstrainedTraining<Name extends string> implements Training<Name> {
  readonly history: Epoch<Name>[] = [];
  best: Epoch<Name> | undefined;
  private readonly names: Name[];
  private readonly growthFunction: Growth;
  private readonly schedule: Schedule;
  /** A wall is made when its constraint's shape is first seen. */
  private readonly walls = new Map<string, TrainingWall>();
  private objectiveSum = 0;
  private steps = 0;
  private bestWeights: ArrayLike<number>[] = [];

  constructor(
    private readonly tf: TensorFlow,
    private readonly options: TrainingOptions<Name>,
  ) {
    checkTrainingOptions(options);
    const { growth = TRAINING_DEFAULTS.growth, shrink = TRAINING_DEFAULTS.shrink } = options;
    this.names = Object.keys(options.constraints) as Name[];
    this.growthFunction = growthOf(options.penalty ?? PAPER_PENALTY.penalty, options.p ?? PAPER_PENALTY.p);
    this.schedule = { growth, shrink, tolerance: options.tolerance ?? TRAINING_DEFAULTS.tolerance };
  }

  loss(measurement: Measurement<Name>): Scalar {
    const { tf } = this;
    return freeingTapeOnError(tf, () => {
      const { objective, readings } = this.read(measurement);
      this.objectiveSum += objective;
      this.steps++;
      const addPenalty = (loss: Tensor, reading: Reading): Tensor => tf.add(loss, this.penalise(reading));
      return tf.tidy(() => readings.reduce(addPenalty, tf.clone(measurement.objective)) as Scalar);
    });
  }

  endEpoch(measure?: () => Measurement<Name>): Epoch<Name> {
    const { objective, values } = measure ? this.measured(measure) : this.averaged();
    const missing = this.names.find((name) => !values.get(name));
    if (missing) throw new Error(`Constraint "${missing}" has no value in this epoch. Measure it for endEpoch.`);
    const states = this.names.map((name) => {
      const wall = this.walls.get(name) as TrainingWall;
      return [name, wall.endRound(values.get(name) as Float64Array, this.schedule)] as const;
    });
    const feasible = states.every(([, { violation }]) => violation <= this.schedule.tolerance);
    const constraints = Object.fromEntries(states) as Record<Name, ConstraintState>;
    const epoch = { epoch: this.history.length, objective, feasible, constraints };
    if (feasible && objective < (this.best?.objective ?? Infinity)) {
      this.bestWeights = this.weights().map((weight) => weight.dataSync().slice());
      this.best = epoch;
    }
    this.history.push(epoch);
    this.objectiveSum = 0;
    this.steps = 0;
    return epoch;
  }

  restoreBest(): Epoch<Name> {
    const { tf, best } = this;
    if (!this.options.keep) throw new Error('No weights were kept. Name them in the option "keep".');
    if (!best) {
      throw new Error(
        `None of the ${this.history.length} epochs was feasible, so no weights were kept. ` +
          "Train for longer, raise rho, or loosen the limits.",
      );
    }
    tf.tidy(() => {
      for (const [k, weight] of this.weights().entries()) {
        weight.assign(tf.cast(upload(tf, this.bestWeights[k], weight.shape), weight.dtype));
      }
    });
    return best;
  }

  /** total + slopesᵀ(proxy − its value) equals ρΣh at the true values, and has the gradient Σ ρh′·∇proxy. */
  private penalise(reading: Reading): Tensor {
    const { tf } = this;
    const { name, shape, proxy, proxyValues } = reading;
    const { total, slopes } = (this.walls.get(name) as TrainingWall).step(reading);
    const change = tf.sub(proxy, upload(tf, proxyValues, shape));
    return tf.add(tf.sum(tf.mul(change, upload(tf, slopes, shape))), total);
  }

  /** Checks everything before anything is counted, so that a refused step leaves no trace in the epoch. */
  private read(measurement: Measurement<Name>): { objective: number; readings: Reading[] } {
    const objective = readObjective(this.tf, measurement?.objective);
    const readings = readMeasures(this.tf, this.names, measurement.constraints);
    for (const { name, shape } of readings) {
      const wall =
        this.walls.get(name) ??
        new TrainingWall(name, this.options.constraints[name as Name], shape, this.newPenalty());
      if (!sameShape(shape, wall.shape)) {
        throw new RangeError(
          `Constraint "${name}" has shape ${formatShape(shape)}, but had ${formatShape(wall.shape)} before. ` +
            "Reduce it over the minibatch, as with mean(0).",
        );
      }
      this.walls.set(name, wall);
    }
    return { objective, readings };
  }

  private newPenalty(): Penalty {
    const {
      smoothing = PAPER_PENALTY.smoothing,
      rho = TRAINING_DEFAULTS.rho,
      gamma = TRAINING_DEFAULTS.gamma,
    } = this.options;
    return new Penalty(this.growthFunction, smoothing, rho, gamma);
  }

  private measured(measure: () => Measurement<Name>): EpochValues {
    if (typeof measure !== "function") {
      throw new TypeError(
        "endEpoch takes a function, so that it can free the tensors. Write endEpoch(() => measure()).",
      );
    }
    const measured = { objective: 0, values: new Map<string, Float64Array>() };
    this.tf.tidy(() => {
      const { objective, readings } = this.read(measure());
      measured.objective = objective;
      for (const { name, values } of readings) measured.values.set(name, values);
    });
    return measured;
  }

  private averaged(): EpochValues {
    if (this.options.keep) {
      throw new Error(
        "Weights can be kept only where the constraints were measured at them. " +
          "Write endEpoch(() => ({ objective, constraints })) over the training set.",
      );
    }
    if (this.steps === 0)
      throw new Error("The epoch has had no step. Call loss in optimizer.minimize before endEpoch.");
    const values = new Map(this.names.map((name) => [name, this.walls.get(name)?.mean()]));
    return { objective: this.objectiveSum / this.steps, values };
  }

  private weights(): readonly Variable[] {
    const { keep = [] } = this.options;
    return "getWeights" in keep ? (keep.getWeights() as Variable[]) : keep;
  }
}
