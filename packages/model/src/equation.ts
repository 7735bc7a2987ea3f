// Reads and checks what `integrate` and `trajectory` share: a slope, its times and its inputs.
import { readFinite } from "./base/constant";
import type { Shape } from "./base/graph";
import { describeValue } from "./base/names";
import { withShape } from "./base/print";
import type { Operand } from "./base/rank";
import { formatShape, SCALAR, sameShape } from "./base/shape";
import { denseOf, type Term } from "./base/term";
import { Expression } from "./expression";
import { elementwise } from "./terms/elementwise";
import { slice } from "./terms/indexing";
import { readTerm } from "./terms/operand";
import type { Equation } from "./time/collocation";
import { reads, type Trace, trace } from "./time/trace";

/**
 * The right-hand side of a differential equation: dx/dt, in the shape of the state. `input` is the row of `inputs` for
 * the interval that holds `t`. It is called once, on placeholders, and may use any of the model's expressions.
 */
export type Slope = (state: Expression, t: Expression, input: Expression) => Operand;

/** The intervals over which a differential equation is followed. */
export interface TimeGrid {
  /** Two or more rising times. They may be an expression, such as `duration.mul(fractions)`. */
  readonly times: Operand;
  /** A row for each interval between two times, held over that interval. */
  readonly inputs?: Operand;
}

/** An argument as a term. Fixed numbers must be finite. */
export function readArgument(value: unknown, key: string, owner: string): Term {
  const what = `The argument "${key}" of ${owner}`;
  if (value === undefined) throw new TypeError(`${what} is missing. Give numbers or an expression.`);
  const term = readTerm(value, what, false);
  if (denseOf(term)) readFinite(new Expression(term), what);
  return term;
}

/** Traces a callback whose first argument is the state, and which must return something of the same shape. */
export function traceOnState(callback: unknown, shapes: { state: Shape } & Record<string, Shape>, what: string): Trace {
  if (typeof callback !== "function") {
    const usage = `(${Object.keys(shapes).join(", ")}) => …`;
    throw new TypeError(`${what} is ${describeValue(callback)}. Give a function, ${usage}`);
  }
  return trace(shapes, (placeholders) => {
    const returned = callback(...placeholders.map((term) => new Expression(term)));
    if (returned === undefined) throw new TypeError(`${what} returned nothing. Return an expression from it.`);
    const result = readTerm(returned, `${what} returned a value that`, false);
    if (sameShape(result.shape, shapes.state)) return result;
    throw new RangeError(
      `${what} returned ${withShape(result)}, but the state has shape ${formatShape(shapes.state)}. ` +
        "Return one element for each element of the state, as in stack([a, b]).",
    );
  });
}

/** Refuses times that do not rise. */
export function checkRising(times: Float64Array, owner: string): void {
  const k = times.findIndex((time, k) => k > 0 && !(time > times[k - 1]));
  if (k < 0) return;
  throw new RangeError(
    `The argument "times" of ${owner} must rise, but times[${k}] is ${times[k]} after ${times[k - 1]}. ` +
      "Sort them, and give each time once.",
  );
}

function readTimes(value: unknown, owner: string): Term {
  const times = readArgument(value, "times", owner);
  if (times.shape.length !== 1 || times.shape[0] < 2) {
    throw new RangeError(
      `The argument "times" of ${owner} is ${withShape(times)}. Give a flat list of two or more, from the first to the last.`,
    );
  }
  const fixed = denseOf(times);
  if (fixed) checkRising(fixed.values, owner);
  return times;
}

function readInputs(value: unknown, count: number, owner: string): Term {
  const inputs = readArgument(value, "inputs", owner);
  if (inputs.shape[0] === count) return inputs;
  throw new RangeError(
    `The argument "inputs" of ${owner} is ${withShape(inputs)}, but ${count + 1} times make ${count} intervals. ` +
      "Give one row for each interval.",
  );
}

/** `owner` names the caller in errors. */
export function readEquation(callback: Slope, state: Shape, grid: TimeGrid, owner: string): Equation {
  const times = readTimes(grid.times, owner);
  const count = times.shape[0] - 1;
  const inputs = grid.inputs === undefined ? undefined : readInputs(grid.inputs, count, owner);
  const shapes = { state, t: SCALAR, input: inputs?.shape.slice(1) ?? SCALAR };
  const slope = traceOnState(callback, shapes, `The slope of ${owner}`);
  if (!inputs && reads(slope, 2)) {
    throw new TypeError(
      `The slope of ${owner} uses its third argument, but there are no "inputs". Give one row for each interval.`,
    );
  }
  const starts = slice(times, 0, count);
  return { slope, times, starts, lengths: elementwise("sub", slice(times, 1), starts), inputs };
}

/** A whole number from 1 to `most`. */
export function readCount(value: unknown, key: string, owner: string, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new RangeError(
    `The argument "${key}" of ${owner} is ${describeValue(value)}. Give a whole number from 1 to ${most.toLocaleString("en")}.`,
  );
}
