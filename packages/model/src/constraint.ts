// Constraints, and the rows that each form of them becomes.
import type { Block, Shape } from "./graph";
import { checkLimits } from "./limits";
import { brief, formatTerm } from "./print";
import type { Ranked } from "./rank";
import { broadcastTo, type Dense } from "./shape";
import type { Fill, ModelStore, Rows } from "./store";
import { denseOf, isDense, Relational, type Term } from "./term";
import { checkResultSize } from "./terms/derive";
import { commonShape, elementwise, expand } from "./terms/elementwise";
import { toTerm } from "./terms/operand";

export type Comparison = "le" | "ge" | "eq";

const SYMBOLS: Record<Comparison, string> = { le: "<=", ge: ">=", eq: "==" };

/** A constraint as it was written, and as rows. */
export interface Relation {
  readonly shape: Shape;
  /** Two terms, or three for a range, with `symbol` between them. */
  readonly sides: readonly Term[];
  readonly symbol: string;
  /** One part, or two for a range with a limit that is not a constant. */
  readonly parts: readonly Rows[];
}

/** Where a constraint stands in its model. */
export interface Placement {
  readonly store: ModelStore;
  readonly block: Block;
}

/** A condition on each element of an expression, made by `le`, `ge`, `eq` or `between` and given to `subjectTo`. */
export class Constraint<Rank extends number = number> extends Relational {
  /** Exists only as a type. */
  declare readonly dualRankWitness: Ranked<Rank>["rankWitness"];
  /** @internal Absent where the rows came from a file. */
  readonly relation: Relation | undefined;
  /** @internal Absent until the constraint is added to a model. */
  placement: Placement | undefined;

  /** @internal */
  constructor(relation: Relation | undefined, placement?: Placement) {
    super();
    this.relation = relation;
    this.placement = placement;
  }

  /** The name that `subjectTo` gave it. Until then, its formula. */
  get name(): string {
    return this.placement?.block.name ?? this.toString();
  }

  /** The length of each axis, after its sides are broadcast. */
  get shape(): Shape {
    return (this.relation ?? (this.placement as Placement).block).shape;
  }

  /** The constraint as a formula. */
  override toString(): string {
    if (!this.relation) return `${this.name} (shape [${this.shape.join(", ")}])`;
    return this.relation.sides.map((side) => formatTerm(side)).join(` ${this.relation.symbol} `);
  }
}

function toFill(limit: Term, shape: Shape): Fill {
  return limit.operation === "number" ? (limit.detail as number) : broadcastTo(denseOf(limit) as Dense, shape);
}

/** The rows of `left` against `right`: the left side, less the right unless that is a constant. */
function rowsOf(comparison: Comparison, left: Term, right: Term, shape: Shape): Rows {
  const term = expand(isDense(right) ? left : elementwise("sub", left, right), shape);
  const limit = isDense(right) ? toFill(right, shape) : 0;
  return { term, lower: comparison === "le" ? -Infinity : limit, upper: comparison === "ge" ? Infinity : limit };
}

function checked<Rank extends number>(relation: Relation): Constraint<Rank> {
  const what = (): string => `The constraint ${relation.sides.map(brief).join(` ${relation.symbol} `)}`;
  for (const { lower, upper } of relation.parts) checkLimits(lower, upper, relation.shape, what, "limit");
  return new Constraint(relation);
}

export function compare<Rank extends number>(comparison: Comparison, a: unknown, b: unknown): Constraint<Rank> {
  const sides = [toTerm(a, comparison, b), toTerm(b, comparison, a)];
  const shape = commonShape(comparison, sides);
  const parts = [rowsOf(comparison, sides[0], sides[1], shape)];
  return checked({ shape, sides, symbol: SYMBOLS[comparison], parts });
}

export function range<Rank extends number>(x: unknown, lower: unknown, upper: unknown): Constraint<Rank> {
  const sides = [toTerm(lower, "between", x), toTerm(x, "between"), toTerm(upper, "between", x)];
  const [low, middle, high] = sides;
  const shape = commonShape("between", sides);
  checkResultSize("between", middle, shape);
  const parts =
    isDense(low) && isDense(high)
      ? [{ term: expand(middle, shape), lower: toFill(low, shape), upper: toFill(high, shape) }]
      : [rowsOf("ge", middle, low, shape), rowsOf("le", middle, high, shape)];
  return checked({ shape, sides, symbol: SYMBOLS.le, parts });
}
