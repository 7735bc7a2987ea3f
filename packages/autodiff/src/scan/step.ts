// The body of a scan, compiled, and where each step finds its arguments.
//
// A scan works on a tape: its initial state, the state after each step, and then its other operands, end to end. Every
// argument of step k lies at a fixed place on it, plus k times a fixed stride.
import { type Body, type ModelData, type Recurrence, sizeOf, withLimits } from "@softwall/model";
import { type Box, bodyAsModel } from "@softwall/reformulate";
import type { SparseEvaluator } from "../evaluator";
import { createEvaluator } from "../evaluators/compile";

/** Element j of a vector lies on the tape at first[j] + k·stride[j] for step k. */
class Places {
  readonly first: Int32Array;
  readonly stride: Int32Array;

  /** For the elements of the arguments that are `chosen`. */
  constructor({ body, sliced, count }: Recurrence, chosen: (argument: number) => boolean) {
    const [first, stride]: number[][] = [[], []];
    let begin = 0;
    for (const [argument, shape] of body.arguments.entries()) {
      const size = sizeOf(shape);
      for (let j = 0; j < size && chosen(argument); j++) {
        first.push(begin + j);
        stride.push(argument <= sliced ? size : 0);
      }
      begin += size * (argument === 0 ? count + 1 : argument <= sliced ? count : 1);
    }
    this.first = Int32Array.from(first);
    this.stride = Int32Array.from(stride);
  }

  at(k: number, element: number): number {
    return this.first[element] + k * this.stride[element];
  }

  read(tape: Float64Array, k: number, out: Float64Array): void {
    const { first, stride } = this;
    for (let j = 0; j < first.length; j++) out[j] = tape[first[j] + k * stride[j]];
  }
}

interface Compiled {
  readonly data: ModelData;
  readonly evaluator: SparseEvaluator;
}

/** No step leaves anything in an evaluator that another reads, so all scans of one body share its generated code. */
const compiled = new WeakMap<Body, Map<string, Compiled>>();

function compiledBody(body: Body, active: readonly boolean[]): Compiled {
  const forms = compiled.get(body) ?? new Map<string, Compiled>();
  let form = forms.get(active.join());
  if (!form) {
    const data = bodyAsModel(body, active);
    form = { data, evaluator: createEvaluator(data) };
    compiled.set(body, forms.set(active.join(), form));
  }
  return form;
}

/** A function from the active arguments to the next state. */
export class Step {
  readonly evaluator: SparseEvaluator;
  readonly variables: Places;
  /** The result of the last `evaluate`. */
  readonly next: Float64Array;
  private readonly parameters: Places;
  private readonly point: Float64Array;
  private readonly data: ModelData;

  /** With `isOwn`, its evaluator and its bounds are shared with no other step. */
  constructor(recurrence: Recurrence, active: readonly boolean[], isOwn = false) {
    const { data, evaluator } = compiledBody(recurrence.body, active);
    this.data = isOwn ? withLimits(data, { lower: data.lower.slice(), upper: data.upper.slice() }) : data;
    this.evaluator = isOwn ? createEvaluator(this.data) : evaluator;
    this.variables = new Places(recurrence, (argument) => active[argument]);
    this.parameters = new Places(recurrence, (argument) => !active[argument]);
    this.next = new Float64Array(data.rowLower.length);
    this.point = new Float64Array(data.start.length);
  }

  /** Takes the bounds of step `k` from those of the tape, so that differences stay inside them. */
  keepWithin({ lower, upper }: Box, k: number): void {
    this.variables.read(lower, k, this.data.lower);
    this.variables.read(upper, k, this.data.upper);
  }

  /** Moves the evaluator to the arguments of step `k`. */
  evaluate(tape: Float64Array, k: number): void {
    this.variables.read(tape, k, this.point);
    this.parameters.read(tape, k, this.data.parameterValues);
    this.evaluator.evaluate(this.point, this.next);
  }

  /** The same, and writes the next state on the tape. */
  advance(tape: Float64Array, k: number): void {
    const { next } = this;
    this.evaluate(tape, k);
    for (let i = 0; i < next.length; i++) tape[(k + 1) * next.length + i] = next[i];
  }
}

/**
 * The step to use at each position, given which operands are active. A fixed initial state has a first step of its own,
 * which takes no derivative with respect to it: that may be infinite, as where a tank begins empty.
 */
export function stepsOf(recurrence: Recurrence, active: readonly boolean[]): Step[] {
  const later = active.with(0, active.includes(true));
  const step = new Step(recurrence, later);
  // A user's function remembers its last point and what it has learnt there, so it needs an evaluator for each step.
  const isOwn = step.evaluator.estimators.length > 0 && later[0];
  return Array.from({ length: recurrence.count }, (_, k) => {
    const wanted = k === 0 ? active : later;
    return isOwn || wanted[0] !== later[0] ? new Step(recurrence, wanted, isOwn) : step;
  });
}
