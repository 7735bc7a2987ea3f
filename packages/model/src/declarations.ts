// Variables and parameters, and the checks on what they are declared with.

import { readConstant, readFinite } from "./constant";
import { Expression } from "./expression";
import type { Block, Shape } from "./graph";
import { checkLimits, fillAt } from "./limits";
import { blockAt, describeValue } from "./names";
import { checkKeys } from "./options";
import type { Constant, Value } from "./rank";
import { broadcastTo, checkSize, formatShape, nest, SCALAR, sameShape, sizeOf } from "./shape";
import type { Fill, ModelStore } from "./store";
import { leaf, type Scope } from "./term";

/** How a variable is declared. Bounds and start are broadcast to its shape. */
export interface VariableOptions<S extends Shape = Shape> {
  /** The length of each axis. Without one, the variable is a scalar. */
  readonly shape?: S;
  /** By default −Infinity. */
  readonly lower?: Constant;
  /** By default Infinity. */
  readonly upper?: Constant;
  /** Where the search begins. By default 0, moved inside the bounds. */
  readonly start?: Constant;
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

function readShape(shape: unknown, what: string): Shape {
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

function readFill(value: Constant, shape: Shape, what: string, read = readConstant): Fill {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const dense = read(value, what);
  return dense.shape.length === 0 ? dense.values[0] : broadcastTo(dense, shape, what);
}

/** The point between the bounds that is nearest to 0. */
function defaultStart(lower: Fill, upper: Fill, shape: Shape): Fill {
  const nearest = (k: number): number => Math.min(Math.max(0, fillAt(lower, k)), fillAt(upper, k));
  if (typeof lower === "number" && typeof upper === "number") return nearest(0);
  return new Float64Array(sizeOf(shape)).map((_, k) => nearest(k));
}

export function declareVariable(store: ModelStore, name: string, options: VariableOptions): Block {
  const what = `Variable "${name}"`;
  checkKeys(options, ["shape", "lower", "upper", "start"], what);
  const shape = readShape(options.shape, what);
  store.checkRoom("variables", shape, what);
  const read = (key: "lower" | "upper", absent: number): Fill =>
    options[key] === undefined ? absent : readFill(options[key], shape, `The ${key} bound of variable "${name}"`);
  const lower = read("lower", -Infinity);
  const upper = read("upper", Infinity);
  checkLimits(lower, upper, shape, what, "bound");
  const start =
    options.start === undefined
      ? defaultStart(lower, upper, shape)
      : readFill(options.start, shape, `The start of variable "${name}"`, readFinite);
  return store.addVariable(name, shape, lower, upper, start);
}

export function declareParameter(store: ModelStore, name: string, value: Constant): Block {
  const { shape, values } = readFinite(value, `The value of parameter "${name}"`);
  store.checkRoom("parameters", shape, `Parameter "${name}"`);
  return store.addParameter(name, Object.freeze(shape), values);
}
