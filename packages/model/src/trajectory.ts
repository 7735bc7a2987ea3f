// Declares a trajectory: variables for its states, and the rows that tie them to its differential equation.

import { readConstant, readFinite } from "./base/constant";
import type { Shape } from "./base/graph";
import { checkKeys } from "./base/options";
import { withShape } from "./base/print";
import type { Constant, Operand } from "./base/rank";
import { broadcastTo, checkSize, type Dense, formatShape, nest, sameShape, sizeOf } from "./base/shape";
import { denseOf, numberTerm, type Term } from "./base/term";
import { type Constraint, type ConstraintOptions, compare } from "./constraint";
import { readShape, type Variable, type VariableOptions } from "./declarations";
import { readArgument, readCount, readEquation, type Slope, type TimeGrid } from "./equation";
import { Expression } from "./expression";
import type { ModelStore } from "./store";
import { defects } from "./time/collocation";
import { trajectoryNames } from "./time/names";
import { radauScheme } from "./time/radau";
import { bodyOf, termsUnder } from "./time/trace";

/** How a trajectory is declared. Bounds and start are broadcast to the shape [times, ...state]. */
export interface TrajectoryOptions<Initial extends Operand = Operand, S extends Shape = Shape> extends TimeGrid {
  /** The state at the first time: numbers, or an expression. Without it, that state is free. */
  readonly initial?: Initial;
  /** The shape of the state. It is needed only where there is no `initial`. */
  readonly shape?: S;
  /** It holds at every collocation point, and at the first time if the solve chooses the state there. */
  readonly lower?: Constant;
  /** It holds where `lower` does. */
  readonly upper?: Constant;
  /** Where the search begins. By default a simulation, or the initial state if that does not stay finite. */
  readonly start?: Constant;
  /** The typical size of the state, above 0. By default the solver estimates it. */
  readonly scale?: Constant;
  /** The collocation points in an interval, from 1 to 9. The default is 3. The order is 2·degree − 1. */
  readonly degree?: number;
}

/** What a trajectory needs of its model. */
interface Host {
  readonly store: ModelStore;
  variable(name: string, options: VariableOptions): Variable;
  subjectTo(name: string, constraint: Constraint, options: ConstraintOptions): Constraint;
  checkOwn(term: Term, what: string): void;
}

const OPTIONS = ["times", "inputs", "initial", "shape", "lower", "upper", "start", "scale", "degree"];
const DEFAULT_DEGREE = 3;
/** Order 17 is past what double precision can show. */
export const HIGHEST_DEGREE = 9;

function readStateShape(shape: Shape | undefined, initial: Term | undefined, owner: string): Shape {
  if (shape === undefined) {
    if (initial) return initial.shape;
    throw new TypeError(`The ${owner} needs "initial", or the "shape" of its state if that is free at first.`);
  }
  const given = readShape(shape, `The ${owner}`);
  if (!initial || sameShape(initial.shape, given)) return given;
  throw new RangeError(
    `The argument "initial" of ${owner} is ${withShape(initial)}, but its "shape" is ${formatShape(given)}. ` +
      'Leave "shape" out.',
  );
}

/** Bounds and start for each element of the state at each time. */
type Values = Record<"lower" | "upper" | "start", Float64Array>;

/** Until a solve simulates the trajectory, it stays at a fixed initial state, or else at 0, inside its bounds. */
function readValues(options: TrajectoryOptions, shape: Shape, fixed: Dense | undefined, owner: string): Values {
  const read = (key: keyof Values, absent: number, reader = readConstant): Float64Array => {
    const what = `The argument "${key}" of ${owner}`;
    return broadcastTo(reader(options[key] ?? absent, what), shape, what);
  };
  const [lower, upper] = [read("lower", -Infinity), read("upper", Infinity)];
  const given = fixed ? fixed.values : [];
  const outside = given.findIndex((value, k) => value < lower[k] || value > upper[k]);
  if (outside >= 0) {
    throw new RangeError(
      `The argument "initial" of ${owner} holds ${given[outside]}, which is outside its bounds of ` +
        `${lower[outside]} and ${upper[outside]}. Change it, or widen them.`,
    );
  }
  const held = (k: number): number => Math.min(Math.max(given[k % given.length] ?? 0, lower[k]), upper[k]);
  const start = options.start === undefined ? lower.map((_, k) => held(k)) : read("start", 0, readFinite);
  return { lower, upper, start };
}

