// Says each scalar operation with the operators that the format has, and folds constants on the way.

import { type Call, CODE, type ElementwiseOperation, isRecurrence, type Reduction, RULES } from "@softwall/model";
import type { Arithmetic } from "@softwall/reformulate";
import { NlError } from "./nl-error";
import type { OPCODE } from "./operators";
import { ScalarBuilder } from "./scalar-builder";
import { unrollScan } from "./scans";

/** Below this size of argument, expm1 and log1p take forms that do not cancel. Above it the plain forms do not. */
const NEAR_ZERO = 0.5;

type Unshared = Exclude<ElementwiseOperation, keyof typeof OPCODE>;
type Spelling = (a: number, b: number) => number;

function lacking(name: string): NlError {
  return new NlError(
    `The .nl format has no ${name}, so this model cannot be written. Approximate it with other operations.`,
  );
}

/**
 * Builds a scalar graph in which, as the format demands, a truth value is only ever a condition, and is never shared.
 * Its `minimum` and `maximum` take any number of operands.
 */
export class Lowering extends ScalarBuilder implements Arithmetic {
  /** The value of each node that is a number, and NaN for the others. */
  private readonly values: number[] = [];
  /** The comparison behind each node that is 1 where one holds and 0 elsewhere. */
  private readonly comparisons = new Map<number, [code: number, a: number, b: number]>();
  private readonly zero = this.number(0);
  private readonly one = this.number(1);
  private readonly two = this.number(2);

  override node(code: number, shapeId: number, data: number): number {
    this.values.push(code === CODE.number ? data : NaN);
    return super.node(code, shapeId, data);
  }

  /** The node of an operation on one to three nodes. */
  apply(operation: ElementwiseOperation, a: number, b = a, c = a): number {
    if (operation === "where") return this.choose(a, b, c);
    const value =
      this.isNumber(a) && this.isNumber(b) ? RULES[operation].value(this.values[a], this.values[b], 0) : NaN;
    // What is undefined stays as it was written, since it may lie in a branch that is never taken.
    return Number.isFinite(value) ? this.number(value) : this.lower(operation, a, b);
  }

  /** The node of a reduction of any number of nodes. */
  reduce(reduction: Reduction, line: Float64Array): number {
    const nodes = Array.from(line);
    switch (reduction) {
      case "sum":
        return this.total(nodes);
      case "prod":
        return this.product(nodes);
      case "min":
        return this.extreme("minimum", nodes);
      case "max":
        return this.extreme("maximum", nodes);
      case "norm":
        return this.norm(nodes);
      case "logSumExp":
        return this.logSumExp(nodes);
    }
  }

  /** The format has no calls, but a scan can be written out, and one on numbers can be worked out. */
  call(call: Call, input: Float64Array, evaluate: (input: Float64Array) => Float64Array): Float64Array {
    if (isRecurrence(call)) return unrollScan(call, input, this);
    const output = input.every((node) => this.isNumber(node)) ? evaluate(input.map((node) => this.values[node])) : null;
    if (output?.every(Number.isFinite)) return output.map((value) => this.number(value));
    throw lacking(call.name ? `${call.kind} function such as ${call.name}` : call.kind);
  }

  /** a·b as a term of a sum, where a factor of 0 or 1 is common enough to look for. */
  term(a: number, b: number): number {
    if (this.is(a, 0) || this.is(b, 0)) return this.zero;
    if (this.is(a, 1) || this.is(b, 1)) return this.is(a, 1) ? b : a;
    return this.apply("mul", a, b);
  }

  /** How each operation without an opcode is said, or null where it cannot be. */
  private readonly spellings: Record<Unshared, Spelling | null> &
    Partial<Record<ElementwiseOperation, Spelling | null>> = {
    square: (a) => this.binary(CODE.pow, a, this.two),
    relu: (a) => this.extreme("maximum", [a, this.zero]),
    minimum: (a, b) => this.extreme("minimum", [a, b]),
    maximum: (a, b) => this.extreme("maximum", [a, b]),
    sign: (a) =>
      this.ifPositive(a, this.one, this.where(this.binary(CODE.less, a, this.zero), this.number(-1), this.zero)),
    expm1: (a) => this.expm1(a),
    log1p: (a) => this.ifNearZero(a, this.smallLog1p(a), this.apply("log", this.apply("add", this.one, a))),
    sigmoid: (a) => this.sigmoid(a),
    softplus: (a) => this.apply("add", this.ifPositive(a, a, this.zero), this.smallLog1p(this.decay(a))),
    xlogy: (a, b) => this.apply("mul", a, this.apply("log", this.choose(this.isUnused(a, b), this.one, b))),
    erf: null,
    lgamma: null,
    polygamma: null,
  };

