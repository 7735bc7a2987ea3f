// The formats of the nodes that combine, reduce or move the elements of their operands.
import { broadcastShapes, formatShape, type Shape, sameShape, sizeOf } from "@softwall/model";
import { Damage, positions, readList, whole } from "../json/codec";
import { readShape, writeShape } from "../json/tensors";
import { misfit, type NodeFormat, type ReadNode } from "./node-format";

function commonShape(operands: readonly Shape[]): Shape {
  return operands.reduce((a, b) => broadcastShapes(a, b) ?? misfit(operands, "shapes that broadcast"));
}

export function elementwise(arity: number): NodeFormat {
  return { arity, read: ({ operands }) => ({ shape: commonShape(operands) }) };
}

function oneShape(operands: readonly Shape[]): Shape {
  return operands.every((shape) => sameShape(shape, operands[0])) ? operands[0] : misfit(operands, "equal shapes");
}

function readAxis({ field, operands }: ReadNode): number {
  const rank = operands[0].length;
  return rank > 0 ? field("axis", whole(0, rank - 1).read) : misfit(operands, "an axis");
}

/** A node whose `data` is an axis of its first operand. */
function alongAxis(
  arity: NodeFormat["arity"],
  shapeOf: (operands: readonly Shape[], axis: number) => Shape,
): NodeFormat {
  return {
    arity,
    write: ({ data }) => ({ axis: data }),
    read(node) {
      const axis = readAxis(node);
      return { shape: shapeOf(node.operands, axis), data: axis };
    },
  };
}

export const REDUCTION: NodeFormat = alongAxis(1, ([shape], axis) => shape.toSpliced(axis, 1));

export const CUMSUM: NodeFormat = alongAxis(1, ([shape]) => shape);

export const CONCAT: NodeFormat = alongAxis("some", (operands, axis) => {
  const others = operands[0].toSpliced(axis, 1);
  if (!operands.every((shape) => shape.length > axis && sameShape(shape.toSpliced(axis, 1), others))) {
    misfit(operands, `shapes that differ only on axis ${axis}`);
  }
  const length = operands.reduce((sum, shape) => sum + shape[axis], 0);
  return operands[0].with(axis, length);
});

export const ADD_N: NodeFormat = { arity: "some", read: ({ operands }) => ({ shape: oneShape(operands) }) };

export const STACK: NodeFormat = {
  arity: "some",
  read: ({ operands }) => ({ shape: [operands.length, ...oneShape(operands)] }),
};

export const MAT_MUL: NodeFormat = {
  arity: 2,
  read({ operands }) {
    const [left, right] = operands;
    if (left.length === 2 && right.length === 2 && left[1] === right[0]) return { shape: [left[0], right[1]] };
    return misfit(operands, "[p, q] and [q, r]");
  },
};

export const TRANSPOSE: NodeFormat = {
  arity: 1,
  write: ({ graph, data }) => ({ axes: Array.from(graph.indices[data]) }),
  read({ field, builder, operands: [from] }) {
    const axes = field("axes", positions(from.length, from.length).read);
    if (new Set(axes).size < axes.length) throw new Damage("lists an axis twice");
    return { shape: Array.from(axes, (axis) => from[axis]), data: builder.storeIndices(axes) };
  },
};

export const RESHAPE: NodeFormat = {
  arity: 1,
  write: ({ shape }) => ({ shape: writeShape(shape) }),
  read({ field, operands }) {
    const shape = field("shape", readShape);
    return sizeOf(shape) === sizeOf(operands[0]) ? { shape } : misfit(operands, `the size of ${formatShape(shape)}`);
  },
};

export const SLICE: NodeFormat = {
  arity: 1,
  write: ({ graph, shape, data }) => ({ begin: Array.from(graph.indices[data]), shape: writeShape(shape) }),
  read({ field, builder, operands }) {
    const [from] = operands;
    const begin = field("begin", (json) => readList(json, whole(0).read, from.length));
    const shape = field("shape", readShape);
    if (shape.length !== from.length || shape.some((length, axis) => begin[axis] + length > from[axis])) {
      misfit(operands, `room for ${formatShape(shape)} at ${formatShape(begin)}`);
    }
    return { shape, data: builder.storeIndices(Int32Array.from(begin)) };
  },
};

export const GATHER: NodeFormat = {
  arity: 1,
  write: ({ graph, data }) => ({ axis: graph.indices[data][0], indices: Array.from(graph.indices[data].subarray(1)) }),
  read(node) {
    const [from] = node.operands;
    const axis = readAxis(node);
    const indices = node.field("indices", positions(from[axis]).read);
    if (indices.length === 0) throw new Damage("has no indices");
    const detail = new Int32Array(indices.length + 1).fill(axis, 0, 1);
    detail.set(indices, 1);
    return { shape: from.with(axis, indices.length), data: node.builder.storeIndices(detail) };
  },
};

export const ELEMENT: NodeFormat = {
  arity: 1,
  write: ({ data }) => ({ position: data }),
  read: ({ field, operands }) => ({ shape: [], data: field("position", whole(0, sizeOf(operands[0]) - 1).read) }),
};
