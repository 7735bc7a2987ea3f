// Every operation of a graph as TensorFlow.js operations.

import type { ElementwiseOperation } from "@softwall/model";
import { broadcastShapes, type CompressedRows, isElementwise, type Operation, RULES, type Term } from "@softwall/model";
import type { Tensor } from "@tensorflow/tfjs";
import { type TensorFlow, upload } from "./runtime/tensorflow";

type Elementwise = (a: Tensor, b: Tensor, c: Tensor) => Tensor;

/** Graphs hold truth values as 1 and 0, and take any number but 0 as true. */
function elementwiseTable(tf: TensorFlow): Readonly<Record<ElementwiseOperation, Elementwise>> {
  const isTrue = (a: Tensor): Tensor => tf.notEqual(a, 0);
  const asNumber =
    (test: (a: Tensor, b: Tensor) => Tensor): Elementwise =>
    (a, b) =>
      tf.cast(test(a, b), "float32");
  /** Older versions of `tf.where` do not broadcast a condition that is a vector. */
  const where: Elementwise = (condition, a, b) => {
    const shape = broadcastShapes(condition.shape, broadcastShapes(a.shape, b.shape) as number[]) as number[];
    const [test, ifTrue, ifFalse] = [condition, a, b].map((operand) => tf.broadcastTo(operand, shape));
    return tf.where(isTrue(test), ifTrue, ifFalse);
  };
  /** For a function that TensorFlow.js lacks: its elements are read back and worked out here. */
  const onHost =
    (operation: ElementwiseOperation): Elementwise =>
    (a, b = a) => {
      const shape = broadcastShapes(a.shape, b.shape) as number[];
      const [first, second] = [a, b].map((operand) => tf.broadcastTo(operand, shape).dataSync());
      return upload(
        tf,
        Float64Array.from(first, (value, k) => RULES[operation].value(value, second[k], 0)),
        shape,
      );
    };
  return {
    neg: tf.neg,
    square: tf.square,
    sqrt: tf.sqrt,
    exp: tf.exp,
    expm1: tf.expm1,
    log: tf.log,
    log1p: tf.log1p,
    abs: tf.abs,
    sin: tf.sin,
    cos: tf.cos,
    tan: tf.tan,
    asin: tf.asin,
    acos: tf.acos,
    atan: tf.atan,
    sinh: tf.sinh,
    cosh: tf.cosh,
    tanh: tf.tanh,
    asinh: tf.asinh,
    acosh: tf.acosh,
    atanh: tf.atanh,
    sigmoid: tf.sigmoid,
    softplus: tf.softplus,
    relu: tf.relu,
    erf: tf.erf,
    lgamma: onHost("lgamma"),
    polygamma: onHost("polygamma"),
    floor: tf.floor,
    ceil: tf.ceil,
    sign: tf.sign,
    add: tf.add,
    sub: tf.sub,
    mul: tf.mul,
    div: tf.div,
    pow: tf.pow,
    atan2: tf.atan2,
    xlogy: (a, b) => tf.mul(a, tf.log(where(a, b, tf.scalar(1)))),
    minimum: tf.minimum,
    maximum: tf.maximum,
    less: asNumber(tf.less),
    lessEqual: asNumber(tf.lessEqual),
    greater: asNumber(tf.greater),
    greaterEqual: asNumber(tf.greaterEqual),
    equal: asNumber(tf.equal),
    notEqual: asNumber(tf.notEqual),
    logicalAnd: asNumber((a, b) => tf.logicalAnd(isTrue(a), isTrue(b))),
    logicalOr: asNumber((a, b) => tf.logicalOr(isTrue(a), isTrue(b))),
    where,
  };
}

/** Computes a term from its operands, as a new tensor. It leaves temporary ones for an enclosing `tidy`. */
export type Operate = (term: Term, operands: Tensor[]) => Tensor;

/** The session reads variables, and the others are replaced or refused before it begins. */
type TensorOperation = Exclude<Operation, ElementwiseOperation | "variable" | "parameter" | "linear" | "call">;

/** With a sparse operand, each entry takes one line of the other, scales it, and adds it to a line of the result. */
function matMul(tf: TensorFlow, { operands, shape: [height, width] }: Term, [a, b]: Tensor[]): Tensor {
  const side = operands.findIndex(({ operation }) => operation === "sparse");
  if (side < 0) return tf.matMul(a, b);
  const { rowStart, column } = operands[side].detail as CompressedRows;
  if (column.length === 0) return tf.zeros([height, width]);
  const row = new Int32Array(column.length);
  for (let i = 0; i + 1 < rowStart.length; i++) row.fill(i, rowStart[i], rowStart[i + 1]);
  const product = (entries: Tensor, lines: Tensor, from: Int32Array, to: Int32Array, shape: number[]): Tensor =>
    tf.scatterND(
      tf.tensor2d(to, [to.length, 1], "int32"),
      tf.mul(entries, tf.gather(lines, tf.tensor1d(from, "int32"))),
      shape,
    );
  if (side === 0) return product(a, b, column, row, [height, width]);
  return tf.transpose(product(b, tf.transpose(a), row, column, [width, height]));
}

function tensorTable(tf: TensorFlow): Readonly<Record<TensorOperation, Operate>> {
  const along =
    (operate: (a: Tensor, axis: number) => Tensor): Operate =>
    ({ detail }, [a]) =>
      operate(a, detail as number);
  const listOf = ({ detail }: Term): number[] => Array.from(detail as Int32Array);
  return {
    number: ({ detail }) => upload(tf, [detail as number], []),
    constant: ({ detail, shape }) => upload(tf, detail as Float64Array, shape),
    sparse({ detail }) {
      const { value } = detail as CompressedRows;
      return upload(tf, value, [value.length, 1]);
    },
    sum: along(tf.sum),
    prod: along(tf.prod),
    min: along(tf.min),
    max: along(tf.max),
    norm: along((a, axis) => tf.sqrt(tf.sum(tf.square(a), axis))),
    logSumExp: along(tf.logSumExp),
    cumsum: along(tf.cumsum),
    addN: (_, operands) => tf.addN(operands),
    matMul: (term, operands) => matMul(tf, term, operands),
    transpose: (term, [a]) => tf.transpose(a, listOf(term)),
    reshape: ({ shape }, [a]) => tf.reshape(a, [...shape]),
    slice: (term, [a]) => tf.slice(a, listOf(term), [...term.shape]),
    gather: ({ detail }, [a]) =>
      tf.gather(a, tf.tensor1d((detail as Int32Array).subarray(1), "int32"), (detail as Int32Array)[0]),
    element: ({ detail }, [a]) => tf.reshape(tf.slice(tf.reshape(a, [-1]), detail as number, 1), []),
    concat: ({ detail }, operands) => tf.concat(operands, detail as number),
    stack: (_, operands) => tf.stack(operands),
  };
}

export function operationsOn(tf: TensorFlow): Operate {
  const [elementwise, tensors] = [elementwiseTable(tf), tensorTable(tf)];
  return (term, operands) => {
    const { operation, shape } = term;
    if (!isElementwise(operation)) return tensors[operation as TensorOperation](term, operands);
    // Not every version of `where` broadcasts its condition.
    const [a, b, c] = operation === "where" ? operands.map((operand) => tf.broadcastTo(operand, [...shape])) : operands;
    return elementwise[operation](a, b, c);
  };
}
