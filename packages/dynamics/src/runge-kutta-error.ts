// The error of an `integrate`, from the same steps taken again in halves.
import { type Graph, joinValues, operandsOf, type Recurrence, ruleOf, shapeOf } from "@softwall/model";
import type { Interpreter } from "@softwall/reformulate";
import { type Comparison, rowAt } from "./vectors";

/** Half steps of a fourth-order method leave a sixteenth of the error, so the two differ by the rest of it. */
const ERROR_PER_DIFFERENCE = 16 / 15;

function withRowsTwice(values: Float64Array, count: number): Float64Array {
  const size = values.length / count;
  return new Float64Array(2 * values.length).map((_, k) => values[Math.floor(k / (2 * size)) * size + (k % size)]);
}

/** The states after each half step. The operands are the initial state, each step's time and length, and the rest. */
function inHalfSteps(graph: Graph, node: number, operands: readonly Float64Array[]): Float64Array {
  const recurrence = graph.calls[graph.data[node]] as Recurrence;
  const { count, sliced } = recurrence;
  const isSliced = (k: number): boolean => k >= 1 && k <= sliced;
  const halved = operands.map((values, k) => (isSliced(k) ? withRowsTwice(values, count) : values));
  halved[2] = halved[2].map((length) => length / 2);
  halved[1] = halved[1].map((t, k) => t + (k % 2) * halved[2][k]);
  const shapes = operandsOf(graph, node).map((operand, k) => {
    const shape = shapeOf(graph, operand);
    return isSliced(k) ? shape.with(0, 2 * count) : shape;
  });
  const call = { ...recurrence, count: 2 * count };
  const states = new Float64Array(call.count * operands[0].length);
  const site = { call, operands: shapes, shape: [call.count, ...shapes[0]], active: [] };
  ruleOf(call).open(site).evaluate(joinValues(halved), states);
  return states;
}

/** Each interval is charged with how much it adds to the largest error so far, growth of earlier errors included. */
export function rungeKuttaComparison(graph: Graph, node: number, values: Interpreter): Comparison {
  const { count, steps = 1 } = graph.calls[graph.data[node]] as Recurrence;
  const operands = operandsOf(graph, node).map((operand) => values.values(operand));
  const [initial, starts, lengths] = operands;
  const [coarse, fine] = [values.values(node), inHalfSteps(graph, node, operands)];
  const [size, intervals] = [initial.length, count / steps];
  const ends = Array.from({ length: intervals }, (_, k) => (k + 1) * steps - 1);
  const largest = new Float64Array(size);
  const errors = new Float64Array(intervals * size).map((_, place) => {
    const [last, i] = [ends[Math.floor(place / size)], place % size];
    const error = ERROR_PER_DIFFERENCE * Math.abs(coarse[last * size + i] - fine[(2 * last + 1) * size + i]);
    const added = Math.max(0, error - largest[i]);
    largest[i] += added;
    return Number.isNaN(added) ? Infinity : added;
  });
  return {
    times: Float64Array.from([starts[0], ...ends.map((last) => starts[last] + lengths[last])]),
    states: joinValues([initial, ...ends.map((last) => rowAt(coarse, last, size))]),
    errors,
  };
}
