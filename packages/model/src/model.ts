// The model that users build: variables, parameters, an objective and constraints.

import type { Block, ModelData, Shape } from "./base/graph";
import { describeValue, findNamed } from "./base/names";
import { shapeOf } from "./base/nodes";
import { checkKeys } from "./base/options";
import { brief, withShape } from "./base/print";
import type { Constant, OneMore, Operand, RankOf } from "./base/rank";
import { SCALAR, sizeOf } from "./base/shape";
import { Printable, type Scope, Symbolic, type Term } from "./base/term";
import { Constraint, type ConstraintOptions, placementOf } from "./constraint";
import {
  declareParameter,
  declareVariable,
  Parameter,
  readScale,
  Variable,
  type VariableOptions,
} from "./declarations";
import type { Slope } from "./equation";
import type { Expression } from "./expression";
import { formatModel } from "./print-model";
import { continueAs } from "./revisions";
import { ModelStore, type Rows } from "./store";
import { toTerm } from "./terms/operand";
import { reshaped } from "./terms/structure";
import { trajectoryNames } from "./time/names";
import { declareTrajectory, type TrajectoryOptions } from "./trajectory";

/** The model of each scope. */
export const MODELS = new WeakMap<Scope, Model>();

/**
 * An optimisation problem. It can be changed between solves.
 *
 * @example
 * const model = new Model();
 * const x = model.variable("x", { shape: [2], lower: 0 });
 * model.minimize(x.sub([1, 2]).square().sum());
 * model.subjectTo("budget", x.sum().le(1));
 */
export class Model extends Printable {
  /** @internal */
  store = new ModelStore();
  private readonly variableList: Variable[] = [];
  private readonly parameterList: Parameter[] = [];
  /** It may still hold removed constraints, until `dropRemoved`, so that removing many takes linear time. */
  private constraintList: Constraint[] = [];
  private hasRemoved = false;
  /** Variables and parameters stand side by side in formulas, so they share their names. */
  private readonly symbolNames = new Set<string>();
  private readonly constraintNames = new Set<string>();

  constructor() {
    super();
    MODELS.set(this.store, this);
  }

  /** @internal */
  static fromData(data: ModelData): Model {
    const model = new Model();
    const store = new ModelStore(data);
    model.store = store;
    MODELS.set(store, model);
    for (const block of data.variables) model.variableList.push(new Variable(store, block));
    for (const block of data.parameters) model.parameterList.push(new Parameter(store, block));
    let [firstPart, row] = [0, 0];
    for (const block of data.constraints) {
      while (row < block.offset) row += sizeOf(shapeOf(data.graph, data.rowNodes[firstPart++]));
      const partCount = block.form === "range" ? 2 : Number(block.form !== undefined);
      model.constraintList.push(new Constraint({ store, block, firstPart, partCount }));
    }
    for (const { name } of data.variables.concat(data.parameters)) model.symbolNames.add(name);
    for (const { name } of data.constraints) model.constraintNames.add(name);
    return model;
  }

  /** The variables, in order of declaration. */
  get variables(): readonly Variable[] {
    return this.variableList;
  }

  /** The parameters, in order of declaration. */
  get parameters(): readonly Parameter[] {
    return this.parameterList;
  }

  /** The constraints, in order of declaration. */
  get constraints(): readonly Constraint[] {
    this.dropRemoved();
    return this.constraintList;
  }

  /** The variable or trajectory of this name, such as one of a loaded model's. */
  getVariable<Rank extends number = number>(name: string): Variable<Rank> {
    return findNamed(this.variables, name, "variable") as Variable<Rank>;
  }

  /** The parameter of this name. */
  getParameter<Rank extends number = number>(name: string): Parameter<Rank> {
    return findNamed(this.parameters, name, "parameter") as Parameter<Rank>;
  }

  /** The constraint of this name. */
  getConstraint<Rank extends number = number>(name: string): Constraint<Rank> {
    return findNamed(this.constraints, name, "constraint") as Constraint<Rank>;
  }

