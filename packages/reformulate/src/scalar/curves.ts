// Functions of one argument, cut into pieces on which each is monotonic and bends one way.
import { type ElementwiseOperation, RULES } from "@softwall/model";
import type { Kind, Term } from "./form";

/** Flags: an affine function has both, and one that is not known to have either has none. */
export const CONVEX = 1;
export const CONCAVE = 2;
export const AFFINE = CONVEX | CONCAVE;

/** The curvature of −f, given that of f. */
export function flip(curvature: number): number {
  return ((curvature & CONVEX) << 1) | (curvature >> 1);
}

export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly rises: boolean;
  readonly curvature: number;
  readonly value: (x: number) => number;
  readonly inverse?: (y: number) => number;
}

/** The pieces cover the domain, from left to right. */
export type Curve = readonly Piece[];

type Unary = (x: number) => number;

/** `right`, which begins at 0, and its mirror image: f(−x) = parity·f(x). */
function mirrored(right: Piece, parity: 1 | -1): Curve {
  const { to, rises, curvature, value, inverse } = right;
  const left: Piece = {
    from: -to,
    to: 0,
    rises: parity > 0 ? !rises : rises,
    curvature: parity > 0 ? curvature : flip(curvature),
    value: (x) => parity * value(Math.abs(x)),
    inverse: inverse && ((y) => -inverse(parity * y)),
  };
  return [left, right];
}

function rising(
  name: ElementwiseOperation,
  curvature: number,
  inverse?: Unary,
  from = -Infinity,
  to = Infinity,
): Piece {
  return { from, to, rises: true, curvature, value: RULES[name].value as Unary, inverse };
}

function odd(name: ElementwiseOperation, curvature: number, inverse?: Unary, to = Infinity): Curve {
  return mirrored(rising(name, curvature, inverse, 0, to), -1);
}

const logit: Unary = (y) => Math.log(y / (1 - y));

const CURVES: Partial<Record<Kind, Curve>> = {
  exp: [rising("exp", CONVEX, Math.log)],
  expm1: [rising("expm1", CONVEX, Math.log1p)],
  log: [rising("log", CONCAVE, Math.exp, 0)],
  log1p: [rising("log1p", CONCAVE, Math.expm1, -1)],
  softplus: [rising("softplus", CONVEX, (y) => y + Math.log(-Math.expm1(-y)))],
  sigmoid: [rising("sigmoid", CONVEX, logit, -Infinity, 0), rising("sigmoid", CONCAVE, logit, 0)],
  acosh: [rising("acosh", CONCAVE, Math.cosh, 1)],
  acos: [{ ...rising("acos", 0, Math.cos, -1, 1), rises: false }],
  floor: [rising("floor", 0)],
  ceil: [rising("ceil", 0)],
  sign: [rising("sign", 0)],
  abs: mirrored(
    rising("abs", CONVEX, (y) => y, 0),
    1,
  ),
  cosh: mirrored(rising("cosh", CONVEX, Math.acosh, 0), 1),
  sinh: odd("sinh", CONVEX, Math.asinh),
  tanh: odd("tanh", CONCAVE, Math.atanh),
  asinh: odd("asinh", CONCAVE, Math.sinh),
  atan: odd("atan", CONCAVE, Math.tan),
  erf: odd("erf", CONCAVE),
  asin: odd("asin", CONVEX, Math.sin, 1),
  atanh: odd("atanh", CONVEX, Math.tanh, 1),
  // These have too many pieces to list. Their range is found from their slope, which is at most 1.
  sin: [],
  cos: [],
};

function powerCurve(p: number): Curve {
  const right: Piece = {
    from: 0,
    to: Infinity,
    rises: p > 0,
    curvature: p > 0 && p < 1 ? CONCAVE : CONVEX,
    // The absolute value keeps −0 from turning a pole upside down.
    value: p === 2 ? (x) => x * x : (x) => Math.abs(x) ** p,
    inverse: p === 2 ? Math.sqrt : (y) => Math.abs(y) ** (1 / p),
  };
  return Number.isInteger(p) ? mirrored(right, p % 2 === 0 ? 1 : -1) : [right];
}

const SQUARE = powerCurve(2);

/** The curve of a term that is a power or another function of one argument. */
export function curveOf({ kind, constant }: Term): Curve | undefined {
  if (kind !== "power") return CURVES[kind];
  return constant === 2 ? SQUARE : powerCurve(constant);
}
