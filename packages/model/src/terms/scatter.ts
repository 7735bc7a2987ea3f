// Operations that add the items of a tensor into given places. Each is one product with a sparse matrix of ones.
import { readFinite, refuseElements } from "../base/constant";
import type { Shape } from "../base/graph";
import { describeValue, subscript } from "../base/names";
import { brief, withShape } from "../base/print";
import { formatShape, sameShape, sizeOf } from "../base/shape";
import type { Term } from "../base/term";
import { checkResultSize, derive } from "./derive";
import { areWhole } from "./layout";
import { toTerm } from "./operand";
import { sparseTerm } from "./sparse";
import { reshaped } from "./structure";

/** A tensor of `shape`, seen as rows of one item each, with item k added to row `targets[k]` unless that is negative. */
function scatter(operation: string, term: Term, targets: Float64Array, shape: Shape): Term {
  checkResultSize(operation, term, shape);
  const itemSize = sizeOf(term.shape) / targets.length;
  const rowCount = sizeOf(shape) / itemSize;
  const columns = targets.map((_, k) => k).filter((k) => targets[k] >= 0);
  const incidence = sparseTerm({
    shape: [rowCount, targets.length],
    rows: columns.map((k) => targets[k]),
    columns,
    values: columns.map(() => 1),
  });
  const items = reshaped(term, [targets.length, itemSize]);
  return reshaped(derive("matMul", [incidence, items], [rowCount, itemSize]), shape);
}

export function unsortedSegmentSum(x: unknown, segmentIds: unknown, count: number): Term {
  const term = toTerm(x, "unsortedSegmentSum");
  if (!Number.isInteger(count) || count < 1) {
    throw new RangeError(
      `The number of segments of ${brief(term)} is ${describeValue(count)}. Give a whole number, 1 or more.`,
    );
  }
  const what = (): string => `The list of segment ids of ${brief(term)}`;
  const ids = readFinite(segmentIds, what);
  if (ids.shape.length !== 1 || ids.shape[0] !== term.shape[0]) {
    throw new RangeError(
      `${what()} has shape ${formatShape(ids.shape)}. Give one id for each item along the first axis of ${withShape(term)}.`,
    );
  }
  const remedy = `Give whole numbers below the number of segments, ${count}.`;
  refuseElements(ids, (id) => !Number.isInteger(id) || id >= count, what, remedy);
  return scatter("unsortedSegmentSum", term, ids.values, term.shape.with(0, count));
}

/** The row-major position in `shape` of each run of indices. */
function positionsOf(indices: Float64Array, shape: Shape, describe: (k: number) => string): Float64Array {
  const positions = new Float64Array(indices.length / shape.length);
  for (let k = 0; k < indices.length; k++) {
    const [item, axis] = [Math.floor(k / shape.length), k % shape.length];
    if (!Number.isInteger(indices[k]) || indices[k] < 0 || indices[k] >= shape[axis]) {
      throw new RangeError(`${describe(k)} is ${indices[k]}. Give a whole number from 0 to ${shape[axis] - 1}.`);
    }
    positions[item] = positions[item] * shape[axis] + indices[k];
  }
  return positions;
}

export function scatterND(indices: unknown, updates: unknown, shape: Shape): Term {
  const term = toTerm(updates, "scatterND");
  if (!areWhole(shape, shape?.length, 1) || shape.length === 0) {
    throw new RangeError(`The shape of scatterND is ${describeValue(shape)}. Give an array of lengths, 1 or more.`);
  }
  const given = readFinite(indices, () => `The list of indices at which to scatter ${brief(term)}`);
  const [items, depth] =
    given.shape.length > 1 ? [given.shape.slice(0, -1), given.shape.at(-1) ?? 1] : [given.shape, 1];
  const problem = `Cannot scatter ${withShape(term)} into ${formatShape(shape)} at indices of shape ${formatShape(given.shape)}.`;
  if (depth > shape.length) throw new RangeError(`${problem} Give at most ${shape.length} indices for each update.`);
  const expected = [...items, ...shape.slice(depth)];
  if (!sameShape(term.shape, expected)) {
    throw new RangeError(`${problem} Give updates of shape ${formatShape(expected)}.`);
  }
  const describe = (k: number): string => `Index ${subscript(k, given.shape)} of scatterND on ${brief(term)}`;
  return scatter("scatterND", term, positionsOf(given.values, shape.slice(0, depth), describe), [...shape]);
}

export function diag(x: unknown): Term {
  const term = toTerm(x, "diag");
  const size = sizeOf(term.shape);
  const diagonal = new Float64Array(size).map((_, k) => k * (size + 1));
  return scatter("diag", term, diagonal, [...term.shape, ...term.shape]);
}
