// `setBounds`, `fix` and `unfix`, on a variable or on some of its elements.

import { readFinite } from "./base/constant";
import { blockAt } from "./base/names";
import { checkKeys } from "./base/options";
import { brief } from "./base/print";
import type { Constant } from "./base/rank";
import { aroundAxis, readStrided, sizeOf, stridesOf } from "./base/shape";
import type { Term } from "./base/term";
import { checkLimits, fillAt, readFill } from "./limits";
import { ModelStore } from "./store";
import { trajectoryNames } from "./time/names";

/** New bounds for a variable, broadcast to its shape. One that is left out stays as it is. */
export interface Bounds {
  /** −Infinity for none. */
  readonly lower?: Constant;
  /** Infinity for none. */
  readonly upper?: Constant;
}

/** The variable that each element of a term is, or nothing if the term does more than pick elements of a variable. */
function positionsOf({ operation, operands, shape, detail }: Term): Float64Array | undefined {
  if (operation === "variable") return new Float64Array(sizeOf(shape)).map((_, k) => (detail as number) + k);
  const picks = ["reshape", "element", "slice", "transpose", "gather"].includes(operation);
  const all = picks ? positionsOf(operands[0]) : undefined;
  if (!all || operation === "reshape") return all;
  if (operation === "element") return Float64Array.of(all[detail as number]);
  const list = Array.from(detail as Int32Array);
  const strides = stridesOf(operands[0].shape);
  if (operation === "transpose") {
    const permuted = list.map((axis) => strides[axis]);
    return readStrided(all, 0, permuted, shape);
  }
  if (operation === "slice") {
    const first = list.reduce((sum, index, axis) => sum + index * strides[axis], 0);
    return readStrided(all, first, strides, shape);
  }
  const [axis, ...indices] = list;
  const [, length, after] = aroundAxis(operands[0].shape, axis);
  return new Float64Array(sizeOf(shape)).map((_, k) => {
    const line = Math.floor(k / after);
    const before = Math.floor(line / indices.length);
    return all[(before * length + indices[line % indices.length]) * after + (k % after)];
  });
}

function select(term: Term, verb: string): { store: ModelStore; positions: Float64Array; isBinary: boolean } {
  const positions = positionsOf(term);
  const store = term.scope;
  if (positions && store instanceof ModelStore) {
    return { store, positions, isBinary: blockAt(store.variables, positions[0]).isBinary ?? false };
  }
  const remedy = term.operation === "parameter" ? "Change a parameter with set." : "Limit it with subjectTo.";
  throw new TypeError(`${verb} works on a variable or some of its elements, and ${brief(term)} is neither. ${remedy}`);
}

/** The positions among the variables of the elements of `term`. `verb` names the caller in an error. */
export const variablesOf = (term: Term, verb: string): Float64Array => select(term, verb).positions;

export function setBounds(term: Term, bounds: Bounds): void {
  const { store, positions, isBinary } = select(term, "setBounds");
  const what = `variable ${brief(term)}`;
  checkKeys(bounds, ["lower", "upper"], `setBounds on ${what}`);
  const present = store.bounds.get(positions);
  const [least, most] = isBinary ? [0, 1] : [-Infinity, Infinity];
  const read = (key: keyof Bounds): Float64Array => {
    const given = bounds[key];
    const fill = given === undefined ? present[key] : readFill(given, term.shape, `The ${key} bound of ${what}`);
    return positions.map((_, k) =>
      key === "lower" ? Math.max(fillAt(fill, k), least) : Math.min(fillAt(fill, k), most),
    );
  };
  const [lower, upper] = [read("lower"), read("upper")];
  checkLimits(lower, upper, term.shape, `With these bounds, ${what}`, "bound");
  store.changeBounds().set(positions, { lower, upper });
  boundInterior(store, positions);
}

/** Where a trajectory has new bounds at both ends of an interval, the looser of them hold inside it too. */
function boundInterior(store: ModelStore, positions: Float64Array): void {
  const { name } = blockAt(store.variables, positions[0]);
  if (!store.trajectories?.some((trajectory) => trajectory.name === name)) return;
  const interior = store.variables.find((block) => block.name === trajectoryNames(name).interior);
  if (!interior) return;
  const [, points, ...state] = interior.shape;
  const size = sizeOf(state);
  const changed = new Set(positions);
  const starts = positions.filter((position) => changed.has(position + size));
  const [first, last] = [starts, starts.map((position) => position + size)].map((ends) => store.bounds.get(ends));
  const lower = first.lower.map((bound, k) => Math.min(bound, last.lower[k]));
  const upper = first.upper.map((bound, k) => Math.max(bound, last.upper[k]));
  const elements = starts.map((position) => position - blockAt(store.variables, position).offset);
  for (let point = 0; point < points; point++) {
    const inside = elements.map((k) => interior.offset + (Math.floor(k / size) * points + point) * size + (k % size));
    store.changeBounds().set(inside, { lower, upper });
  }
}

export function fix(term: Term, value: Constant): void {
  const { store, positions, isBinary } = select(term, "fix");
  const what = `The value to fix variable ${brief(term)} at`;
  const fill = readFill(value, term.shape, what, readFinite);
  const values = positions.map((_, k) => fillAt(fill, k));
  const outside = isBinary ? values.find((each) => each < 0 || each > 1) : undefined;
  if (outside !== undefined) throw new RangeError(`${what} is ${outside}, but the variable is binary. Give 0 or 1.`);
  store.changeBounds().fix(positions, values);
}

export function unfix(term: Term): void {
  const { store, positions } = select(term, "unfix");
  store.changeBounds().fix(positions);
}
