// ρ·h(|t|): the price of a signed violation t, with its slope and curvature.
import type { Growth } from "./growth";
import { type Smoothing, Wall } from "./wall";

/** A bounded g has next to no slope far out. Making up for more than this factor would bury the objective in rounding. */
const MAX_FADING = 1e8;

/** The search for γ is exact in one step for a power of t, and only has to be near for any other g. */
const WIDTH_STEPS = 2;

/** One wall on each side of zero. */
export class Penalty {
  readonly wall: Wall;

  constructor(
    growth: Growth,
    smoothing: Smoothing,
    public rho: number,
    gamma: number,
  ) {
    this.wall = new Wall(growth, smoothing, gamma);
  }

  get gamma(): number {
    return this.wall.gamma;
  }

  value(t: number): number {
    return this.rho * this.wall.value(Math.abs(t));
  }

  /** The derivative of `value`, which estimates the multiplier. */
  slope(t: number): number {
    return t < 0 ? -this.rho * this.wall.slope(-t) : this.rho * this.wall.slope(t);
  }

  /** The derivative of `slope`. */
  stiffness(t: number): number {
    return this.rho * this.wall.curvature(Math.abs(t));
  }

  /** The violation nearest zero at which the slope is `multiplier`. */
  shift(multiplier: number): number {
    if (multiplier === 0) return 0;
    return multiplier < 0
      ? -this.wall.polynomial.inverseSlope(-multiplier / this.rho)
      : this.wall.polynomial.inverseSlope(multiplier / this.rho);
  }

  /**
   * Sets ρ and γ from what they are for: the slope is at least `weight` at every violation up to `reach`,
   * and has the stiffness κ = 4ρ·g(γ)/γ². For g = t that is ρ = `weight` and γ = 4ρ/κ.
   */
  tune(weight: number, stiffness: number, reach: number): void {
    const g = this.wall.growth;
    let gamma = (4 * weight) / stiffness;
    this.rho = weight / Math.max(g.slope(Math.max(gamma, reach)), g.slope(gamma) / MAX_FADING, Number.EPSILON);
    for (let step = 0; step < WIDTH_STEPS; step++) {
      const height = g.value(gamma);
      const excess = (4 * this.rho * height) / (stiffness * gamma * gamma);
      if (!(excess > 1 + 1e-3)) break;
      gamma *= excess ** (1 / (2 - (gamma * g.slope(gamma)) / height));
    }
    this.wall.setGamma(gamma);
  }
}
