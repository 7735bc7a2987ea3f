// Constraints, and the rows that each form of them becomes.
import type { Block, Shape } from "./base/graph";
import { describeValue } from "./base/names";
import { brief } from "./base/print";
import type { Constant, Ranked } from "./base/rank";
import { broadcastTo, type Dense, formatShape } from "./base/shape";
import { denseOf, isDense, Relational, Symbolic, type Term } from "./base/term";
import { checkLimits, formatRows } from "./limits";
import type { Fill, ModelStore, Rows } from "./store";
import { derive } from "./terms/derive";
import { commonShape, elementwise, expand } from "./terms/elementwise";
import { toTerm } from "./terms/operand";

type Comparison = "le" | "ge" | "eq";

/** How a constraint is added to a model. */
export interface ConstraintOptions {
  /** The typical size of its terms: positive, and broadcast to its shape. By default the solver estimates it. */
  readonly scale?: Constant;
}

/** Where a constraint stands in its model. */
export interface Placement {
  readonly store: ModelStore;
  readonly block: Block;
  /** Its parts are `partCount` of the model's row nodes, from `firstPart` on. Rows that came as data have none. */
  readonly firstPart: number;
  readonly partCount: number;
}

/** A condition on each element of an expression, made by `le`, `ge`, `eq`, `between` or `complements`, and given to `subjectTo`. */
export class Constraint<Rank extends number = number> extends Relational {
  /** Exists only as a type. */
  declare readonly dualRankWitness: Ranked<Rank>["rankWitness"];
  /** @internal Its terms until it is added. After that the graph has them, in a tenth of the memory. */
  state: readonly Rows[] | Placement;

  /** @internal */
  constructor(state: readonly Rows[] | Placement) {
    super();
    this.state = state;
  }

  /** @internal Absent until the constraint is added to a model. */
  get placement(): Placement | undefined {
    return "store" in this.state ? this.state : undefined;
  }

  /** @internal */
  get isRemoved(): boolean {
    const { placement } = this;
    return placement?.store.rows.isRemoved(placement.block) ?? false;
  }

  /** @internal One set of rows, or two for a range with a limit that is not a constant. */
  get parts(): readonly Rows[] {
    const { state } = this;
    return "store" in state ? state.store.readRows(state.block, state.firstPart, state.partCount) : state;
  }

  /** The name that `subjectTo` gave it. Until then, its formula. */
  get name(): string {
    return this.placement?.block.name ?? this.toString();
  }

  /** The length of each axis, after its sides are broadcast. */
  get shape(): Shape {
    const { state } = this;
    if (!("store" in state)) return state[0].term.shape;
    return state.partCount > 1 ? state.block.shape.slice(1) : state.block.shape;
  }

  /** The constraint as a formula. */
  override toString(): string {
    return this.parts.map(formatRows).join(" and ") || `${this.name} (shape ${formatShape(this.shape)})`;
  }
}

export function describe(value: unknown): string {
  return value instanceof Symbolic ? `the expression ${brief(value.term)}` : describeValue(value);
}

export function placementOf(constraint: Constraint): Placement {
  if (!(constraint instanceof Constraint)) {
    throw new TypeError(`Expected a constraint, but got ${describe(constraint)}. Pass what subjectTo returned.`);
  }
  if (constraint.placement) return constraint.placement;
  throw new Error(`The constraint ${constraint} is not in a model. Pass what subjectTo returned.`);
}

function toFill(limit: Term, shape: Shape): Fill {
  return limit.operation === "number" ? (limit.detail as number) : broadcastTo(denseOf(limit) as Dense, shape);
}

function checked(term: Term, lower: Fill, upper: Fill): Rows {
  checkLimits(lower, upper, term.shape, () => `The constraint on ${brief(term)}`, "limit");
  return { term, lower, upper };
}

/** The rows of `left` against `right`: the left side, less the right unless that is a constant. */
function rowsOf(comparison: Comparison, left: Term, right: Term, shape: Shape): Rows {
  const term = expand(isDense(right) ? left : elementwise("sub", left, right), shape);
  const limit = isDense(right) ? toFill(right, shape) : 0;
  return checked(term, comparison === "le" ? -Infinity : limit, comparison === "ge" ? Infinity : limit);
}

export function compare<Rank extends number>(comparison: Comparison, a: unknown, b: unknown): Constraint<Rank> {
  const left = toTerm(a, comparison, b);
  const right = toTerm(b, comparison, a);
  return new Constraint([rowsOf(comparison, left, right, commonShape(comparison, [left, right]))]);
}

/** The rows of `a` and then those of `b`, in one term. */
export function complementary<Rank extends number>(a: unknown, b: unknown): Constraint<Rank> {
  const sides = [toTerm(a, "complements", b), toTerm(b, "complements", a)];
  const shape = commonShape("complements", sides);
  const expanded = sides.map((side) => expand(side, shape));
  const term = derive("stack", expanded, [2, ...shape]);
  return new Constraint([{ term, lower: 0, upper: Infinity, isComplementary: true }]);
}

export function range<Rank extends number>(x: unknown, lower: unknown, upper: unknown): Constraint<Rank> {
  const sides = [toTerm(x, "between"), toTerm(lower, "between", x), toTerm(upper, "between", x)];
  const [middle, low, high] = sides;
  const shape = commonShape("between", sides);
  return new Constraint(
    isDense(low) && isDense(high)
      ? [checked(expand(middle, shape), toFill(low, shape), toFill(high, shape))]
      : [rowsOf("ge", middle, low, shape), rowsOf("le", middle, high, shape)],
  );
}
