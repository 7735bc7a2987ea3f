// Square brackets in a formula: x[i], x[1:3], x[:, 0] and x[[0, 2]].
import { describeValue } from "../base/names";
import { withShape } from "../base/print";
import { Symbolic, type Term } from "../base/term";
import { at, box, checkIndexCount, gather, resolveIndex } from "../terms/indexing";
import { toTerm } from "../terms/operand";
import { reshaped } from "../terms/structure";

/** `begin:end`, where null is an end that was left out. */
export class Range {
  constructor(
    readonly begin: unknown,
    readonly end: unknown,
  ) {}
}

/** The first index and the length of a range along an axis. */
function resolveRange(term: Term, axis: number, { begin, end }: Range): [first: number, length: number] {
  const whole = term.shape[axis];
  const [first, last] = [begin === null ? 0 : begin, end === null ? whole : end].map((index) =>
    typeof index === "number" && Number.isInteger(index) ? index + (index < 0 ? whole : 0) : Number.NaN,
  );
  if (first >= 0 && first < last && last <= whole) return [first, last - first];
  const text = [begin, end].map((index) => (index === null ? "" : describeValue(index))).join(":");
  throw new RangeError(
    `The range ${text} is empty or out of range for axis ${axis} of ${withShape(term)}. ` +
      `Give whole numbers within 0:${whole}. The end is not included.`,
  );
}

function isList(subscript: unknown): boolean {
  return (
    typeof subscript === "object" &&
    subscript !== null &&
    !(subscript instanceof Range || subscript instanceof Symbolic)
  );
}

/** A number picks one item and drops its axis, a range keeps a run of items, and a list gathers them. */
export function subscripted(target: unknown, subscripts: readonly unknown[]): Term {
  const term = toTerm(target, "indexing");
  if (subscripts.every((subscript) => typeof subscript === "number")) return at(term, subscripts);
  checkIndexCount(term, subscripts.length);
  const extents = term.shape.map((whole, axis) => {
    const subscript = subscripts[axis];
    if (axis >= subscripts.length || isList(subscript)) return [0, whole];
    return subscript instanceof Range ? resolveRange(term, axis, subscript) : [resolveIndex(term, axis, subscript), 1];
  });
  const corner = extents.map(([first]) => first);
  const lengths = extents.map(([, length]) => length);
  let result = box(term, corner, lengths);
  for (let axis = subscripts.length - 1; axis >= 0; axis--) {
    if (isList(subscripts[axis])) result = gather(result, subscripts[axis], axis);
    else if (typeof subscripts[axis] === "number") result = reshaped(result, result.shape.toSpliced(axis, 1));
  }
  return result;
}
