// Tells which rows are affine in the variables.
import { CODE, isMove, type ModelData, OPERATIONS, type Operation, shapeOf, sizeOf } from "@softwall/model";

const NONLINEAR = 2;

const ADDITIVE = new Set<Operation>(["add", "sub", "neg", "addN", "sum", "cumsum"]);
const KEEPS_DEGREE = OPERATIONS.map((operation) => isMove(operation) || ADDITIVE.has(operation));

/** 1 for each affine row. Rows that are elements of one tensor are classified together. */
export function affineRows({ graph, rowNodes, rowLower }: ModelData): Uint8Array {
  const { code, operands, operandStart } = graph;
  const degree = new Uint8Array(graph.size);
  for (let node = 0; node < graph.size; node++) {
    let highest = code[node] === CODE.variable || code[node] === CODE.linear ? 1 : 0;
    let total = 0;
    for (let k = operandStart[node]; k < operandStart[node + 1]; k++) {
      highest = Math.max(highest, degree[operands[k]]);
      total += degree[operands[k]];
    }
    const isScaled = code[node] === CODE.div && degree[operands[operandStart[node] + 1]] === 0;
    if (total === 0 || KEEPS_DEGREE[code[node]] || isScaled) degree[node] = highest;
    else degree[node] = code[node] === CODE.mul || code[node] === CODE.matMul ? Math.min(total, NONLINEAR) : NONLINEAR;
  }
  const affine = new Uint8Array(rowLower.length);
  let end = 0;
  for (const node of rowNodes) {
    const first = end;
    end += sizeOf(shapeOf(graph, node));
    if (degree[node] < NONLINEAR) affine.fill(1, first, end);
  }
  return affine;
}
