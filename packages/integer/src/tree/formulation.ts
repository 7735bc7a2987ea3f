// One way of stating the model, presolved and compiled, with all that the trees which search it share.
import type { ModelData, SpecialOrderedSet } from "@softwall/model";
import { type Box, copyBox, type ScalarForm, Tightener } from "@softwall/reformulate";
import type { Estimate, Steps } from "@softwall/solver";
import type { FixedOutcome, Ledger } from "../ledger/ledger";
import type { Presolved } from "../presolve/presolve";
import { Pseudocosts } from "./pseudocosts";
import { type Origin, Relaxation } from "./relaxation";
import type { Verdict } from "./verdict";

/** A list of narrower bounds, the latest first. Nodes share the part that they inherit. */
export interface Change {
  readonly variable: number;
  readonly lower: number;
  readonly upper: number;
  readonly previous: Change | undefined;
}

/** What tightening spends on an argument, beside what a Newton step spends on an entry. */
const VISIT_WORK = 0.25;

const NOTHING = new Float64Array(0);

export class Formulation {
  readonly form: ScalarForm;
  readonly integers: readonly number[];
  readonly sets: readonly SpecialOrderedSet[];
  readonly relaxation: Relaxation;
  readonly pseudocosts: Pseudocosts;
  /** The intervals of the node last given to `enter`. */
  readonly box: Tightener;
  /** The model's start, with zeros for the variables that it lacks. */
  readonly start: Float64Array;
  /** The intervals with no change, unless they are empty. */
  private readonly root: Box | undefined;

  constructor(
    private readonly presolved: Presolved,
    private readonly data: ModelData,
    start: Float64Array,
    readonly ledger: Ledger,
  ) {
    const { form } = presolved;
    const padded = (values: Float64Array): Float64Array => form.lower.map((_, i) => values[i] ?? 0);
    const noMultipliers = new Float64Array(form.rows.length);
    const lift = (x: Float64Array): Float64Array => this.toModel({ x, multipliers: noMultipliers }).x;
    this.form = form;
    this.integers = [...form.integer.keys()].filter((i) => form.integer[i] && form.lower[i] < form.upper[i]);
    this.sets = data.orderedSets ?? [];
    this.start = padded(start).map((value, i) => Math.min(Math.max(value, form.lower[i]), form.upper[i]));
    this.relaxation = new Relaxation(form, data, padded(data.start), ledger, lift);
    this.pseudocosts = new Pseudocosts(form.lower.length);
    this.box = new Tightener(form);
    this.box.begin();
    this.root = this.box.propagate() ? copyBox(this.box) : undefined;
  }

  /** A point of the model, with the start's values for any variables that it lacks. */
  extend(point: Float64Array): Float64Array {
    return this.start.map((value, i) => point[i] ?? value);
  }

  /** Sets `box` to what `changes` and the cutoff imply, and returns false if they leave no point. */
  enter(changes: Change | undefined): boolean {
    const { box, ledger } = this;
    if (!this.root) return false;
    const before = box.work;
    box.restore(this.root);
    box.cutOff(ledger.cutoff);
    for (let change = changes; change; change = change.previous)
      box.narrow(change.variable, change.lower, change.upper);
    const isAlive = box.propagate();
    ledger.work += VISIT_WORK * (box.work - before + this.start.length);
    return isAlive;
  }

  /** Tightens and solves the node that `changes` make. */
  *solve(changes: Change | undefined, origin: Origin, thorough: boolean): Steps<Verdict> {
    const isAlive = this.enter(changes);
    const bound = isAlive ? this.box.bound : Infinity;
    if (bound < this.ledger.threshold) return yield* this.relaxation.solve(this.box, origin, thorough);
    return { kind: "closed", bound, value: bound, x: NOTHING, multipliers: NOTHING };
  }

  /** Offers the whole point nearest to `estimate` to the ledger. */
  offer(estimate: Estimate): Steps<FixedOutcome> {
    return this.ledger.offer(this.toModel(estimate));
  }

  private toModel(estimate: Estimate): Estimate {
    const { x, multipliers } = this.presolved.postsolve(estimate);
    return { x: x.slice(0, this.data.lower.length), multipliers: multipliers.slice(0, this.data.rowLower.length) };
  }
}
