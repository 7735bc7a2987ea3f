// The soft wall h: zero up to 0, a polynomial from 0 to γ, and g beyond.
import type { Growth } from "./growth";

/** How many derivatives of h are continuous. */
export type Smoothing = 1 | 2;

/** Newton's method inverts h′ in about five steps; the rest are for the bisections that safeguard it. */
const MAX_INVERSION_STEPS = 60;

/** The paper's h₁ or h₂. The polynomial is kept in s = t/γ, because powers of γ underflow. */
export class Wall {
  gamma = Number.NaN;
  // The coefficients of s², s³, s⁴ and s⁵.
  private c2 = 0;
  private c3 = 0;
  private c4 = 0;
  private c5 = 0;

  constructor(
    readonly growth: Growth,
    readonly smoothing: Smoothing,
    gamma: number,
  ) {
    this.setGamma(gamma);
  }

  /** Fits the polynomial to A = g(γ), B = γg′(γ) and, at order 2, C = γ²g″(γ). */
  setGamma(gamma: number): void {
    this.gamma = gamma;
    const a = this.growth.value(gamma);
    const b = gamma * this.growth.slope(gamma);
    if (this.smoothing === 1) {
      this.c2 = 3 * a - b;
      this.c3 = b - 2 * a;
      return;
    }
    const c = gamma * (gamma * this.growth.curvature(gamma));
    this.c3 = (c - 8 * b + 20 * a) / 2;
    this.c4 = -(c - 7 * b + 15 * a);
    this.c5 = (c - 6 * b + 12 * a) / 2;
  }

  /** h(t). */
  value(t: number): number {
    if (t <= 0) return 0;
    if (t > this.gamma) return this.growth.value(t);
    const s = t / this.gamma;
    return s * s * (this.c2 + s * (this.c3 + s * (this.c4 + s * this.c5)));
  }

  /** h′(t). */
  slope(t: number): number {
    if (t <= 0) return 0;
    if (t > this.gamma) return this.growth.slope(t);
    const s = t / this.gamma;
    return (s * (2 * this.c2 + s * (3 * this.c3 + s * (4 * this.c4 + s * 5 * this.c5)))) / this.gamma;
  }

  /** h″(t), taken from the right at 0. */
  curvature(t: number): number {
    if (t < 0) return 0;
    if (t > this.gamma) return this.growth.curvature(t);
    const s = t / this.gamma;
    return (2 * this.c2 + s * (6 * this.c3 + s * (12 * this.c4 + s * 20 * this.c5))) / this.gamma / this.gamma;
  }

  /** g(γ)/γ. This is the mean of h′ over the polynomial, so h′ reaches it while h is still convex. */
  meanSlope(): number {
    return (this.c2 + this.c3 + this.c4 + this.c5) / this.gamma;
  }

  /** The least t with h′(t) = `slope`. A slope above `meanSlope` is taken as that. */
  inverseSlope(slope: number): number {
    const target = Math.min(slope, this.meanSlope());
    if (this.smoothing === 2) return this.invertQuartic(target);
    const scaled = target * this.gamma;
    const ratio = scaled / this.c2;
    return (this.gamma * ratio) / (1 + Math.sqrt(1 + (3 * this.c3 * ratio) / this.c2));
  }

  private invertQuartic(target: number): number {
    if (target === 0) return 0;
    let low = 0;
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
