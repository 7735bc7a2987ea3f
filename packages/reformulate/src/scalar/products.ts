// Replaces products of binaries, with at most one other bounded variable, by new variables and linear rows that give
// them the same value wherever the binaries are whole (Fortet, 1960; Glover, 1975).
import { Convexity, isConvexRow } from "./convexity";
import { AFFINE, CONCAVE, CONVEX } from "./curves";
import { accumulate, newTerm, type Row, type ScalarForm, sumOf, type Term } from "./form";
import { TermBuilder, type Value } from "./term-builder";

/** A weight for each monomial, by its position in `Expansion.monomials`. */
type Polynomial = Map<number, number>;

/** With more new variables than this, the linear form is too large to search. */
const MAX_PRODUCTS = 5000;

/** Products nested deeper than this are left alone, which also bounds the recursion. */
const MAX_DEPTH = 32;

class Expansion {
  /** Each monomial's variables: its binaries in order, and then the one other, if it has one. The first is 1. */
  readonly monomials: number[][] = [[]];
  private readonly positions = new Map([["", 0]]);
  private readonly known = new Map<number, Polynomial | undefined>();

  constructor(private readonly form: ScalarForm) {}

  /** Term k multiplied out, if all its monomials have a linear form. */
  of(k: number, depth = MAX_DEPTH): Polynomial | undefined {
    if (!this.known.has(k) && depth > 0) this.known.set(k, this.expand(k, depth - 1));
    return this.known.get(k);
  }

  private expand(k: number, depth: number): Polynomial | undefined {
    const { kind, args, weights, constant } = this.form.terms[k];
    if (kind === "variable") return new Map([[this.positionOf([k]), 1]]);
    const isPower = kind === "power" && Number.isInteger(constant) && constant > 1 && constant < MAX_DEPTH;
    if (kind !== "sum" && kind !== "product" && !isPower) return undefined;
    const parts = (isPower ? new Array<number>(constant).fill(args[0]) : args).map((arg) => this.of(arg, depth));
    if (kind !== "sum") return parts.reduce((a, b) => a && b && this.multiply(a, b));
    const total: Polynomial = new Map([[0, constant]]);
    for (const [e, part] of parts.entries()) {
      if (!part) return undefined;
      for (const [monomial, weight] of part) accumulate(total, monomial, weights[e] * weight);
    }
    return total;
  }

  private multiply(left: Polynomial, right: Polynomial): Polynomial | undefined {
    const { lower, upper, integer } = this.form;
    const isBinary = (i: number): boolean => integer[i] === 1 && lower[i] >= 0 && upper[i] <= 1;
    const product: Polynomial = new Map();
    for (const [a, p] of left) {
      for (const [b, q] of right) {
        if (p * q === 0) continue;
        const factors = [...this.monomials[a], ...this.monomials[b]];
        const binaries = [...new Set(factors.filter(isBinary))].sort((i, j) => i - j);
        const others = factors.filter((i) => !isBinary(i));
        const isUnbounded = binaries.length > 0 && others.some((i) => upper[i] - lower[i] === Infinity);
        if (others.length > 1 || isUnbounded || this.monomials.length > MAX_PRODUCTS + lower.length) return undefined;
        accumulate(product, this.positionOf([...binaries, ...others]), p * q);
      }
    }
    return product;
  }

  private positionOf(factors: number[]): number {
    const position = this.positions.get(`${factors}`) ?? this.monomials.push(factors) - 1;
    this.positions.set(`${factors}`, position);
    return position;
  }
}

/** The terms to replace: the outermost products in sums that are not convex, and their powers that bend the wrong way. */
function chooseTerms(form: ScalarForm, expansion: Expansion): Map<number, Polynomial> {
  const convexity = new Convexity(form);
  const chosen = new Map<number, Polynomial>();
  const reached = new Set<number>();
  const choose = (k: number): unknown => {
    const polynomial = expansion.of(k);
    return polynomial ? chosen.set(k, polynomial) : reached.add(k);
  };
  for (const { sum, lower, upper } of [{ sum: form.objective, lower: -Infinity, upper: 0 }, ...form.rows]) {
    if (isConvexRow(convexity.of(sum), lower, upper)) continue;
    for (const [e, arg] of sum.args.entries()) {
      if (!isConvexRow(convexity.of(newTerm("sum", [arg], [sum.weights[e]])), lower, upper)) choose(arg);
    }
  }
  for (const k of reached) {
    for (const arg of form.terms[k].args) form.terms[arg].kind === "product" ? choose(arg) : reached.add(arg);
  }
  return chosen;
}

