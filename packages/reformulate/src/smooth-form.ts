// Rewrites a model with kinks as a smooth one with the same solutions, where the kinks are convex.
import type { ModelData } from "@softwall/model";
import { type Auxiliary, writeEpigraph } from "./epigraph";
import { Interpreter } from "./interpreter";
import { findKinks, type Kink } from "./kinks";
import { outputsOf } from "./nodes";
import { mayHaveKinks } from "./screen";
import { cancelSquaredRoots } from "./squares";

/** A smooth form of a model. Its first variables and rows are the model's own, and it shares `parameterValues`. */
export interface EpigraphForm {
  readonly data: ModelData;
  /**
   * A point of the model, extended with auxiliary values that are strictly inside their rows and bounds: each is
   * `margin`·max(1, |v|) away from the value v of its kink. A margin of 0 gives the kinks' own values.
   */
  startFrom(x: Float64Array, margin?: number): Float64Array;
  /** Whether parameters have changed so that other kinks can be removed. It is cheap if none has changed. */
  isStale(): boolean;
}

/** The same 1% by which a start is moved inside its bounds. */
const MARGIN = 0.01;
/** What is tried in turn, as fractions of the margin, where a wider one would leave the domain of a function. */
const NARROWING = [1, 1e-2, 1e-4, 1e-8, 0];

function extend(data: ModelData, auxiliaries: readonly Auxiliary[], x: Float64Array, margin: number): Float64Array {
  const point = new Float64Array(data.lower.length);
  point.set(x);
  const isCurved = auxiliaries.some(({ kink }) => kink.isCurved);
  for (const fraction of NARROWING) {
    // A kink reads only the auxiliary variables before its own, so one interpreter can follow the point as it fills.
    const interpreter = new Interpreter(data.graph, point, data.parameterValues);
    for (const { kink, offset, exact } of auxiliaries) {
      for (const [k, position] of kink.positions.entries()) {
        const value = interpreter.at(exact, position);
        point[offset + k] = value + kink.side * fraction * margin * Math.max(1, Math.abs(value));
      }
    }
    if (!isCurved || margin === 0 || isDefined(data, interpreter)) break;
  }
  return point;
}

function isDefined(data: ModelData, interpreter: Interpreter): boolean {
  for (const { node, position } of outputsOf(data)) if (!Number.isFinite(interpreter.at(node, position))) return false;
  return true;
}

function sameKink(a: Kink, b: Kink): boolean {
  const isAlike = a.node === b.node && a.isNonnegative === b.isNonnegative && a.isCurved === b.isCurved;
  return isAlike && a.positions.length === b.positions.length && a.positions.every((p, k) => p === b.positions[k]);
}

/** Tells whether `kinks` are no longer those of `data`, and repeats the analysis only for new parameter values. */
function watch(data: ModelData, kinks: readonly Kink[]): () => boolean {
  const { parameterValues } = data;
  const checked = parameterValues.slice();
  return () => {
    if (checked.every((value, k) => value === parameterValues[k])) return false;
    const current = findKinks(data);
    if (current.length !== kinks.length || !current.every((kink, k) => sameKink(kink, kinks[k]))) return true;
    checked.set(parameterValues);
    return false;
  };
}

/**
 * The epigraph form of a model: each abs, relu, maximum, minimum, max, min and norm that enters the objective and
 * the rows only convexly becomes variables and rows, and squared norms become sums of squares. There is
 * none if nothing would change. The answer depends on the signs of the parameters, also where it is none.
 */
export function epigraphForm(original: ModelData): EpigraphForm | undefined {
  if (!mayHaveKinks(original)) return undefined;
  const simplified = cancelSquaredRoots(original);
  const kinks = findKinks(simplified);
  if (kinks.length === 0 && simplified === original) return undefined;
  const isStale = watch(simplified, kinks);
  if (kinks.length === 0) return { data: simplified, startFrom: (x) => x.slice(), isStale };

  const { data, auxiliaries } = writeEpigraph(simplified, kinks);
  const startFrom = (x: Float64Array, margin = MARGIN): Float64Array => extend(data, auxiliaries, x, margin);
  const { start, lower, upper } = original;
  const inside = start.map((value, k) => Math.min(Math.max(value, lower[k]), upper[k]));
  data.start.set(startFrom(inside).subarray(start.length), start.length);
  return { data, startFrom, isStale };
}
