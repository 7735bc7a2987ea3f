// The part of the soft wall h from 0 to γ. It is kept in s = t/γ, because powers of γ underflow.

/** Newton's method inverts h′ in about five steps; the rest are for the bisections that safeguard it. */
const MAX_INVERSION_STEPS = 60;

export class WallPolynomial {
  gamma: number = Number.NaN;
  // The coefficients of s², s³, s⁴ and s⁵.
  c2: number = 0.0;
  c3: number = 0.0;
  c4: number = 0.0;
  c5: number = 0.0;
  // Quotients that loops over rows would otherwise find again for each.
  private inverseGamma: number = Number.NaN;
  private mean: number = Number.NaN;
  private ratioPerSlope: number = Number.NaN;
  private cubicShare: number = Number.NaN;

  set(gamma: number, c2: number, c3: number, c4: number, c5: number): void {
    this.gamma = gamma;
    this.c2 = c2;
    this.c3 = c3;
    this.c4 = c4;
    this.c5 = c5;
    this.inverseGamma = 1 / gamma;
    this.mean = (c2 + c3 + c4 + c5) / gamma;
    this.ratioPerSlope = gamma / c2;
    this.cubicShare = (3 * c3) / c2;
  }

  value(t: number): number {
    const s = t * this.inverseGamma;
    return s * s * (this.c2 + s * (this.c3 + s * (this.c4 + s * this.c5)));
  }

  slope(t: number): number {
    const s = t * this.inverseGamma;
    return s * (2 * this.c2 + s * (3 * this.c3 + s * (4 * this.c4 + s * 5 * this.c5))) * this.inverseGamma;
  }

  curvature(t: number): number {
    const s = t * this.inverseGamma;
    return (
      (2 * this.c2 + s * (6 * this.c3 + s * (12 * this.c4 + s * 20 * this.c5))) * this.inverseGamma * this.inverseGamma
    );
  }

  /** g(γ)/γ. This is the mean of h′ over the polynomial, so h′ reaches it while h is still convex. */
  meanSlope(): number {
    return this.mean;
  }

  /** The least t with h′(t) = `slope`. A slope above `meanSlope` is taken as that. */
  inverseSlope(slope: number): number {
    const target = Math.min(slope, this.mean);
    // Only second-order smoothing has no term in s².
    if (this.c2 === 0) return this.invertQuartic(target);
    const ratio = target * this.ratioPerSlope;
    return (this.gamma * ratio) / (1 + Math.sqrt(1 + this.cubicShare * ratio));
  }

  private invertQuartic(target: number): number {
    if (target === 0) return 0.0;
    let low = 0.0;
    let high = this.gamma;
    // The leading term alone gives a start on the near side of the root.
    let t = this.gamma * Math.min(0.5, Math.sqrt((target * this.gamma) / Math.abs(3 * this.c3)));
    for (let step = 0; step < MAX_INVERSION_STEPS; step++) {
      const excess = this.slope(t) - target;
      if (Math.abs(excess) <= 8 * Number.EPSILON * target) break;
      if (excess < 0) low = t;
      else high = t;
      const next = t - excess / this.curvature(t);
      t = next > low && next < high ? next : (low + high) / 2;
    }
    return t;
  }
}