/** The rows that hold z at the product of `factors`: from below if `sides` has CONVEX, from above if it has CONCAVE. */
function envelope({ lower, upper }: ScalarForm, z: number, factors: readonly number[], sides: number): Row[] {
  const binaries = factors.slice(0, -1);
  const x = factors[binaries.length];
  const rows: Row[] = [];
  const add = (sign: number, entries: [number, number][], constant: number): number =>
    rows.push({
      sum: sumOf(new Map([[z, 1], ...entries]), 0),
      lower: sign > 0 ? -Infinity : constant,
      upper: sign > 0 ? constant : Infinity,
    });
  const low = binaries.length > 1 ? Math.min(lower[x], 0) : lower[x];
  const high = binaries.length > 1 ? Math.max(upper[x], 0) : upper[x];
  for (const [side, sign, near, far] of [
    [CONCAVE, 1, high, low],
    [CONVEX, -1, low, high],
  ]) {
    if (!(sides & side)) continue;
    // From above: z ≤ high·b for each binary, and z ≤ x − low·Σ(1 − b). From below, the two bounds change places.
    if (near !== 0) for (const b of binaries) add(sign, [[b, -near]], 0);
    add(sign, [[x, -1], ...binaries.map((b): [number, number] => [b, -far])], -far * binaries.length);
  }
  return rows;
}

/** For each variable, CONVEX if something gains as it falls, and CONCAVE if something gains as it rises. */
function pressedSides(size: number, terms: readonly Term[], rows: readonly Row[]): Uint8Array {
  const sides = new Uint8Array(size);
  for (const { args } of terms) for (const arg of args) if (arg < size) sides[arg] = AFFINE;
  for (const { sum, lower, upper } of rows) {
    for (const [e, arg] of sum.args.entries()) {
      if (arg < size && upper < Infinity) sides[arg] |= sum.weights[e] > 0 ? CONVEX : CONCAVE;
      if (arg < size && lower > -Infinity) sides[arg] |= sum.weights[e] > 0 ? CONCAVE : CONVEX;
    }
  }
  return sides;
}

/** Writes the terms of `form` again with `build`, in which monomial m is the variable `variables.get(m)`. */
function rewrite(
  form: ScalarForm,
  chosen: ReadonlyMap<number, Polynomial>,
  variables: ReadonlyMap<number, Value>,
  build: TermBuilder,
): (sum: Term) => Term {
  const sums = [form.objective, ...form.rows.map(({ sum }) => sum)];
  const needed = new Set(sums.flatMap(({ args }) => args));
  for (const k of needed) if (!chosen.has(k)) for (const arg of form.terms[k].args) needed.add(arg);
  const values: Value[] = [];
  const copy = ({ kind, args, weights, constant, origin }: Term): Value => {
    const operands = args.map((arg) => values[arg]);
    if (kind === "sum") return build.sum(operands, weights, constant);
    if (kind === "product") return build.product(operands[0], operands[1]);
    return origin ? build.opaque(origin) : build.apply(kind, operands, constant);
  };
  for (const k of Int32Array.from(needed).sort()) {
    const polynomial = chosen.get(k);
    const operands = [...(polynomial?.keys() ?? [])].map((monomial) => variables.get(monomial) as Value);
    if (polynomial) values[k] = build.sum(operands, [...polynomial.values()]);
    else values[k] = k < form.lower.length ? k : copy(form.terms[k]);
  }
  return (sum) => build.flatten(copy(sum));
}

/**
 * `form` with its products of binaries in linear form, if it has any that keep it from being convex. The new variables
 * and rows come after the old ones.
 */
export function lineariseProducts(form: ScalarForm): ScalarForm | undefined {
  const expansion = new Expansion(form);
  const chosen = chooseTerms(form, expansion);
  if (chosen.size === 0) return undefined;
  const { monomials } = expansion;
  const oldSize = form.lower.length;
  const used = new Set([...chosen.values()].flatMap((polynomial) => [...polynomial.keys()]));
  const products = [...used].filter((monomial) => monomials[monomial].length > 1);
  const size = oldSize + products.length;
  const build = new TermBuilder(size);
  const variables = new Map([...used].map((monomial) => [monomial, monomials[monomial][0] ?? build.number(1)]));
  for (const [k, monomial] of products.entries()) variables.set(monomial, oldSize + k);

  const rewritten = rewrite(form, chosen, variables, build);
  const objective = rewritten(form.objective);
  const rows = form.rows.map((row) => ({ ...row, sum: rewritten(row.sum) }));
  const sides = pressedSides(size, build.terms, [{ sum: objective, lower: -Infinity, upper: 0 }, ...rows]);
  const envelopes = products.flatMap((m, k) => envelope(form, oldSize + k, monomials[m], sides[oldSize + k]));
  const last = products.map((monomial) => monomials[monomial].at(-1) as number);
  return {
    terms: build.terms,
    objective,
    rows: rows.concat(envelopes),
    lower: Float64Array.from([...form.lower, ...last.map((x) => Math.min(form.lower[x], 0))]),
    upper: Float64Array.from([...form.upper, ...last.map((x) => Math.max(form.upper[x], 0))]),
    integer: Uint8Array.from([...form.integer, ...last.map(() => 0)]),
  };
}