  private lower(operation: ElementwiseOperation, a: number, b: number): number {
    const [spelling, code, { partials }] = [this.spellings[operation], CODE[operation], RULES[operation]];
    if (spelling === null) throw lacking(operation);
    if (spelling) return spelling(a, b);
    if (partials.length === 1) return this.unary(code, a);
    if (operation === "logicalAnd" || operation === "logicalOr") {
      return this.where(this.binary(code, this.condition(a), this.condition(b)), this.one, this.zero);
    }
    // What is left with no slope is a comparison.
    return partials[0] === null ? this.compare(code, a, b) : this.binary(code, a, b);
  }

  private isNumber(node: number): boolean {
    return !Number.isNaN(this.values[node]);
  }

  private is(node: number, value: number): boolean {
    return this.values[node] === value;
  }

  private compare(code: number, a: number, b: number): number {
    const indicator = this.where(this.binary(code, a, b), this.one, this.zero);
    this.comparisons.set(indicator, [code, a, b]);
    return indicator;
  }

  /** A new truth value for `node` ≠ 0. */
  private condition(node: number): number {
    const [code, a, b] = this.comparisons.get(node) ?? [CODE.notEqual, node, this.zero];
    return this.binary(code, a, b);
  }

  private choose(condition: number, ifTrue: number, ifFalse: number): number {
    if (this.isNumber(condition)) return this.is(condition, 0) ? ifFalse : ifTrue;
    return this.where(this.condition(condition), ifTrue, ifFalse);
  }

  private ifPositive(a: number, ifTrue: number, ifFalse: number): number {
    return this.where(this.binary(CODE.greater, a, this.zero), ifTrue, ifFalse);
  }

  private ifNearZero(a: number, ifTrue: number, ifFalse: number): number {
    return this.where(this.binary(CODE.less, this.apply("abs", a), this.number(NEAR_ZERO)), ifTrue, ifFalse);
  }

  /** Whether a·log b is 0 only by convention. Elsewhere the product is left as it is, with its slope in a. */
  private isUnused(a: number, b: number): number {
    return this.apply("logicalAnd", this.apply("equal", a, this.zero), this.apply("lessEqual", b, this.zero));
  }

  /** e^−|a|, which cannot overflow. */
  private decay(a: number): number {
    return this.apply("exp", this.ifPositive(a, this.apply("neg", a), a));
  }

  /** 1 / (1 + e⁻ᵃ), or eᵃ / (1 + eᵃ) where a ≤ 0. */
  private sigmoid(a: number): number {
    const decay = this.decay(a);
    return this.apply("div", this.ifPositive(a, this.one, decay), this.apply("add", this.one, decay));
  }

  /** log(1 + a) = 2 atanh(a / (2 + a)). */
  private smallLog1p(a: number): number {
    return this.apply("mul", this.two, this.apply("atanh", this.apply("div", a, this.apply("add", this.two, a))));
  }

  /** Near zero, eᵃ − 1 = tanh(a / 2)·(eᵃ + 1). */
  private expm1(a: number): number {
    const tanh = this.apply("tanh", this.apply("div", a, this.two));
    const small = this.apply("mul", tanh, this.apply("add", this.apply("exp", a), this.one));
    return this.ifNearZero(a, small, this.apply("sub", this.apply("exp", a), this.one));
  }

  private total(nodes: number[]): number {
    const terms = nodes.filter((node) => !this.isNumber(node));
    const constant = nodes.reduce((sum, node) => (this.isNumber(node) ? sum + this.values[node] : sum), 0);
    if (constant !== 0) terms.push(this.number(constant));
    return this.sum(terms);
  }

  /** Multiplies in pairs, so that the depth is logarithmic: other readers of the format recurse. */
  private product(nodes: number[]): number {
    const queue = [...nodes];
    for (let k = 0; k + 1 < queue.length; k += 2) queue.push(this.apply("mul", queue[k], queue[k + 1]));
    return queue.at(-1) ?? this.one;
  }

  /** The AMPL Solver Library of 2019 gets the Hessian of max(x, y) wrong, but not that of max(x / 1, y / 1). */
  private extreme(operation: "minimum" | "maximum", nodes: number[]): number {
    if (nodes.length === 1) return nodes[0];
    if (nodes.every((node) => this.isNumber(node))) {
      return this.number(nodes.map((node) => this.values[node]).reduce((a, b) => RULES[operation].value(a, b, 0)));
    }
    return this.add(
      CODE[operation],
      nodes.map((node) => this.apply("div", node, this.one)),
    );
  }

  /** The root is not taken at zero, where a solver would stop at its infinite slope. */
  private norm(nodes: number[]): number {
    const squares = this.total(nodes.map((node) => this.apply("square", node)));
    return this.choose(squares, this.apply("sqrt", squares), this.zero);
  }

  /** m + log Σ e^(aₖ − m), where m is the largest aₖ. */
  private logSumExp(nodes: number[]): number {
    const largest = this.extreme("maximum", nodes);
    const terms = nodes.map((node) => this.apply("exp", this.apply("sub", node, largest)));
    return this.apply("add", largest, this.apply("log", this.total(terms)));
  }
}
