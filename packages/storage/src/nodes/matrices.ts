// The formats of the functions of a square matrix.
import type { Shape } from "@softwall/model";
import { misfit, type NodeFormat } from "./node-format";

const isSquare = (shape: Shape): boolean => shape.length === 2 && shape[0] === shape[1];

export const LINEAR_SOLVE: NodeFormat = {
  arity: 2,
  read({ operands, builder }) {
    const [a, b] = operands;
    if (!isSquare(a) || b[0] !== a[0] || b.length > 2) misfit(operands, "[n, n], and [n] or [n, k]");
    return { shape: b, data: builder.storeCall({ kind: "linearSolve" }) };
  },
};

export const LOG_DET: NodeFormat = {
  arity: 1,
  read({ operands, builder }) {
    if (!isSquare(operands[0])) misfit(operands, "a square matrix");
    return { shape: [], data: builder.storeCall({ kind: "logDet" }) };
  },
};
