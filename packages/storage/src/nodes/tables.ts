// The stored form of a look-up in a table. The first node that reads a table holds it, and the others give its number.
import { type LookUp, MOST_TABLE_AXES, sameShape, sizeOf } from "@softwall/model";
import {
  Damage,
  type JsonObject,
  oneOf,
  readFinite,
  readList,
  readObject,
  reals,
  refuse,
  whole,
  writeReals,
} from "../codec";
import { misfit, type ReadNode, type WrittenNode } from "./node-format";

const METHOD = /* @__PURE__ */ oneOf<LookUp["table"]["method"]>({ cubic: true, monotone: true, linear: true });

/** Far above the depth to which `gradient` is ever nested. Past the third, every derivative is 0. */
const HIGHEST_ORDER = 100;

export function writeLookUp({ table, orders }: LookUp, { tables }: WrittenNode): JsonObject {
  const number = tables.get(table);
  if (number === undefined) tables.set(table, tables.size);
  return {
    orders: orders.some((order) => order > 0) ? orders : undefined,
    table: number ?? { method: table.method, grids: table.knots.map(writeReals), values: writeReals(table.values) },
  };
}

function readKnots(json: unknown): Float64Array {
  const knots = reals(undefined, readFinite).read(json);
  if (knots.length >= 2 && !knots.some((knot, k) => knot <= knots[k - 1])) return knots;
  throw new Damage("must hold two or more numbers that rise");
}

function readTable(json: unknown): LookUp["table"] {
  return readObject(json, (field) => {
    const knots = field("grids", (grids) => readList(grids, readKnots));
    const shape = knots.map(({ length }) => length);
    if (shape.length > MOST_TABLE_AXES) throw new Damage(`has ${shape.length} grids, but may have ${MOST_TABLE_AXES}`);
    const values = field("values", reals(sizeOf(shape), readFinite).read);
    return { knots, shape, values, method: field("method", METHOD.read) };
  });
}

export function readLookUp({ field, operands, tables }: ReadNode): LookUp {
  const table = field("table", (json) => {
    if (typeof json !== "number") return tables[tables.push(readTable(json)) - 1];
    return tables[json] ?? refuse(json, "the number of an earlier table");
  });
  if (operands.length !== table.shape.length || !operands.every((shape) => sameShape(shape, operands[0]))) {
    misfit(operands, `${table.shape.length} of one shape`);
  }
  const readOrders = (json: unknown = operands.map(() => 0)): number[] =>
    readList(json, whole(0, HIGHEST_ORDER).read, operands.length);
  return { kind: "interpolant", table, orders: field("orders", readOrders) };
}