  /** Declares unknowns for a solve to choose: a scalar, or a tensor if `options` has a shape. */
  variable<const S extends Shape = []>(name: string, options: VariableOptions<S> = {}): Variable<S["length"]> {
    checkName("variable", name, this.symbolNames);
    const variable = new Variable<S["length"]>(this.store, declareVariable(this.store, name, options));
    this.symbolNames.add(name);
    this.variableList.push(variable);
    return variable;
  }

  /** Declares numbers that `set` can change between solves. The first value fixes the shape. */
  parameter<X extends Constant>(name: string, value: X): Parameter<RankOf<X>> {
    checkName("parameter", name, this.symbolNames);
    const parameter = new Parameter<RankOf<X>>(this.store, declareParameter(this.store, name, value));
    this.symbolNames.add(name);
    this.parameterList.push(parameter);
    return parameter;
  }

  /**
   * Declares the solution of dx/dt = slope(x, t, input) as unknowns, tied together by Radau collocation. It returns the
   * states at the times, in the shape [times, ...state]. It suits stiff, unstable and long problems.
   *
   * @example
   * const x = model.trajectory("x", (x, t, u) => [x.at(1), u], { initial: [0, 0], times, inputs: force });
   * model.subjectTo(x.at(-1).eq([1, 0]));
   */
  trajectory<Initial extends Operand = never, const S extends Shape = never>(
    name: string,
    slope: Slope,
    options: TrajectoryOptions<Initial, S>,
  ): Variable<OneMore<RankOf<Initial> | S["length"]>> {
    checkName("trajectory", name, this.symbolNames);
    const { interior, dynamics, initial } = trajectoryNames(name);
    checkName("trajectory", interior, this.symbolNames);
    for (const rows of [dynamics, initial]) checkName("trajectory", rows, this.constraintNames);
    return declareTrajectory(this, name, slope, options);
  }

  /** Makes a scalar the objective to minimise, in place of any earlier one. */
  minimize(objective: Expression | number): void {
    this.store.setObjective(this.readObjective(objective, "minimize"), 1);
  }

  /** Makes a scalar the objective to maximise, in place of any earlier one. */
  maximize(objective: Expression | number): void {
    this.store.setObjective(this.readObjective(objective, "maximize"), -1);
  }

  /** Adds a constraint, and returns it for `result.dual`. Unnamed, the third one is called `c#3`. */
  subjectTo<Rank extends number>(constraint: Constraint<Rank>, options?: ConstraintOptions): Constraint<Rank>;
  /** Adds a constraint under a name that messages and reports use, and returns it for `result.dual`. */
  subjectTo<Rank extends number>(
    name: string,
    constraint: Constraint<Rank>,
    options?: ConstraintOptions,
  ): Constraint<Rank>;
  subjectTo(...given: unknown[]): Constraint {
    const isNamed = given.length > 1 && !(given[0] instanceof Constraint);
    const [constraint, options = {}] = given.slice(isNamed ? 1 : 0);
    const former = this.formerBlock(constraint);
    const name = isNamed ? given[0] : this.defaultName(former);
    checkName("constraint", name, this.constraintNames);
    const what = `Constraint "${name}"`;
    const parts = readParts(constraint, what);
    for (const { term } of parts) this.checkOwn(term, what);
    checkConstraintOptions(options, what);
    const scale = readScale(options.scale, parts[0].term.shape, `The scale of constraint "${name}"`);
    const { store } = this;
    const shape = parts.length === 1 ? parts[0].term.shape : [parts.length, ...parts[0].term.shape];
    store.checkCapacity("constraints", shape, what);
    const firstPart = store.rows.partCount;
    const block = store.addConstraint(name, shape, parts, scale);
    const placement = { store, block, firstPart, partCount: parts.length };

    if (former) continueAs(block, former);
    // A constraint that is in a model twice needs a second handle, for its second set of duals.
    const handle =
      (constraint as Constraint).placement && !former ? new Constraint(placement) : (constraint as Constraint);
    if (former) this.dropRemoved();
    handle.state = placement;
    if (isNamed || former) this.constraintNames.add(name);
    this.constraintList.push(handle);
    return handle;
  }

