// A small scalar expression graph that shares equal subexpressions and simplifies as it grows.
import { type Builder, CODE, type ElementwiseOperation, OPERATIONS, RULES, type Rule } from "@softwall/model";

/** `scale` is a product that is 0 where its first factor is, even against a NaN or an infinity. */
export type ScalarOperation = ElementwiseOperation | "scale";

export const SCALAR_RULES: Readonly<Record<ScalarOperation, Rule>> = {
  ...RULES,
  scale: {
    value: (a, b) => (a === 0 ? 0 : a * b),
    source: (a, b) => `${a} === 0 ? 0 : ${a} * ${b}`,
    partials: RULES.mul.partials,
    cheap: true,
  },
};

/** In place of an operand that an operation lacks, or of a derivative that is always zero. */
export const NONE = -1;

/** Far more than the nodes of the largest term's derivatives, and few enough that two and a code fit in one double. */
const KEY_BASE = 2 ** 23;
/** Larger whole powers are left to `pow`, which is more accurate than a long product. */
const LARGEST_UNROLLED_POWER = 8;

export interface FormulaNode {
  readonly operation: ScalarOperation | "constant" | "input";
  readonly a: number;
  readonly b: number;
  readonly c: number;
  /** A constant's value. */
  readonly value: number;
  /** Whether it depends on the variables. */
  readonly varies: boolean;
}

/** A node is its position in `nodes`, and comes after its operands. */
export class Formula implements Builder<number> {
  readonly nodes: FormulaNode[] = [];
  private readonly constants = new Map<number, number>();
  private readonly applications = new Map<number | string, number>();

  input(varies: boolean): number {
    return this.push("input", NONE, NONE, NONE, Number.NaN, varies);
  }

  constant(value: number): number {
    // A map takes −0 for 0.
    if (Object.is(value, -0)) return this.push("constant", NONE, NONE, NONE, value, false);
    const node = this.constants.get(value) ?? this.push("constant", NONE, NONE, NONE, value, false);
    this.constants.set(value, node);
    return node;
  }

  apply(operation: ScalarOperation, a: number, b = NONE, c = NONE): number {
    if (this.isConstant(a) && (b === NONE || this.isConstant(b)) && (c === NONE || this.isConstant(c))) {
      return this.constant(SCALAR_RULES[operation].value(this.valueOf(a), this.valueOf(b), this.valueOf(c)));
    }
    const commutes = operation === "mul" || operation === "add";
    const swaps = commutes && (this.isConstant(b) || (b < a && !this.isConstant(a)));
    const first = swaps ? b : a;
    const second = swaps ? a : b;
    return this.simplify(operation, first, second, c) ?? this.share(operation, first, second, c);
  }

  /** A constant's value, and NaN for any other node. */
  valueOf(node: number): number {
    return node === NONE ? Number.NaN : this.nodes[node].value;
  }

  private isConstant(node: number): boolean {
    return this.nodes[node].operation === "constant";
  }

  /** A simpler node of the same value, if there is one. In a sum or a product, a constant comes first. */
  private simplify(operation: ScalarOperation, a: number, b: number, c: number): number | undefined {
    const left = this.valueOf(a);
    const right = this.valueOf(b);
    switch (operation) {
      case "add":
        if (left === 0) return b;
        if (a === b) return this.apply("mul", this.constant(2), a);
        if (this.nodes[b].operation === "neg") return this.apply("sub", a, this.nodes[b].a);
        return this.nodes[a].operation === "neg" ? this.apply("sub", b, this.nodes[a].a) : undefined;
      case "sub":
        return right === 0 ? a : undefined;
      case "neg":
        return this.simplifyMultiple(-1, a);
      case "mul":
        if (a === b) return this.apply("square", a);
        if (left === -1) return this.apply("neg", b);
        return this.isConstant(a) ? this.simplifyMultiple(left, b) : undefined;
      case "div":
        return right === 1 ? a : undefined;
      case "scale":
        if (left === 0) return a;
        return this.isConstant(a) || Number.isFinite(right) ? this.apply("mul", a, b) : undefined;
      case "pow":
        return this.simplifyPower(a, right);
      case "logicalAnd":
        return left === 0 ? a : undefined;
      case "where":
        return this.isConstant(a) ? (left !== 0 ? b : c) : undefined;
      default:
        return undefined;
    }
  }

  private simplifyMultiple(factor: number, node: number): number | undefined {
    if (factor === 1) return node;
    const { operation, a, b } = this.nodes[node];
    if (operation === "neg") return this.apply("mul", this.constant(-factor), a);
    const product = operation === "mul" ? factor * this.valueOf(a) : 0;
    return Number.isFinite(product) && product !== 0 ? this.apply("mul", this.constant(product), b) : undefined;
  }

  private simplifyPower(base: number, exponent: number): number | undefined {
    if (exponent === 0.5) return this.apply("sqrt", base);
    if (!(exponent === -0.5 || (Number.isInteger(exponent) && Math.abs(exponent) <= LARGEST_UNROLLED_POWER))) {
      return undefined;
    }
    const power = (lower: number): number => this.apply("pow", base, this.constant(lower));
    if (exponent < 0) return this.apply("div", this.constant(1), power(-exponent));
    if (exponent <= 1) return exponent === 0 ? this.constant(1) : base;
    return exponent % 2 === 0
      ? this.apply("square", power(exponent / 2))
      : this.apply("mul", base, power(exponent - 1));
  }

  private share(operation: ScalarOperation, a: number, b: number, c: number): number {
    const code = operation === "scale" ? OPERATIONS.length : CODE[operation];
    const key = c === NONE ? (code * KEY_BASE + a) * KEY_BASE + b + 1 : `${a} ${b} ${c}`;
    let node = this.applications.get(key);
    if (node === undefined) {
      const { nodes } = this;
      const varies = nodes[a].varies || (b !== NONE && nodes[b].varies) || (c !== NONE && nodes[c].varies);
      node = this.push(operation, a, b, c, Number.NaN, varies);
      this.applications.set(key, node);
    }
    return node;
  }

  private push(
    operation: FormulaNode["operation"],
    a: number,
    b: number,
    c: number,
    value: number,
    varies: boolean,
  ): number {
    return this.nodes.push({ operation, a, b, c, value, varies }) - 1;
  }
}

/** Marks the nodes that `roots` need, looking no further than a node that is `given`. */
export function reachable({ nodes }: Formula, roots: readonly number[], given: (node: number) => boolean): boolean[] {
  const needed = new Array<boolean>(nodes.length).fill(false);
  for (const root of roots) needed[root] = true;
  for (let node = nodes.length - 1; node >= 0; node--) {
    if (!needed[node] || given(node)) continue;
    const { a, b, c } = nodes[node];
    if (a !== NONE) needed[a] = true;
    if (b !== NONE) needed[b] = true;
    if (c !== NONE) needed[c] = true;
  }
  return needed;
}
