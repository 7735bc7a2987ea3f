// The derivative of a scan as a term: another scan, which carries the adjoint of the state from the last step to the first.
import type { Body, Recurrence } from "./base/graph";
import { operandsOf, operationOf, shapeOf } from "./base/nodes";
import { sizeOf } from "./base/shape";
import { detailOf, type Term } from "./base/term";
import { Differentiator } from "./derivatives/pull-back";
import { scanOf } from "./recurrences";
import { derive } from "./terms/derive";
import { elementwise, zeros } from "./terms/elementwise";
import { at, box, gather } from "./terms/indexing";
import { concat, reshaped } from "./terms/structure";
import { runIn, trace } from "./time/trace";

/** What a body makes of these arguments. */
function applied({ graph, result }: Body, args: readonly Term[]): Term {
  const argumentAt = (node: number): Term => {
    let [first, k] = [graph.data[node], 0];
    while (first >= sizeOf(args[k].shape)) first -= sizeOf(args[k++].shape);
    return runIn(args[k], first, shapeOf(graph, node));
  };
  const terms: Term[] = [];
  for (let node = 0; node <= result; node++) {
    const operation = operationOf(graph, node);
    const operands = operandsOf(graph, node).map((operand) => terms[operand]);
    terms.push(
      operation === "variable"
        ? argumentAt(node)
        : derive(operation, operands, shapeOf(graph, node), detailOf(graph, node, operation)),
    );
  }
  return terms[result];
}

const flat = (term: Term): Term => reshaped(term, [sizeOf(term.shape)]);

/** The reverse scan's state is the adjoint of a state, and then that of the operand: at one step, or summed so far. */
export function scanAdjoint(states: Term, adjoint: Term, operand: number): Term {
  const { body, count, sliced } = states.detail as Recurrence;
  const [initial, ...others] = states.operands;
  const own = body.arguments[operand];
  const size = sizeOf(initial.shape);
  const width = size + (operand > 0 ? sizeOf(own) : 0);
  const backwards = new Int32Array(count).map((_, k) => count - 1 - k);
  const before = concat([reshaped(initial, [1, ...initial.shape]), states]);
  const rows = [adjoint, before, ...others.slice(0, sliced)].map((term) => gather(term, backwards));
  const shapes = Object.fromEntries(
    [[width], ...rows.map(({ shape }) => shape.slice(1))].map((shape, k) => [`argument ${k}`, shape]),
  );
  const step = trace(shapes, ([carried, weights, ...stepArguments]) => {
    // As a sum, a term that was closed over is told apart from any other that it overlaps.
    const args = [...stepArguments, ...others.slice(sliced).map((term) => derive("addN", [term], term.shape))];
    const value = elementwise("add", runIn(carried, 0, initial.shape), weights);
    const inputs = operand > 0 ? [args[0], args[operand]] : [args[0]];
    const parts = new Differentiator().pullBack([[applied(body, args), { value }]], inputs);
    if (operand > sliced) parts[1] = elementwise("add", parts[1], runIn(carried, size, own));
    return concat(parts.map(flat));
  });
  const reverse = scanOf(step, zeros([width]), rows, count);
  if (operand === 0 || operand > sliced) return runIn(at(reverse, [count - 1]), width - sizeOf(own), own);
  return reshaped(gather(box(reverse, [0, size], [count, width - size]), backwards), [count, ...own]);
}
