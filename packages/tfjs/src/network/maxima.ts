// The maxima from which a network's kinks come: exact, or smoothed.
import type { Expression } from "@softwall/model";

/** Every piecewise linear activation, merge and pooling is written with these. */
export interface Maxima {
  readonly relu: (x: Expression) => Expression;
  readonly maximum: (a: Expression, b: Expression) => Expression;
  readonly max: (x: Expression, axis: number) => Expression;
}

const EXACT: Maxima = { relu: (x) => x.relu(), maximum: (a, b) => a.maximum(b), max: (x, axis) => x.max(axis) };

/** With τ the softness, τ·log Σ exp(x/τ) exceeds the largest of n numbers by at most τ·log n. */
export function maximaOf(softness: number): Maxima {
  if (softness === 0) return EXACT;
  const relu = (x: Expression): Expression => x.div(softness).softplus().mul(softness);
  return {
    relu,
    maximum: (a, b) => b.add(relu(a.sub(b))),
    max: (x, axis) => x.div(softness).logSumExp(axis).mul(softness),
  };
}
