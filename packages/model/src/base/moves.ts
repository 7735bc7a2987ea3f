// Where in its operands an operation that only moves elements finds each of them.
import type { Move } from "../operations";
import type { Shape } from "./graph";
import { aroundAxis, sizeOf, stridesOf } from "./shape";

/** first + i·strides[0] + j·strides[1] + …, for each element (i, j, …) of `shape`. */
function strided(shape: Shape, strides: Shape, first: number): Int32Array {
  const positions = new Int32Array(sizeOf(shape)).fill(first, 0, 1);
  for (let axis = shape.length - 1, filled = 1; axis >= 0; filled *= shape[axis--]) {
    for (let k = filled; k < filled * shape[axis]; k++) positions[k] = positions[k - filled] + strides[axis];
  }
  return positions;
}

/** Cuts each of several runs into `pieces` equal parts, and takes one part from each in turn. */
function interleaved(sizes: readonly number[], pieces: number): Int32Array {
  const positions = new Int32Array(sizes.reduce((total, size) => total + size, 0));
  for (let piece = 0, next = 0; piece < pieces; piece++) {
    for (let run = 0, first = 0; run < sizes.length; first += sizes[run++]) {
      const length = sizes[run] / pieces;
      for (let k = 0; k < length; k++) positions[next++] = first + piece * length + k;
    }
  }
  return positions;
}

/** For each element of the result, its position in the operands laid end to end. `detail` is as in a term. */
export function movedPositions(operation: Move, operands: readonly Shape[], shape: Shape, detail: unknown): Int32Array {
  const [strides, table] = [stridesOf(operands[0]), detail as Int32Array];
  switch (operation) {
    case "element":
      return Int32Array.of(detail as number);
    case "transpose":
      return strided(
        shape,
        Array.from(table, (axis) => strides[axis]),
        0,
      );
    case "slice":
      return strided(
        shape,
        strides,
        table.reduce((first, index, axis) => first + index * strides[axis], 0),
      );
    case "gather": {
      const after = aroundAxis(shape, table[0])[2];
      const lines = strided(shape, strides.with(table[0], 0), 0);
      return lines.map((position, k) => position + after * table[1 + (Math.floor(k / after) % shape[table[0]])]);
    }
    default:
      return interleaved(operands.map(sizeOf), operation === "concat" ? sizeOf(shape.slice(0, detail as number)) : 1);
  }
}
