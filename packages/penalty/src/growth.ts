// The paper's g: how the penalty grows with a constraint's violation.
import { differentiateScalar } from "@softwall/autodiff";
import { type Expression, Model, modelData } from "@softwall/model";

/** A function g on t ≥ 0 with g(0) = 0, g′ > 0 and g″ ≤ 0. */
export interface Growth {
  value(t: number): number;
  slope(t: number): number;
  curvature(t: number): number;
}

/** g by name (t, tᵖ or log(1 + t)), or your own as a function from expression to expression. */
export type PenaltyChoice = "l1" | "lp" | "log" | ((t: Expression<0>) => Expression);

/** g = t. */
export const LINEAR: Growth = { value: (t) => t, slope: () => 1, curvature: () => 0 };

const LOGARITHM: Growth = {
  value: (t) => Math.log1p(t),
  slope: (t) => 1 / (1 + t),
  curvature: (t) => -1 / ((1 + t) * (1 + t)),
};

function power(p: number): Growth {
  return {
    value: (t) => t ** p,
    slope: (t) => p * t ** (p - 1),
    curvature: (t) => p * (p - 1) * t ** (p - 2),
  };
}

/** Where a user's g is tested: four points a decade, over the violations that a solve usually meets. */
const SAMPLES = Array.from({ length: 57 }, (_, k) => 10 ** (k / 4 - 8));

/** Rounding can leave a zero g(0) or t·g″/g′ this far from zero. */
const ROUNDING = 1e-12;

function refuse(fault: string): never {
  throw new RangeError(
    `The penalty breaks the paper's conditions: ${fault}. ` +
      "Give a g with g(0) = 0, g′ > 0 and g″ ≤ 0 for t > 0, such as (t) => t.log1p().",
  );
}

function checkConditions(g: Growth): void {
  if (!(Math.abs(g.value(0)) <= ROUNDING)) refuse(`g(0) = ${g.value(0)}`);
  let lastSlope = Number.POSITIVE_INFINITY;
  for (const t of SAMPLES) {
    const slope = g.slope(t);
    // The slope of a bounded g such as tanh fades until it rounds to zero, which is no fault.
    if (slope === 0 && lastSlope < Math.sqrt(ROUNDING)) return;
    const at = `(${Number(t.toPrecision(3))})`;
    if (!Number.isFinite(g.value(t))) refuse(`g${at} = ${g.value(t)}`);
    if (!(slope > 0)) refuse(`g′${at} = ${slope}`);
    if (!(t * g.curvature(t) <= ROUNDING * slope)) refuse(`g″${at} = ${g.curvature(t)}`);
    if (slope > lastSlope * (1 + ROUNDING)) refuse(`g′ rises just before ${at}`);
    lastSlope = slope;
  }
}

function differentiate(define: (t: Expression<0>) => Expression): Growth {
  const model = new Model();
  const formula = define(model.variable("t"));
  if (formula?.shape?.length !== 0) {
    throw new TypeError("The penalty must return a scalar expression of its argument, as (t) => t.log1p() does.");
  }
  model.minimize(formula as Expression<0>);
  const g = differentiateScalar(modelData(model));
  checkConditions(g);
  return g;
}

/** The g that the options name. `p` is the exponent of `"lp"`. */
export function growthOf(penalty: PenaltyChoice, p: number): Growth {
  if (typeof penalty === "function") return differentiate(penalty);
  return penalty === "lp" ? power(p) : penalty === "log" ? LOGARITHM : LINEAR;
}
