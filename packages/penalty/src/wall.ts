// The soft wall h: zero up to 0, a polynomial from 0 to γ, and g beyond.
import type { Growth } from "./growth";
import { WallPolynomial } from "./portable/wall-polynomial";

/** How many derivatives of h are continuous. */
export type Smoothing = 1 | 2;

/** The paper's h₁ or h₂. */
export class Wall {
  readonly polynomial = new WallPolynomial();

  constructor(
    readonly growth: Growth,
    readonly smoothing: Smoothing,
    gamma: number,
  ) {
    this.setGamma(gamma);
  }

  get gamma(): number {
    return this.polynomial.gamma;
  }

  /** Fits the polynomial to A = g(γ), B = γg′(γ) and, at order 2, C = γ²g″(γ). */
  setGamma(gamma: number): void {
    const a = this.growth.value(gamma);
    const b = gamma * this.growth.slope(gamma);
    if (this.smoothing === 1) {
      this.polynomial.set(gamma, 3 * a - b, b - 2 * a, 0, 0);
      return;
    }
    const c = gamma * (gamma * this.growth.curvature(gamma));
    this.polynomial.set(gamma, 0, (c - 8 * b + 20 * a) / 2, -(c - 7 * b + 15 * a), (c - 6 * b + 12 * a) / 2);
  }

  /** h(t). */
  value(t: number): number {
    if (t <= 0) return 0;
    return t > this.gamma ? this.growth.value(t) : this.polynomial.value(t);
  }

  /** h′(t). */
  slope(t: number): number {
    if (t <= 0) return 0;
    return t > this.gamma ? this.growth.slope(t) : this.polynomial.slope(t);
  }

  /** h″(t), taken from the right at 0. */
  curvature(t: number): number {
    if (t < 0) return 0;
    return t > this.gamma ? this.growth.curvature(t) : this.polynomial.curvature(t);
  }
}
