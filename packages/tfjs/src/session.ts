// Runs a tensor graph on demand, and keeps each value until an input that it depends on changes.
import type { Primitive, TensorNode } from "@softwall/autodiff";
import type { Tensor } from "@tensorflow/tfjs";
import { type Operate, operationsOn } from "./operations";
import { type TensorFlow, upload } from "./runtime/tensorflow";

/** So data go to the backend once a solve, and values and partials are computed once a point for all its products. */
export class Session {
  private readonly values = new Map<TensorNode, Tensor>();
  private readonly operate: Operate;

  constructor(private readonly tf: TensorFlow) {
    this.operate = operationsOn(tf);
  }

  write(input: TensorNode, values: ArrayLike<number>): void {
    this.forget((node) => (node.inputs & input.inputs) !== 0);
    if (values.length > 0) this.values.set(input, this.tf.keep(upload(this.tf, values, input.shape)));
  }

  read(output: TensorNode, out: Float64Array): void {
    if (out.length > 0) out.set(this.compute(output).dataSync());
  }

  dispose(): void {
    this.forget(() => true);
  }

  private forget(isStale: (node: TensorNode) => boolean): void {
    for (const [node, tensor] of this.values) {
      if (!isStale(node)) continue;
      tensor.dispose();
      this.values.delete(node);
    }
  }

  private compute(output: TensorNode): Tensor {
    const { tf, values } = this;
    const pending = [output];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (values.has(node)) continue;
      const missing = node.operands.filter((operand) => !values.has(operand));
      if (missing.length > 0) {
        pending.push(node);
        for (const operand of missing) pending.push(operand);
        continue;
      }
      // Inputs are written before anything that needs them is read.
      const ready = node as TensorNode<Exclude<Primitive, "input">>;
      const operands = node.operands.map((operand) => values.get(operand) as Tensor);
      values.set(node, tf.keep(tf.tidy(() => this.operate(ready, operands))));
    }
    return values.get(output) as Tensor;
  }
}
