// The terms of `scan`, and of `integrate`, which is a scan of Runge–Kutta steps. Each is one node.
import type { Recurrence, Shape } from "./base/graph";
import { checkKeys } from "./base/options";
import { withShape } from "./base/print";
import type { Operand } from "./base/rank";
import { checkSize, MAX_ELEMENTS, SCALAR } from "./base/shape";
import { constantTerm, numberTerm, type Term } from "./base/term";
import { readArgument, readCount, readEquation, type Slope, type TimeGrid, traceOnState } from "./equation";
import { derive } from "./terms/derive";
import { addAll, elementwise, expand } from "./terms/elementwise";
import { gather } from "./terms/indexing";
import { concat, reshaped } from "./terms/structure";
import { bodyOf, reads, replay, type Trace, trace } from "./time/trace";

/** How `integrate` follows a differential equation. */
export interface IntegrateOptions<Initial extends Operand = Operand> extends TimeGrid {
  /** The state at the first time: numbers, or an expression. */
  readonly initial: Initial;
  /** The Runge–Kutta steps in each interval. The default is 4. The error falls as the fourth power of their length. */
  readonly steps?: number;
}

const DEFAULT_STEPS = 4;

/** `sliced` has a term for each placeholder after the state, with a row for each of the `count` steps. */
export function scanOf(step: Trace, initial: Term, sliced: readonly Term[], count: number, steps?: number): Term {
  const { body, captured } = bodyOf(step);
  const called = steps ? { name: "integrate", steps } : {};
  const recurrence: Recurrence = { kind: "scan", body, count, sliced: sliced.length, ...called };
  return derive("call", [initial, ...sliced, ...captured], [count, ...initial.shape], recurrence);
}

function listed(count: number, item: (k: number) => number): Term {
  return constantTerm({ shape: [count], values: new Float64Array(count).map((_, k) => item(k)) });
}

export function scanTerm(step: unknown, initial: Operand, inputs: Operand): Term {
  const first = readArgument(initial, "initial", "scan");
  const rows = typeof inputs === "number" ? undefined : readArgument(inputs, "inputs", "scan");
  if (rows?.shape.length === 0) {
    throw new RangeError(`The argument "inputs" of scan is ${withShape(rows)}. Give a row for each step, or a count.`);
  }
  const count = rows?.shape[0] ?? readCount(inputs, "inputs", "scan", MAX_ELEMENTS);
  checkSize([count, ...first.shape], "The result of scan");
  const traced = traceOnState(step, { state: first.shape, input: rows?.shape.slice(1) ?? SCALAR }, "The step of scan");
  if (rows || reads(traced, 1)) return scanOf(traced, first, [rows ?? listed(count, (k) => k)], count);
  const onStateAlone = trace({ state: first.shape }, (state) => replay(traced, state));
  return scanOf(onStateAlone, first, [], count);
}

/** One step of the classical fourth-order method, as a function of the state, the time, its length and any input. */
function rungeKuttaStep(slope: Trace, state: Shape, input: Shape | undefined): Trace {
  return trace({ state, t: SCALAR, length: SCALAR, ...(input && { input }) }, ([x, t, length, ...held]) => {
    const share = (part: number, rate: Term): Term =>
      elementwise("mul", elementwise("mul", numberTerm(part), length), rate);
    const slopeAfter = (part: number, rate: Term): Term => {
      const later = elementwise("add", t, elementwise("mul", numberTerm(part), length));
      return replay(slope, [elementwise("add", x, share(part, rate)), later, ...held]);
    };
    const k1 = replay(slope, [x, t, ...held]);
    const k2 = slopeAfter(1 / 2, k1);
    const k3 = slopeAfter(1 / 2, k2);
    const k4 = slopeAfter(1, k3);
    return addAll([x, share(1 / 6, k1), share(1 / 3, k2), share(1 / 3, k3), share(1 / 6, k4)]);
  });
}

export function integrateTerm(slope: Slope, options: IntegrateOptions): Term {
  const owner = "integrate";
  checkKeys(options, ["initial", "times", "inputs", "steps"], owner);
  const initial = readArgument(options.initial, "initial", owner);
  const steps = readCount(options.steps ?? DEFAULT_STEPS, "steps", owner, MAX_ELEMENTS);
  const { slope: traced, starts, lengths, inputs } = readEquation(slope, initial.shape, options, owner);
  const [intervals] = lengths.shape;
  const count = intervals * steps;
  checkSize([count, ...initial.shape], "The list of the states after each step of integrate");

  const length = reshaped(elementwise("div", lengths, numberTerm(steps)), [intervals, 1]);
  const elapsed = elementwise(
    "mul",
    length,
    listed(steps, (k) => k),
  );
  const t = elementwise("add", reshaped(starts, [intervals, 1]), elapsed);
  const sliced = [t, expand(length, t.shape)].map((term) => reshaped(term, [count]));
  const intervalOfStep = new Int32Array(count).map((_, k) => Math.floor(k / steps));
  if (inputs) sliced.push(gather(inputs, intervalOfStep));
  const step = rungeKuttaStep(traced, initial.shape, inputs?.shape.slice(1));
  const lastSteps = new Int32Array(intervals).map((_, k) => (k + 1) * steps - 1);
  const ends = gather(scanOf(step, initial, sliced, count, steps), lastSteps);
  return concat([reshaped(initial, [1, ...initial.shape]), ends]);
}
