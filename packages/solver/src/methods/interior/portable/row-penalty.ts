// ρ·h(|t|) for the rows' loops. It is the whole penalty for g = t, and for any other g the part within γ of zero.
import { WallPolynomial } from "@softwall/penalty";
import type { int, Reals } from "@softwall/portable";

export class RowPenalty {
  private readonly wall: WallPolynomial = new WallPolynomial();
  private rho: number = Number.NaN;
  private inverseRho: number = Number.NaN;

  constructor(private readonly rowCount: int) {}

  set(rho: number, gamma: number, c2: number, c3: number, c4: number, c5: number): void {
    this.rho = rho;
    this.inverseRho = 1 / rho;
    this.wall.set(gamma, c2, c3, c4, c5);
  }

  /** The violation nearest zero at which the slope is `multiplier`, for any g. */
  shift(multiplier: number): number {
    if (multiplier === 0) return 0.0;
    const t = this.wall.inverseSlope(Math.abs(multiplier) * this.inverseRho);
    return multiplier < 0 ? -t : t;
  }

  /** The second derivative at such a violation. */
  stiffness(t: number): number {
    return this.rho * this.wall.curvature(Math.abs(t));
  }

  /** The sum over the rows' arguments `t`, for g = t. */
  linearTotal(t: Reals): number {
    const { wall, rho, rowCount } = this;
    let total = 0.0;
    for (let j = 0; j < rowCount; j++) {
      const size = Math.abs(t[j]);
      total += rho * (size > wall.gamma ? size : wall.value(size));
    }
    return total;
  }

  /** Replaces each argument by the slope there, for g = t. */
  toLinearSlopes(t: Reals): void {
    const { wall, rho, rowCount } = this;
    for (let j = 0; j < rowCount; j++) {
      const size = Math.abs(t[j]);
      t[j] = (t[j] < 0 ? -rho : rho) * (size > wall.gamma ? 1.0 : wall.slope(size));
    }
  }
}
