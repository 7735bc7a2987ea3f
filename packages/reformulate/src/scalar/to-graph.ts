// Writes a scalar form as a model again, so that it can be compiled.
import { CODE, GraphBuilder, type ModelData, type Operation, shapeOf } from "@softwall/model";
import type { Element } from "../nodes";
import { isLinear, type ScalarForm, type Term } from "./form";

class Writer {
  readonly builder: GraphBuilder;
  private readonly size: number;
  private readonly nodes: number[] = [];

  constructor(
    private readonly form: ScalarForm,
    private readonly source: ModelData,
  ) {
    this.builder = GraphBuilder.from(source.graph);
    this.size = form.lower.length;
  }

  /** Writes `sums`, after the terms that they need. */
  writeAll(sums: readonly Term[]): number[] {
    const { terms } = this.form;
    const needed = new Set(sums.flatMap((sum) => this.needs(sum)));
    for (const k of needed) for (const arg of this.needs(terms[k])) needed.add(arg);
    for (const k of Int32Array.from(needed).sort()) {
      this.nodes[k] = k < this.size ? this.builder.add(CODE.variable, [], [], k) : this.write(terms[k]);
    }
    return sums.map((sum) => this.write(sum));
  }

  private needs(term: Term): readonly number[] {
    if (this.originOf(term)) return [];
    return term.kind === "sum" ? term.args.filter((arg) => arg >= this.size) : term.args;
  }

  /** The model's own node keeps its tensor kernels, and the care with which it is evaluated. */
  private originOf(term: Term): Element | undefined {
    return term.kind === "sum" && isLinear(term, this.size) ? undefined : term.origin;
  }

  private write(term: Term): number {
    const origin = this.originOf(term);
    if (origin) {
      const isScalar = shapeOf(this.source.graph, origin.node).length === 0;
      return isScalar ? origin.node : this.builder.add(CODE.element, [origin.node], [], origin.position);
    }
    if (term.kind === "sum") return this.sum(term);
    const args = term.args.map((arg) => this.nodes[arg]);
    if (term.kind === "max") return args.reduce((a, b) => this.apply("maximum", a, b));
    if (term.kind === "power") return this.power(args[0], term.constant);
    return this.apply(term.kind === "product" ? "mul" : (term.kind as Operation), ...args);
  }

  private sum({ args, weights, constant }: Term): number {
    const count = args.filter((arg) => arg < this.size).length;
    const parts = count > 0 ? [this.builder.linear(args, weights, count)] : [];
    for (let e = count; e < args.length; e++)
      parts.push(this.apply("mul", this.number(weights[e]), this.nodes[args[e]]));
    if (constant !== 0 || parts.length === 0) parts.push(this.number(constant));
    return parts.length === 1 ? parts[0] : this.builder.add(CODE.addN, parts);
  }

  private power(base: number, exponent: number): number {
    if (exponent === 2 || exponent === 0.5) return this.apply(exponent === 2 ? "square" : "sqrt", base);
    return exponent === -1 ? this.apply("div", this.number(1), base) : this.apply("pow", base, this.number(exponent));
  }

  private apply(operation: Operation, ...operands: number[]): number {
    return this.builder.add(CODE[operation], operands);
  }

  private number(value: number): number {
    return this.builder.add(CODE.number, [], [], value);
  }
}

/** A continuous minimisation with the variables and rows of `form`, which was made from `source`. */
export function modelFromForm(form: ScalarForm, source: ModelData): ModelData {
  const { lower, upper, rows } = form;
  const writer = new Writer(form, source);
  const [objective, ...rowNodes] = writer.writeAll([form.objective, ...rows.map(({ sum }) => sum)]);
  return {
    graph: writer.builder.snapshot(),
    variables: [{ name: "x", offset: 0, shape: [lower.length] }],
    lower,
    upper,
    start: new Float64Array(lower.length),
    parameters: source.parameters,
    parameterValues: source.parameterValues,
    objective,
    sense: 1,
    constraints: [{ name: "row", offset: 0, shape: [rows.length] }],
    rowNodes: Int32Array.from(rowNodes),
    rowLower: Float64Array.from(rows, (row) => row.lower),
    rowUpper: Float64Array.from(rows, (row) => row.upper),
  };
}
