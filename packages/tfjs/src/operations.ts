// Every tensor primitive, and every elementwise operation, as TensorFlow.js operations.

import type { Primitive, TensorNode } from "@softwall/autodiff";
import type { ElementwiseOperation } from "@softwall/model";
import { broadcastShapes, RULES } from "@softwall/model";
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
    xlogy: (a, b) => tf.mul(a, tf.log(tf.where(isTrue(a), b, 1))),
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
    where: (condition, a, b) => tf.where(isTrue(condition), a, b),
  };
}

/** Computes a node from its operands. It leaves temporary tensors for an enclosing `tidy`. */
export type Operate = <P extends Exclude<Primitive, "input">>(node: TensorNode<P>, operands: Tensor[]) => Tensor;

type Table = { readonly [P in Exclude<Primitive, "input">]: (node: TensorNode<P>, operands: Tensor[]) => Tensor };

export function operationsOn(tf: TensorFlow): Operate {
  const elementwise = elementwiseTable(tf);
  const fill = (a: Tensor, shape: readonly number[]): Tensor => tf.broadcastTo(a, [...shape]);
  const table: Table = {
    constant: ({ detail, shape }) => upload(tf, detail, shape),
    elementwise({ detail, shape }, operands) {
      // Not every version of `where` broadcasts its condition.
      const [a, b, c] = detail === "where" ? operands.map((operand) => fill(operand, shape)) : operands;
      return elementwise[detail](a, b, c);
    },
    maskedProduct(_, [a, b]) {
      const product = tf.mul(a, b);
      return tf.where(tf.logicalOr(tf.equal(a, 0), tf.equal(b, 0)), tf.zerosLike(product), product);
    },
    sum: ({ detail }, [a]) => tf.sum(a, [...detail], true),
    peak: ({ detail }, [a]) => tf.max(a, detail, true),
    cumsum: ({ detail }, [a]) => tf.cumsum(a, detail.axis, false, detail.reverse),
    matMul: ({ detail }, [a, b]) => tf.matMul(a, b, detail.transposeA, detail.transposeB),
    reshape: ({ shape }, [a]) => tf.reshape(a, [...shape]),
    broadcast: ({ shape }, [a]) => fill(a, shape),
    transpose: ({ detail }, [a]) => tf.transpose(a, [...detail]),
    take: ({ detail }, [a]) => tf.gather(a, tf.tensor1d(detail, "int32")),
    scatter: ({ detail, shape }, [a]) => tf.scatterND(tf.tensor2d(detail, [detail.length, 1], "int32"), a, [...shape]),
    concat: (_, operands) => tf.concat(operands),
  };
  return (node, operands) => table[node.primitive](node, operands);
}
