// Writes a scan out step by step, since the format has no loops.
import { joinValues, type Recurrence, sizeOf } from "@softwall/model";
import { type Arithmetic, Interpreter } from "@softwall/reformulate";

/** The scalars of the scan's result, from those of its operands laid end to end. */
export function unrollScan(
  { body, count, sliced }: Recurrence,
  input: Float64Array,
  scalars: Arithmetic,
): Float64Array {
  let end = 0;
  const [initial, ...others] = body.arguments.map((shape, argument) => {
    const rows = argument >= 1 && argument <= sliced ? count : 1;
    const [begin, size] = [end, sizeOf(shape)];
    end += rows * size;
    return (k: number): Float64Array => input.subarray(begin + (k % rows) * size).subarray(0, size);
  });
  const states = [initial(0)];
  for (let k = 0; k < count; k++) {
    const values = joinValues([states[k], ...others.map((rowAt) => rowAt(k))]);
    states.push(new Interpreter(body.graph, values, new Float64Array(0), scalars).values(body.result));
  }
  return joinValues(states.slice(1));
}
