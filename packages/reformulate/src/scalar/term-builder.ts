// Builds canonical terms: sums are flattened, factors are pulled out of products, and equal terms are one term.
import type { Element } from "../nodes";
import { accumulate, type Kind, newTerm, sumOf, type Term } from "./form";

/** A term's position, or ~k for the k-th draft: a sum of values that is flattened only once something needs it. */
export type Value = number;

export class TermBuilder {
  readonly terms: Term[];
  /** The arguments visited so far. Running sums make it grow faster than the graph. */
  work = 0;
  private readonly drafts: Term[] = [];
  private readonly known = new Map<string, number>();

  constructor(size: number) {
    const variable = newTerm("variable");
    this.terms = new Array<Term>(size).fill(variable);
  }

  sum(values: readonly Value[], weights: readonly number[], constant = 0): Value {
    this.work += values.length + 1;
    return ~(this.drafts.push(newTerm("sum", values, weights, constant)) - 1);
  }

  number(constant: number): Value {
    return this.sum([], [], constant);
  }

  scale(value: Value, weight: number, constant = 0): Value {
    return this.sum([value], [weight], constant);
  }

  /** The number that `value` is, if it is one. */
  constantOf(value: Value): number | undefined {
    return value < 0 && this.drafts[~value].args.length === 0 ? this.drafts[~value].constant : undefined;
  }

  opaque(origin: Element): Value {
    return this.terms.push(newTerm("opaque", [], [], 0, origin)) - 1;
  }

  apply(kind: Kind, values: readonly Value[], constant = 0): Value {
    const args = values.map((value) => this.settle(this.flatten(value)));
    return this.intern(newTerm(kind, args, [], constant));
  }

  power(base: Value, exponent: number): Value {
    if (exponent === 0) return this.number(1);
    return exponent === 1 ? base : this.apply("power", [base], exponent);
  }

  product(left: Value, right: Value): Value {
    const [a, b] = [this.constantOf(left), this.constantOf(right)];
    if (a !== undefined) return this.scale(right, a);
    if (b !== undefined) return this.scale(left, b);
    const [first, p] = this.factor(left);
    const [second, q] = this.factor(right);
    const args = [Math.min(first, second), Math.max(first, second)];
    return this.scale(first === second ? this.power(first, 2) : this.intern(newTerm("product", args)), p * q);
  }

  /** A ratio such as x/(1 + x) becomes 1 − 1/(1 + x), which mentions x once and shows its curvature. */
  quotient(numerator: Value, denominator: Value): Value {
    const divisor = this.constantOf(denominator);
    if (divisor !== undefined) return this.scale(numerator, 1 / divisor);
    const reciprocal = this.power(denominator, -1);
    const [top, bottom] = [this.flatten(numerator), this.flatten(denominator)];
    const isRatio = top.args.length === 1 && bottom.args.length === 1 && top.args[0] === bottom.args[0];
    if (!isRatio) return this.product(numerator, reciprocal);
    const whole = top.weights[0] / bottom.weights[0];
    return this.scale(reciprocal, top.constant - whole * bottom.constant, whole);
  }

  /** `value` as one sum of terms. Drafts are visited from the last to the first, so a shared one is visited once. */
  flatten(value: Value, origin?: Element): Term {
    const entries = new Map([[value, 1]]);
    const reached = new Set(value < 0 ? [value] : []);
    for (const draft of reached) for (const arg of this.drafts[~draft].args) if (arg < 0) reached.add(arg);
    let constant = 0;
    for (const draft of [...reached].sort((a, b) => a - b)) {
      const { args, weights, constant: own } = this.drafts[~draft];
      const weight = entries.get(draft) as number;
      entries.delete(draft);
      constant += weight * own;
      for (let k = 0; k < args.length; k++) accumulate(entries, args[k], weight * weights[k]);
      this.work += args.length;
    }
    return sumOf(entries, constant, origin);
  }

  /** A term, and the number that it must be multiplied by to give `value`. */
  private factor(value: Value): [term: number, weight: number] {
    if (value >= 0) return [value, 1];
    const sum = this.flatten(value);
    return sum.args.length === 1 && sum.constant === 0 ? [sum.args[0], sum.weights[0]] : [this.intern(sum), 1];
  }

  private settle(sum: Term): number {
    return sum.args.length === 1 && sum.weights[0] === 1 && sum.constant === 0 ? sum.args[0] : this.intern(sum);
  }

  private intern(term: Term): number {
    const key = `${term.kind} ${term.args} ${term.weights} ${term.constant}`;
    const index = this.known.get(key) ?? this.terms.push(term) - 1;
    this.known.set(key, index);
    return index;
  }
}