  /** Takes a constraint out of the model. Its name is then free, and `subjectTo` can put it back. */
  remove(constraint: Constraint): void {
    const { store, block } = placementOf(constraint);
    if (store !== this.store) {
      throw new RangeError(`Constraint "${block.name}" belongs to another model. Remove it from that one.`);
    }
    if (constraint.isRemoved) throw new RangeError(`Constraint "${block.name}" has been removed already.`);
    store.removeConstraint(block);
    this.constraintNames.delete(block.name);
    this.hasRemoved = true;
  }

  /** The model as formulas, cut short if it is large. */
  override toString(): string {
    return formatModel(this.store.data(), this.constraints);
  }

  /** @internal Refuses a term that uses another model's variables or parameters. */
  checkOwn(term: Term, what: string): void {
    if (term.scope === undefined || term.scope === this.store) return;
    if (term.scope.depth) {
      throw new Error(
        `${what} uses ${brief(term)}, which has a meaning only inside the callback that built it. ` +
          "Use the states that scan, integrate or trajectory returns.",
      );
    }
    throw new Error(
      `${what} uses ${brief(term)}, which belongs to another model. Build it from this model's own variables.`,
    );
  }

  private dropRemoved(): void {
    if (this.hasRemoved) this.constraintList = this.constraintList.filter((constraint) => !constraint.isRemoved);
    this.hasRemoved = false;
  }

  /** The block that a constraint had before it was removed from this model. */
  private formerBlock(constraint: unknown): Block | undefined {
    const isFormer =
      constraint instanceof Constraint && constraint.isRemoved && constraint.placement?.store === this.store;
    return isFormer ? constraint.placement?.block : undefined;
  }

  private defaultName(former: Block | undefined): string {
    if (former && !this.constraintNames.has(former.name)) return former.name;
    let number = this.store.rows.blocks.length + 1;
    while (this.constraintNames.has(`c#${number}`)) number++;
    return `c#${number}`;
  }

  private readObjective(objective: unknown, verb: string): Term {
    const term = toTerm(objective, verb);
    this.checkOwn(term, "The objective");
    if (sizeOf(term.shape) === 1) return reshaped(term, SCALAR);
    throw new RangeError(
      `The objective must be a scalar, but is ${withShape(term)}. Reduce it with sum(), mean() or norm().`,
    );
  }
}

function checkName(kind: string, name: unknown, taken: ReadonlySet<string>): asserts name is string {
  if (typeof name !== "string" || name === "") {
    const usage = kind === "constraint" ? 'subjectTo("limit", x.le(1)), one constraint a call' : `${kind}("x", …)`;
    throw new TypeError(`A ${kind}'s name comes first and is a string that is not empty. Write ${usage}.`);
  }
  if (taken.has(name)) {
    throw new Error(`The name "${name}" is already used in this model. Give this ${kind} another name.`);
  }
}

function checkConstraintOptions(options: unknown, what: string): asserts options is ConstraintOptions {
  if (options instanceof Constraint) {
    throw new TypeError(`${what} is followed by another. Write subjectTo("limit", x.le(1)), one constraint a call.`);
  }
  if (typeof options === "string") checkName("constraint", undefined, new Set());
  checkKeys(options, ["scale"], what);
}

function readParts(constraint: unknown, what: string): readonly Rows[] {
  if (constraint instanceof Constraint) {
    const { parts } = constraint;
    if (parts.length > 0) return parts;
    throw new Error(`${what} is ${constraint}, which came from a file and cannot be added again.`);
  }
  const found = constraint instanceof Symbolic ? `the expression ${brief(constraint.term)}` : describeValue(constraint);
  let remedy = "Make one with le, ge, eq or between, as in x.le(1).";
  if (typeof constraint === "boolean") remedy = "JavaScript's == and === do not make one: write x.eq(y) or x.le(y).";
  if (Array.isArray(constraint)) remedy = "Call subjectTo once for each item, or stack the expressions.";
  throw new TypeError(`${what} is ${found}, which is not a constraint. ${remedy}`);
}