/** Inside an interval the bounds are the looser of those at its ends, and the start lies on the line between them. */
function interiorValues({ lower, upper, start }: Values, size: number, points: readonly number[]): Values {
  const inside = (ends: Float64Array, between: (a: number, b: number, point: number) => number): Float64Array =>
    new Float64Array((ends.length - size) * points.length).map((_, k) => {
      const line = Math.floor(k / size);
      const first = Math.floor(line / points.length) * size + (k % size);
      return between(ends[first], ends[first + size], points[line % points.length]);
    });
  return {
    lower: inside(lower, (a, b) => Math.min(a, b)),
    upper: inside(upper, (a, b) => Math.max(a, b)),
    start: inside(start, (a, b, point) => a + point * (b - a)),
  };
}

/**
 * A given initial state needs no bounds. On one, it would make the constraints dependent, and a measurement just past
 * one would make a controller's problem infeasible.
 */
function withoutFirstBounds({ lower, upper, start }: Values, size: number): Values {
  return { lower: lower.slice().fill(-Infinity, 0, size), upper: upper.slice().fill(Infinity, 0, size), start };
}

function isGiven(initial: Term | undefined): boolean {
  return !!initial && !termsUnder(initial, ({ scope }) => !!scope).some(({ operation }) => operation === "variable");
}

/** The names of `trajectoryNames` must be free. Nothing is declared until every argument has been checked. */
export function declareTrajectory(host: Host, name: string, slope: Slope, options: TrajectoryOptions): Variable {
  const owner = `trajectory "${name}"`;
  checkKeys(options, OPTIONS, `The ${owner}`);
  const degree = readCount(options.degree ?? DEFAULT_DEGREE, "degree", owner, HIGHEST_DEGREE);
  const initial = options.initial === undefined ? undefined : readArgument(options.initial, "initial", owner);
  const state = readStateShape(options.shape, initial, owner);
  const equation = readEquation(slope, state, options, owner);
  const { body, captured } = bodyOf(equation.slope);
  const operands = [equation.times, equation.inputs ?? numberTerm(0), ...captured];
  for (const term of [...operands, initial ?? operands[0]]) host.checkOwn(term, `The ${owner}`);
  const [count] = equation.lengths.shape;
  checkSize([count, degree, ...state], `The ${owner}`);
  const values = readValues(options, [count + 1, ...state], initial && denseOf(initial), owner);
  const { scale } = options;
  if (scale !== undefined) broadcastTo(readFinite(scale, `The scale of ${owner}`), state, `The scale of ${owner}`);

  const names = trajectoryNames(name);
  const scheme = radauScheme(degree);
  const size = sizeOf(state);
  const declare = (called: string, shape: Shape, { lower, upper, start }: Values): Variable =>
    host.variable(called, {
      shape,
      scale,
      lower: nest(lower, shape),
      upper: nest(upper, shape),
      start: nest(start, shape),
    });
  const states = declare(name, [count + 1, ...state], isGiven(initial) ? withoutFirstBounds(values, size) : values);
  const inside = interiorValues(values, size, scheme.points.slice(0, -1));
  const interior = degree > 1 ? declare(names.interior, [count, degree - 1, ...state], inside) : undefined;
  if (initial) host.subjectTo(names.initial, compare("eq", states.at(0), new Expression(initial)), { scale });
  host.subjectTo(names.dynamics, new Expression(defects(equation, scheme, states.term, interior?.term)).eq(0), {
    scale,
  });
  host.store.addTrajectory({ name, degree, slope: body, simulated: options.start === undefined }, operands, initial);
  return states;
}
