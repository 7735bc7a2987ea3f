// Variables and parameters, and the checks on what they are declared with.

import { readFinite } from "./base/constant";
import type { Block, Shape } from "./base/graph";
import { blockAt, describeValue, subscript } from "./base/names";
import { checkKeys } from "./base/options";
import type { Constant, Value } from "./base/rank";
import { checkSize, formatShape, nest, SCALAR, sameShape, sizeOf } from "./base/shape";
import { leaf, type Scope } from "./base/term";
import { Expression } from "./expression";
import { checkLimits, fillAt, readFill } from "./limits";
import type { Domain, Fill, ModelStore } from "./store";

/** How a variable is declared. Bounds, start and scale are broadcast to its shape. */
export interface VariableOptions<S extends Shape = Shape> {
  /** The length of each axis. Without one, the variable is a scalar. */
  readonly shape?: S;
  /** By default −Infinity. */
  readonly lower?: Constant;
  /** By default Infinity. */
  readonly upper?: Constant;
  /** Where the search begins. By default 0, moved inside the bounds. */
  readonly start?: Constant;
  /** Its typical size, above 0. By default the solver estimates it. */
  readonly scale?: Constant;
  /** Whether it takes only whole numbers. */
  readonly integer?: boolean;
  /** Whether it takes only 0 and 1. */
  readonly binary?: boolean;
}

// A variable has no members of its own, so that `let total = x; total = total.add(y)` compiles.

/** Unknowns that a solve chooses, made by `Model.variable`. */
export class Variable<Rank extends number = number> extends Expression<Rank> {
  /** @internal */
  constructor(store: ModelStore, block: Block) {
    super(leaf("variable", block.shape, block.offset, store));
  }

  override get name(): string {
    return blockAt((this.term.scope as Scope).variables, this.term.detail as number).name;
  }
}

/** Numbers that can change between solves without the model being compiled again, made by `Model.parameter`. */
export class Parameter<Rank extends number = number, Current = Value<Rank>> extends Expression<Rank> {
  /** @internal */
  constructor(
    private readonly store: ModelStore,
    private readonly block: Block,
  ) {
    super(leaf("parameter", block.shape, block.offset, store));
  }

  override get name(): string {
    return this.block.name;
  }

  /** A copy of the current value. */
  get value(): Current {
    return nest(this.store.readParameter(this.block), this.shape) as Current;
  }

  /** Gives the parameter a new value of the same shape, for the solves that follow. */
  set(value: Constant): void {
    const what = `The new value of parameter "${this.name}"`;
    const { shape, values } = readFinite(value, what);
    if (!sameShape(shape, this.shape)) {
      throw new RangeError(
        `${what} has shape ${formatShape(shape)}. Give one of its declared shape, ${formatShape(this.shape)}.`,
      );
    }
    this.store.writeParameter(this.block, values);
  }
}

export function readShape(shape: unknown, what: string): Shape {
  if (shape === undefined) return SCALAR;
  const lengths = Array.isArray(shape) ? Array.from(shape) : undefined;
  if (!lengths?.every((length) => Number.isInteger(length) && length > 0)) {
    throw new RangeError(
      `${what} has the shape ${describeValue(shape)}. Give an array of whole numbers above 0, such as [3] or [2, 4].`,
    );
  }
  checkSize(lengths, what);
  return Object.freeze(lengths);
}

/** The typical size of a variable or a constraint, or 0 if none is given. */
export function readScale(value: Constant | undefined, shape: Shape, what: string): Fill {
  if (value === undefined) return 0;
  const scale = readFill(value, shape, what, readFinite);
  const wrong = (typeof scale === "number" ? [scale] : scale).findIndex((size) => size <= 0);
  if (wrong < 0) return scale;
  const place = typeof scale === "number" ? "" : ` at ${subscript(wrong, shape)}`;
  throw new RangeError(`${what} is ${fillAt(scale, wrong)}${place}. Give a typical size, which is above 0.`);
}

function readDomain({ integer, binary }: VariableOptions, what: string): Domain {
  for (const [key, value] of Object.entries({ integer, binary })) {
    if (value === undefined || typeof value === "boolean") continue;
    throw new TypeError(`${what} has ${describeValue(value)} for the option "${key}". Give true or false.`);
  }
  if (binary && integer === false) throw new RangeError(`${what} is binary but not integer. Leave one of the two out.`);
  if (binary) return "binary";
  return integer ? "integer" : "real";
}

function mapFill(fill: Fill, change: (value: number) => number): Fill {
  return typeof fill === "number" ? change(fill) : fill.map(change);
}

/** The point between the bounds that is nearest to 0. */
function defaultStart(lower: Fill, upper: Fill, shape: Shape): Fill {
  const nearest = (k: number): number => Math.min(Math.max(0, fillAt(lower, k)), fillAt(upper, k));
  if (typeof lower === "number" && typeof upper === "number") return nearest(0);
  return new Float64Array(sizeOf(shape)).map((_, k) => nearest(k));
}

export function declareVariable(store: ModelStore, name: string, options: VariableOptions): Block {
  const what = `Variable "${name}"`;
  checkKeys(options, ["shape", "lower", "upper", "start", "scale", "integer", "binary"], what);
  const shape = readShape(options.shape, what);
  store.checkCapacity("variables", shape, what);
  const read = (key: "lower" | "upper", absent: number): Fill =>
    options[key] === undefined ? absent : readFill(options[key], shape, `The ${key} bound of variable "${name}"`);
  const domain = readDomain(options, what);
  const [least, most] = domain === "binary" ? [0, 1] : [-Infinity, Infinity];
  const lower = mapFill(read("lower", least), (bound) => Math.max(bound, least));
  const upper = mapFill(read("upper", most), (bound) => Math.min(bound, most));
  checkLimits(lower, upper, shape, what, "bound");
  const start =
    options.start === undefined
      ? defaultStart(lower, upper, shape)
      : readFill(options.start, shape, `The start of variable "${name}"`, readFinite);
  const scale = readScale(options.scale, shape, `The scale of variable "${name}"`);
  return store.addVariable(name, shape, { lower, upper, start, scale, domain });
}

export function declareParameter(store: ModelStore, name: string, value: Constant): Block {
  const { shape, values } = readFinite(value, `The value of parameter "${name}"`);
  store.checkCapacity("parameters", shape, `Parameter "${name}"`);
  return store.addParameter(name, Object.freeze(shape), values);
}
