// The format of a table, which a document holds once, and of the nodes that look values up in it.
import { type LookUp, MOST_TABLE_AXES, sameShape, sizeOf } from "@softwall/model";
import {
  type Complete,
  Damage,
  type Json,
  oneOf,
  readFinite,
  readList,
  readObject,
  reals,
  refuse,
  whole,
  writeReals,
} from "../json/codec";
import { callOf, misfit, type NodeFormat, type Table } from "./node-format";

const METHOD = oneOf<Table["method"]>({ cubic: true, monotone: true, linear: true });

/** Far above the depth to which `gradient` is ever nested. Past the third, every derivative is 0. */
const HIGHEST_ORDER = 100;

export function writeTable({ method, knots, values }: Table): Json {
  return { method, grids: knots.map(writeReals), values: writeReals(values) };
}

function readKnots(json: unknown): Float64Array {
  const knots = reals(undefined, readFinite).read(json);
  if (knots.length >= 2 && !knots.some((knot, k) => knot <= knots[k - 1])) return knots;
  throw new Damage("must hold two or more numbers that rise");
}

export function readTable(json: unknown): Complete<Table> {
  return readObject(json, (field) => {
    const knots = field("grids", (grids) => readList(grids, readKnots));
    const shape = knots.map(({ length }) => length);
    if (shape.length < 1 || shape.length > MOST_TABLE_AXES)
      throw new Damage(`has ${shape.length} grids, but must have 1 to ${MOST_TABLE_AXES}`);
    const values = field("values", reals(sizeOf(shape), readFinite).read);
    return { knots, shape, values, method: field("method", METHOD.read) };
  });
}

export const INTERPOLANT: NodeFormat = {
  arity: "some",
  write(node) {
    const { table, orders } = callOf<LookUp>(node);
    const { tables } = node.document;
    if (!tables.has(table)) tables.set(table, tables.size);
    return { table: tables.get(table), orders: orders.some((order) => order > 0) ? orders : undefined };
  },
  read({ field, operands, builder, document: { tables } }) {
    const table = field("table", (json) => tables[whole(0).read(json)] ?? refuse(json, "the position of a table"));
    if (operands.length !== table.shape.length || !operands.every((shape) => sameShape(shape, operands[0]))) {
      misfit(operands, `${table.shape.length} of one shape`);
    }
    const readOrders = (json: unknown = operands.map(() => 0)): number[] =>
      readList(json, whole(0, HIGHEST_ORDER).read, operands.length);
    const call: Complete<Omit<LookUp, "name">> = { kind: "interpolant", table, orders: field("orders", readOrders) };
    return { shape: operands[0], data: builder.storeCall(call) };
  },
};
