// The rows of Radau collocation, as tensors over all intervals at once.
import { numberTerm, type Term } from "../base/term";
import { derive } from "../terms/derive";
import { addAll, elementwise } from "../terms/elementwise";
import { box, slice } from "../terms/indexing";
import { reshaped, stack, transpose } from "../terms/structure";
import { batch } from "./batch";
import type { RadauScheme } from "./radau";
import type { Trace } from "./trace";

/** A slope with its grid. `starts` and `lengths` have an element for each interval. */
export interface Equation {
  readonly slope: Trace;
  readonly times: Term;
  readonly starts: Term;
  readonly lengths: Term;
  readonly inputs: Term | undefined;
}

function firstAxisLast(term: Term): Term {
  return transpose(
    term,
    term.shape.map((_, axis) => (axis + 1) % term.shape.length),
  );
}

function lastAxisFirst(term: Term): Term {
  return transpose(
    term,
    term.shape.map((_, axis) => axis - 1),
  );
}

/** `factor` times a term along its last axis. It goes inside a list of vectors, which are then added straight to their rows. */
function scaled(factor: Term, term: Term): Term {
  const { operation, operands, shape, detail } = term;
  const isList = (operation === "stack" || operation === "concat") && shape.length > 1;
  if (!isList) return elementwise("mul", factor, term);
  const items = operands.map((item) => scaled(factor, item));
  return derive(operation, items, shape, detail);
}

/** The states at the start of each interval and then at each of its collocation points, with the intervals last. */
function statesByPoint(states: Term, interior: Term | undefined): Term[] {
  const [length, ...shape] = states.shape;
  const count = length - 1;
  const inside = Array.from({ length: interior?.shape[1] ?? 0 }, (_, j) =>
    reshaped(box(interior as Term, [0, j, ...shape.map(() => 0)], [count, 1, ...shape]), [count, ...shape]),
  );
  return [slice(states, 0, count), ...inside, slice(states, 1)].map(firstAxisLast);
}

/**
 * How far the slope of each interval's polynomial is from the equation's, times the interval's length, in the shape
 * [intervals, degree, ...state].
 */
export function defects(equation: Equation, scheme: RadauScheme, states: Term, interior: Term | undefined): Term {
  const { slope, starts, lengths, inputs } = equation;
  const values = statesByPoint(states, interior);
  const held = inputs ? [firstAxisLast(inputs)] : [];
  const rows = scheme.points.map((point, j) => {
    const t = elementwise("add", starts, elementwise("mul", numberTerm(point), lengths));
    const rise = addAll(values.map((value, k) => elementwise("mul", numberTerm(scheme.slopes[j][k]), value)));
    return elementwise("sub", rise, scaled(lengths, batch(slope, [values[j + 1], t, ...held], lengths.shape[0])));
  });
  return lastAxisFirst(stack(rows));
}
