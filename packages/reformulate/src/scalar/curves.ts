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

/** Each is the inverse on the piece that begins at 0, for a function that is even. Without one, bounds only pass forwards. */
const INVERSES: Partial<Record<Kind, Unary>> = {
  abs: (y) => y,
  exp: Math.log,
  expm1: Math.log1p,
  log: Math.exp,
  log1p: Math.expm1,
  asin: Math.sin,
  acos: Math.cos,
  atan: Math.tan,
  sinh: Math.asinh,
  cosh: Math.acosh,
  tanh: Math.atanh,
  asinh: Math.sinh,
  acosh: Math.cosh,
  atanh: Math.tanh,
  sigmoid: (y) => Math.log(y / (1 - y)),
  softplus: (y) => y + Math.log(-Math.expm1(-y)),
};

const FLAGS: Record<string, number> = { affine: AFFINE, convex: CONVEX, concave: CONCAVE };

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

/** The curve that an operation's definition describes, if it is a monotonic or an even function of one number. */
function definedCurve(name: ElementwiseOperation): Curve | undefined {
  const { domain, monotonicity, curvature, partials, value } = RULES[name];
  // Waves have too many pieces to list. Their range is found from their slope.
  if (name === "sin" || name === "cos") return [];
  if (partials.length > 1 || !monotonicity) return undefined;
  const [from, to] = domain?.interval ?? [-Infinity, Infinity];
  const [left, right = left] = curvature?.split("-").map((word) => FLAGS[word]) ?? [0];
  const rises = monotonicity !== "decreasing";
  const piece: Piece = { from, to, rises, curvature: right, value: value as Unary, inverse: INVERSES[name] };
  if (monotonicity === "even") return mirrored({ ...piece, from: 0 }, 1);
  return left === right
    ? [piece]
    : [
        { ...piece, to: 0, curvature: left },
        { ...piece, from: 0 },
      ];
}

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

/** By name, or for a power by its exponent. */
const known = new Map<Kind | number, Curve | undefined>();

/** The curve of a term that is a power or another function of one argument. */
export function curveOf({ kind, constant }: Term): Curve | undefined {
  // Exponents that come from a parameter could fill the table without end.
  if (kind === "power" && !Number.isInteger(2 * constant)) return powerCurve(constant);
  const key = kind === "power" ? constant : kind;
  if (!known.has(key)) {
    known.set(
      key,
      kind === "power" ? powerCurve(constant) : kind in RULES ? definedCurve(kind as ElementwiseOperation) : undefined,
    );
  }
  return known.get(key);
}
