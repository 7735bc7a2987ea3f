// What all parts of one search share: its limits, its counts, and the best whole point so far.
import { AGREEMENT } from "@softwall/reformulate";
import { type Estimate, now, type Reason, type Settings, type Status, type Steps } from "@softwall/solver";

/** Where a search stands. Until it has a whole point, `objective` and `gap` are infinite. */
export interface SearchProgress {
  /** The nodes solved so far. */
  readonly nodes: number;
  /** The nodes that are waiting. */
  readonly open: number;
  /** The objective of the best whole point so far. */
  readonly objective: number;
  /** What no whole point can better, as far as the search knows. */
  readonly bound: number;
  /** The distance between the two, as a share of the objective. */
  readonly gap: number;
}

export interface SearchSettings extends Settings {
  readonly gap: number;
  readonly maxNodes: number;
  /** Called after each node. */
  readonly onNode?: (progress: SearchProgress) => void;
}

/** What the search reads of a solve of the model as written. */
export interface FixedOutcome {
  readonly status: Status;
  readonly objective: number;
  readonly x: Float64Array;
  readonly iterations: number;
  readonly factorizations: number;
}

/** Solves the model as it was written, with its integers fixed at the whole numbers nearest to `start`. */
export type FixedSolver<T extends FixedOutcome> = (start: Estimate, settings: Settings) => Steps<T>;

/** What is known of the objective's values, which are those of a minimisation here. */
export interface ObjectiveScale {
  readonly sense: 1 | -1;
  /** Two values differ by a whole multiple of this, unless it is 0. */
  readonly spacing: number;
  /** A value this small counts as zero, and so has no relative gap. */
  readonly zero: number;
}

/** A solve with the integers fixed starts at its answer or near it, so more steps than this will not help. */
const FIXED_STEPS = 1000;

/** A node is pruned a little inside the gap, so that rounding cannot put the reported one outside. */
const GAP_SHARE = 0.999;

/** With no better point, a record is kept each time that the nodes have grown by this factor. */
const RECORD_GROWTH = 1.25;

/** The next better value is a whole spacing away, so this share of it is a safe margin for rounding. */
const SPACING_MARGIN = 1e-3;

export class Ledger<T extends FixedOutcome = FixedOutcome> {
  nodes = 0;
  iterations = 0;
  factorizations = 0;
  /** Newton steps times the entries of their matrices. About 1e7 take a second. Counting, not timing, keeps runs alike. */
  work = 0;
  limit: Exclude<Reason, "undefined"> | undefined;
  /** Seconds. */
  readonly times = { setup: 0, evaluation: 0, linearAlgebra: 0 };
  /** The best whole point, solved and checked on the model as written. */
  incumbent: T | undefined;
  value = Infinity;
  /** A better point has an objective of at most this. */
  cutoff = Infinity;
  /** A node with this bound or more is not worth searching, given the gap. */
  threshold = Infinity;
  readonly history: SearchProgress[] = [];

  constructor(
    readonly settings: SearchSettings,
    readonly started: number,
    readonly scale: ObjectiveScale,
    private readonly solveFixed: FixedSolver<T>,
  ) {}

  /** Whether a limit forbids another node. */
  mustStop(): boolean {
    const { signal, maxIterations, maxNodes, timeLimit } = this.settings;
    if (signal?.aborted) this.limit ??= "aborted";
    if (this.iterations >= maxIterations || this.nodes >= maxNodes) this.limit ??= "iterationLimit";
    if (timeLimit < Infinity && now() >= this.started + 1000 * timeLimit) this.limit ??= "timeLimit";
    return this.limit !== undefined || this.value === -Infinity;
  }

  /** The settings of one continuous solve of at most `steps` steps. `lift` gives the model's point for the solve's. */
  settingsFor(steps: number, lift: (x: Float64Array) => Float64Array): Settings {
    const { settings, iterations } = this;
    const { onIteration } = settings;
    return {
      ...settings,
      verbose: false,
      maxIterations: Math.max(0, Math.min(steps, settings.maxIterations - iterations)),
      onIteration:
        onIteration &&
        ((step) => {
          const objective = this.scale.sense * step.objective;
          onIteration({ ...step, iteration: iterations + step.iteration, objective, x: lift(step.x) });
        }),
    };
  }

