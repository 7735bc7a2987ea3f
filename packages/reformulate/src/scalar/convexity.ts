// Shows sums to be convex or concave within the bounds, by the rules of composition and a few known forms
// (Boyd and Vandenberghe, 2004, chapter 3). What it cannot show may still be so.
import { AFFINE, CONCAVE, CONVEX, type Curve, curveOf, flip } from "./curves";
import { asSum, type Box, countUses, newTerm, type ScalarForm, type Term } from "./form";
import { rangesOf } from "./intervals";
import { type Product, quadraticCurvature } from "./quadratic";

/** Products and perspectives are looked into this many levels deep. */
const MAX_DEPTH = 8;

const UNIT = newTerm("sum", [], [], 1);

function signed(curvature: number, weight: number): number {
  return weight > 0 ? curvature : weight < 0 ? flip(curvature) : AFFINE;
}

export class Convexity {
  private readonly terms: readonly Term[];
  private readonly ranges: Box;
  private readonly curvatures: Uint8Array;
  private readonly quadratics = new Map<Term, number>();

  constructor(form: ScalarForm) {
    const { terms } = form;
    const uses = countUses(form);
    this.terms = terms;
    this.ranges = rangesOf(terms, form);
    this.curvatures = new Uint8Array(terms.length).fill(AFFINE);
    for (let k = form.lower.length; k < terms.length; k++) if (uses[k] > 0) this.curvatures[k] = this.ofTerm(terms[k]);
  }

  /** The curvature of a sum: term by term, or else with its products of affine terms as one quadratic form. */
  of(sum: Term): number {
    const termwise = this.compose(sum, (arg) => this.curvatures[arg]);
    if (termwise !== 0) return termwise;
    const curvature = this.quadratics.get(sum) ?? this.asQuadratic(sum);
    this.quadratics.set(sum, curvature);
    return curvature;
  }

  private asQuadratic(sum: Term): number {
    const products: Product[] = [];
    let rest = AFFINE;
    for (const [e, arg] of sum.args.entries()) {
      const product = this.asProduct(arg, sum.weights[e]);
      if (product) products.push(product);
      else rest &= signed(this.curvatures[arg], sum.weights[e]);
    }
    return rest && rest & quadraticCurvature(products);
  }

  /** Whether the objective and all rows are convex. They must be sums of the terms that this was made for. */
  holdsFor({ objective, rows }: ScalarForm): boolean {
    return (
      (this.of(objective) & CONVEX) > 0 &&
      rows.every(({ sum, lower, upper }) => isConvexRow(this.of(sum), lower, upper))
    );
  }

  private ofTerm(term: Term): number {
    if (term.kind === "sum") return this.of(term);
    const composed = this.compose(term, (arg) => this.curvatures[arg]);
    if (composed !== 0) return composed;
    const [a, b] = term.args;
    if (term.kind === "log")
      return this.isLogConvex(a) ? CONVEX : this.terms[a].kind === "sigmoid" ? this.ofLogSigmoid(a) : 0;
    if (term.kind === "power" && term.constant >= 0.5 && this.isSquaredNorm(a)) return CONVEX;
    if (term.kind === "product") return this.ofProduct(a, b) || this.ofProduct(b, a) || this.ofMonomial(term);
    return term.kind === "power" ? this.ofMonomial(term) : 0;
  }

  /** What the rules of composition make of a term, given the curvatures of its arguments. */
  private compose(term: Term, curvatureOf: (arg: number) => number): number {
    const { kind, args, weights } = term;
    if (kind === "sum") return args.reduce((all, arg, e) => all & signed(curvatureOf(arg), weights[e]), AFFINE);
    if (kind === "max") return args.reduce((all, arg) => all & curvatureOf(arg), CONVEX);
    const curve = curveOf(term);
    return curve ? this.throughCurve(term, curve, curvatureOf(args[0])) : 0;
  }

  private throughCurve({ kind, args: [a], constant }: Term, curve: Curve, inner: number): number {
    const [low, high] = [this.ranges.lower[a], this.ranges.upper[a]];
    const pieces = curve.filter(({ from, to }) => from < high && to > low);
    if (low === high) return AFFINE;
    const hasPole = kind === "power" && constant < 0 && pieces.length > 1;
    if (pieces.length === 0 || hasPole) return 0;
    // x^1.5 is defined where x ≥ 0, and for a convex x that need not be a convex set.
    const staysInside = inner === AFFINE || low >= pieces[0].from || inner === CONCAVE;
    const allowed = (rises: boolean): number => (rises ? inner : flip(inner));
    return pieces.reduce((all, { curvature, rises }) => all & curvature & allowed(rises), staysInside ? AFFINE : 0);
  }

