// Runs terms on demand, and keeps each value until an input that it depends on changes.
import { sizeOf, type Term } from "@softwall/model";
import type { Tensor } from "@tensorflow/tfjs";
import { type Operate, operationsOn } from "./operations";
import { type TensorFlow, upload } from "./runtime/tensorflow";

interface Value {
  readonly tensor: Tensor;
  /** One bit for each input that it depends on. */
  readonly inputs: number;
}

/** So data go to the backend once a solve, and values and partials are computed once a point for all its products. */
export class Session {
  private readonly values = new Map<Term, Value>();
  private readonly operate: Operate;

  /** `inputs` are runs of the variables, in order. Each is written before anything that needs it is read. */
  constructor(
    private readonly tf: TensorFlow,
    private readonly inputs: readonly Term[],
  ) {
    this.operate = operationsOn(tf);
  }

  write(input: Term, values: ArrayLike<number>): void {
    const bit = 1 << this.inputs.indexOf(input);
    this.forget(({ inputs }) => (inputs & bit) !== 0);
    if (values.length > 0)
      this.values.set(input, { tensor: this.tf.keep(upload(this.tf, values, input.shape)), inputs: bit });
  }

  read(output: Term, out: Float64Array): void {
    if (out.length > 0) out.set(this.compute(output).dataSync());
  }

  dispose(): void {
    this.forget(() => true);
  }

  private forget(isStale: (value: Value) => boolean): void {
    for (const [term, value] of this.values) {
      if (!isStale(value)) continue;
      value.tensor.dispose();
      this.values.delete(term);
    }
  }

  private compute(output: Term): Tensor {
    const { values } = this;
    const pending = [output];
    for (let term = pending.pop(); term; term = pending.pop()) {
      if (values.has(term)) continue;
      const missing = term.operands.filter((operand) => !values.has(operand));
      if (missing.length === 0) values.set(term, term.operation === "variable" ? this.run(term) : this.apply(term));
      else pending.push(term);
      for (const operand of missing) pending.push(operand);
    }
    return (values.get(output) as Value).tensor;
  }

  private apply(term: Term): Value {
    const operands = term.operands.map((operand) => this.values.get(operand) as Value);
    const tensor = this.kept(() =>
      this.operate(
        term,
        operands.map(({ tensor }) => tensor),
      ),
    );
    return { tensor, inputs: operands.reduce((bits, { inputs }) => bits | inputs, 0) };
  }

  /** Some of the elements of an input. */
  private run(term: Term): Value {
    const first = term.detail as number;
    const input = this.inputs.findLast(({ detail }) => (detail as number) <= first) as Term;
    const { tensor, inputs } = this.values.get(input) as Value;
    const part = (): Tensor =>
      this.tf.reshape(
        this.tf.slice(this.tf.reshape(tensor, [-1]), first - (input.detail as number), sizeOf(term.shape)),
        [...term.shape],
      );
    return { tensor: this.kept(part), inputs };
  }

  private kept(make: () => Tensor): Tensor {
    return this.tf.keep(this.tf.tidy(make));
  }
}