  count({ iterations, factorizations }: Pick<FixedOutcome, "iterations" | "factorizations">): void {
    this.iterations += iterations;
    this.factorizations += factorizations;
  }

  /** Solves the model at the whole point nearest to `start`, and keeps the answer if it is the best so far. */
  *offer(start: Estimate): Steps<T> {
    const settings = { ...this.settingsFor(FIXED_STEPS, (x) => x), onIteration: undefined };
    const outcome = yield* this.solveFixed(start, settings);
    this.count(outcome);
    const value = this.valueOf(outcome);
    // The check's approval is worth a difference that is within its tolerance.
    const [isOptimal, wasOptimal] = [outcome, this.incumbent].map((point) => Number(point?.status === "optimal"));
    const bonus = this.incumbent ? (isOptimal - wasOptimal) * this.resolution(this.value) : 0;
    if (value - bonus < this.value) this.adopt(outcome, value);
    return outcome;
  }

  /** The objective of a feasible outcome, and infinity for any other. */
  valueOf({ status, objective }: FixedOutcome): number {
    if (status === "unbounded") return -Infinity;
    return status === "optimal" || status === "feasible" ? this.scale.sense * objective : Infinity;
  }

  adopt(outcome: T, value: number): void {
    const { spacing, zero } = this.scale;
    const isSpaced = outcome.status === "optimal" && spacing > 2 * this.resolution(value);
    const share = Math.max(GAP_SHARE * this.settings.gap, 2 * AGREEMENT);
    this.incumbent = outcome;
    this.value = value;
    this.cutoff = isSpaced ? value - (1 - SPACING_MARGIN) * spacing + this.resolution(value) : value;
    this.threshold = Math.min(this.cutoff, Math.abs(value) > zero ? value - share * Math.abs(value) : value - zero);
  }

  /** Two solves of one problem may differ by this much near `value`. */
  resolution(value: number): number {
    return Math.abs(value) > this.scale.zero ? this.settings.tolerance * Math.abs(value) : this.scale.zero;
  }

  /** The state of the search, in the model's own sense, if no open or unsettled node is below `least`. */
  progress(least: number, open: number): SearchProgress {
    const { value, nodes } = this;
    const { sense, zero } = this.scale;
    const bound = least >= this.cutoff ? value : least;
    const isLevel = Number.isFinite(value) && (bound === value || (Math.abs(value) <= zero && bound >= value - zero));
    const gap = isLevel ? 0 : (value - bound) / Math.max(Math.abs(value), zero);
    return { nodes, open, objective: sense * value + 0, bound: sense * bound + 0, gap: gap >= 0 ? gap : Infinity };
  }

  /** Tells the caller, and keeps a record of each new point and of ever fewer of the nodes between. */
  report(least: number, open: number, isLast = false): void {
    const progress = this.progress(least, open);
    const last = this.history.at(-1);
    this.settings.onNode?.(progress);
    if (last?.objective === progress.objective) {
      const hasMoved = last.nodes !== progress.nodes || last.bound !== progress.bound;
      if (isLast ? !hasMoved : progress.nodes <= RECORD_GROWTH * last.nodes) return;
    }
    if (this.settings.verbose) console.log(tableRow(progress, !last));
    this.history.push(progress);
  }
}

function tableRow({ nodes, open, objective, bound, gap }: SearchProgress, isFirst: boolean): string {
  const line = (cells: unknown[]): string => cells.map((cell, k) => `${cell}`.padStart(k < 2 ? 8 : 16)).join("");
  const shown = (value: number, text: string): string => (Number.isFinite(value) ? text : "-");
  const values = [objective, bound].map((value) => shown(value, value.toPrecision(8)));
  const row = line([nodes, open, ...values, shown(gap, `${(100 * gap).toFixed(3)}%`)]);
  return isFirst ? `${line(["nodes", "open", "incumbent", "bound", "gap"])}\n${row}` : row;
}