  /** The forms of a·b that depend on which factor is which. */
  private ofProduct(a: number, b: number): number {
    const { terms, curvatures } = this;
    const { lower, upper } = this.ranges;
    if (lower[a] === upper[a]) return signed(curvatures[b], lower[a]);
    const { kind, args, constant } = terms[b];
    const isDivisor = kind === "power" && constant === -1 && lower[args[0]] >= 0;
    if (isDivisor && curvatures[args[0]] & CONCAVE && this.isSquaredNorm(a)) return CONVEX;
    if (curvatures[a] !== AFFINE || lower[a] < 0) return 0;
    return kind === "log" && args[0] === a ? CONVEX : this.inRatios(b, a, MAX_DEPTH);
  }

  /** The curvature of term k as a function of ratios affine/t alone. Its perspective, t times it, has the same. */
  private inRatios(k: number, t: number, depth: number): number {
    const { terms } = this;
    const isReciprocal = (j: number): boolean =>
      terms[j].kind === "power" && terms[j].constant === -1 && terms[j].args[0] === t;
    const { kind, args } = terms[k];
    const isRatio =
      kind === "product" && args.some((arg, e) => isReciprocal(arg) && this.curvatures[args[1 - e]] === AFFINE);
    if (isRatio || isReciprocal(k)) return AFFINE;
    return depth === 0 ? 0 : this.compose(terms[k], (arg) => this.inRatios(arg, t, depth - 1));
  }

  /** Π aᵢ^pᵢ of nonnegative factors is concave if all p > 0 and Σp ≤ 1, and convex if all p < 0, or all but one with Σp ≥ 1. */
  private ofMonomial(term: Term): number {
    const powers = new Map<number, number>();
    if (!this.collectPowers(term, 1, powers, MAX_DEPTH)) return 0;
    const exponents = [...powers.values()];
    const degree = exponents.reduce((a, b) => a + b);
    const positive = exponents.filter((p) => p > 0).length;
    const bases = [...powers.keys()].reduce((all, base) => all & this.curvatures[base], AFFINE);
    if (positive === exponents.length && degree <= 1 && bases & CONCAVE) return CONCAVE;
    return (positive === 0 && bases & CONCAVE) || (positive === 1 && degree >= 1 && bases === AFFINE) ? CONVEX : 0;
  }

  private collectPowers(term: Term, exponent: number, powers: Map<number, number>, depth: number): boolean {
    const p = term.kind === "power" ? exponent * term.constant : exponent;
    return term.args.every((arg) => {
      const { kind } = this.terms[arg];
      if (this.ranges.lower[arg] < 0 || depth === 0) return false;
      if (kind === "product" || kind === "power") return this.collectPowers(this.terms[arg], p, powers, depth - 1);
      powers.set(arg, (powers.get(arg) ?? 0) + p);
      return true;
    });
  }

  /** Whether term k is a sum of exponentials of convex terms, with positive weights. */
  private isLogConvex(k: number): boolean {
    const { args, weights, constant } = asSum(this.terms, k);
    const isExponential = ({ kind, args: [a] }: Term): boolean => kind === "exp" && (this.curvatures[a] & CONVEX) > 0;
    return constant >= 0 && args.every((arg, e) => weights[e] > 0 && isExponential(this.terms[arg]));
  }

  private ofLogSigmoid(k: number): number {
    return this.curvatures[this.terms[k].args[0]] & CONCAVE;
  }

  /** Whether term k is ‖Ax + b‖². */
  private isSquaredNorm(k: number): boolean {
    const { args, weights, constant } = asSum(this.terms, k);
    const products: Product[] = [[constant, UNIT, UNIT]];
    for (const [e, arg] of args.entries()) {
      const isVariable = this.terms[arg].kind === "variable";
      const product: Product | undefined = isVariable
        ? [weights[e], asSum(this.terms, arg), UNIT]
        : this.asProduct(arg, weights[e]);
      if (!product) return false;
      products.push(product);
    }
    const isSquare = ([weight, left, right]: Product): boolean => weight >= 0 && left === right;
    return products.every(isSquare) || (quadraticCurvature(products, true) & CONVEX) > 0;
  }

  /** Term k, if it is the product of two affine terms or the square of one. */
  private asProduct(k: number, weight: number): Product | undefined {
    const { kind, args, constant } = this.terms[k];
    if (kind !== "product" && !(kind === "power" && constant === 2)) return undefined;
    if (args.some((arg) => this.curvatures[arg] !== AFFINE)) return undefined;
    const [left, right = left] = args.map((arg) => asSum(this.terms, arg));
    return [weight, left, right];
  }
}

/** Whether a row of this curvature, with these limits, is a convex set. */
export function isConvexRow(curvature: number, lower: number, upper: number): boolean {
  return (upper === Infinity || (curvature & CONVEX) > 0) && (lower === -Infinity || (curvature & CONCAVE) > 0);
}
