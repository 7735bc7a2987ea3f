// The formats of the nodes that have no operands.
import { type Block, blockIndexAt, MAX_ELEMENTS, sizeOf } from "@softwall/model";
import { Damage, maybe, positions, type Read, readList, real, reals, whole, writeReals } from "../json/codec";
import { readShape, writeShape, writeTensor } from "../json/tensors";
import type { NodeFormat, Scope } from "./node-format";

export function countElements(blocks: readonly Block[]): number {
  const last = blocks.at(-1);
  return last ? last.offset + sizeOf(last.shape) : 0;
}

export const NUMBER: NodeFormat = {
  arity: 0,
  write: ({ data }) => ({ value: real.write(data) }),
  read: ({ field }) => ({ shape: [], data: field("value", real.read) }),
};

export const CONSTANT: NodeFormat = {
  arity: 0,
  write: ({ graph, shape, data }) => ({ shape: writeShape(shape), value: writeTensor(graph.tensors[data], shape) }),
  read({ field, builder, document: { tensors } }) {
    const shape = field("shape", readShape);
    return { shape, data: builder.storeTensor(field("value", (json) => tensors.read(json, shape, real.read))) };
  },
};

/** Elements in a row of one variable or parameter. */
export function run(kind: keyof Scope): NodeFormat {
  return {
    arity: 0,
    write({ scope, shape, data }) {
      const index = blockIndexAt(scope[kind], data);
      return { index, first: data - scope[kind][index].offset || undefined, shape: writeShape(shape) };
    },
    read({ field, scope }) {
      if (scope[kind].length === 0) throw new Damage(`reads one of the ${kind}, but there are none`);
      const block = scope[kind][field("index", whole(0, scope[kind].length - 1).read)];
      const first = field("first", maybe(whole(0).read)) ?? 0;
      const shape = field("shape", readShape);
      if (first + sizeOf(shape) <= sizeOf(block.shape)) return { shape, data: block.offset + first };
      throw new Damage(`reads ${sizeOf(shape)} elements from element ${first}, but there are ${sizeOf(block.shape)}`);
    },
  };
}

function readRowStart(rows: number, entries: number): Read<Int32Array> {
  return (json) => {
    const starts = positions(entries + 1, rows + 1).read(json);
    if (starts[0] === 0 && starts[rows] === entries && !starts.some((start, k) => start < starts[k - 1])) return starts;
    throw new Damage(`must rise from 0 to the number of values, ${entries}`);
  };
}

function checkRising(rowStart: Int32Array, column: Int32Array): void {
  for (let row = 0; row + 1 < rowStart.length; row++) {
    for (let k = rowStart[row] + 1; k < rowStart[row + 1]; k++) {
      if (column[k] <= column[k - 1]) throw new Damage(`has columns that do not rise in row ${row}`);
    }
  }
}

export const SPARSE: NodeFormat = {
  arity: 0,
  write({ graph, shape, data }) {
    const { rowStart, column, value } = graph.matrices[data];
    return { shape, rowStart: Array.from(rowStart), columns: Array.from(column), values: writeReals(value) };
  },
  read({ field, builder }) {
    const shape = field("shape", (json) => readList(json, whole(1, MAX_ELEMENTS).read, 2));
    const value = field("values", reals().read);
    const column = field("columns", positions(shape[1], value.length).read);
    const rowStart = field("rowStart", readRowStart(shape[0], value.length));
    checkRising(rowStart, column);
    return { shape, data: builder.storeMatrix({ rowStart, column, value }) };
  },
};

export const LINEAR: NodeFormat = {
  arity: 0,
  write({ graph: { linear }, data }) {
    const [begin, end] = linear.rowStart.subarray(data, data + 2);
    return {
      elements: Array.from(linear.column.subarray(begin, end)),
      coefficients: writeReals(linear.value.subarray(begin, end)),
    };
  },
  read({ field, builder, scope }) {
    const column = field("elements", positions(countElements(scope.variables)).read);
    const value = field("coefficients", reals(column.length).read);
    return { shape: [], data: builder.storeLinear(column, value, column.length) };
  },
};
