// The vectors of the interior method's iterate: variables x, a slack z for each row, and multipliers y.
import { type Bytes, bytes, type int, type Reals, reals } from "@softwall/portable";
import type { AugmentedEntries } from "../../../newton/portable/augmented-entries";
import { pushInside } from "../../../problem/portable/intervals";
import type { Scales } from "../../../problem/portable/scales";
import { copy, raised, scaleBy } from "../../../support/portable/arithmetic";
import type { Barrier } from "./barrier";
import type { RowPenalty } from "./row-penalty";

export class PrimalDual {
  /** x and then z. `isFixed` and `residual` are laid out alike. */
  readonly point: Reals;
  /** 1 where the two limits coincide. */
  readonly isFixed: Bytes;
  readonly y: Reals;
  /** λ, the multipliers of the last round, and the shifts s with ρh′(s) = λ. */
  readonly estimate: Reals;
  readonly shift: Reals;
  readonly constraints: Reals;
  readonly gradient: Reals;
  /** The gradient of f + yᵀ(c − z). */
  readonly residual: Reals;
  readonly size: int;
  readonly rowCount: int;

  constructor(
    readonly scales: Scales,
    readonly matrix: AugmentedEntries,
    readonly barrier: Barrier,
    readonly penalty: RowPenalty,
  ) {
    const { size, rowCount } = scales.limits;
    this.size = size;
    this.rowCount = rowCount;
    this.point = reals(size + rowCount);
    this.isFixed = bytes(size + rowCount);
    this.residual = reals(size + rowCount);
    this.gradient = reals(size);
    this.y = reals(rowCount);
    this.estimate = reals(rowCount);
    this.shift = reals(rowCount);
    this.constraints = reals(rowCount);
  }

  /** Moves x at least `margin` units inside its bounds. */
  placeVariables(margin: number): void {
    for (let i = 0; i < this.size; i++) this.place(i, this.point[i], margin, this.scales.unit[i]);
  }

  /** Puts each slack at its row's value, but at least `margin` inside its limits. */
  placeSlacks(margin: number): void {
    for (let j = 0; j < this.rowCount; j++) this.place(this.size + j, this.constraints[j], margin, 1);
  }

  /** Returns the objective's largest slope, per unit of a variable. */
  updateResidual(): number {
    const { gradient, y, residual, size, rowCount } = this;
    const { unit } = this.scales;
    this.matrix.addJacobianTransposeProduct(gradient, y, residual);
    for (let j = 0; j < rowCount; j++) residual[size + j] = -y[j];
    let steepness = 0.0;
    for (let i = 0; i < size; i++) steepness = raised(steepness, Math.abs(gradient[i]) * unit[i]);
    return steepness;
  }

  updateShifts(): void {
    const { shift, estimate, penalty, rowCount } = this;
    for (let j = 0; j < rowCount; j++) shift[j] = penalty.shift(estimate[j]);
  }

  /** The argument of row j's penalty: c − z + s. */
  argument(j: int): number {
    return this.constraints[j] - this.point[this.size + j] + this.shift[j];
  }

  /** The same for every row, at any point. */
  writeArguments(constraints: Reals, point: Reals, out: Reals): void {
    const { shift, size, rowCount } = this;
    for (let j = 0; j < rowCount; j++) out[j] = constraints[j] - point[size + j] + shift[j];
  }

  /** The largest |c − z|. */
  mismatch(): number {
    const { constraints, point, size, rowCount } = this;
    let worst = 0.0;
    for (let j = 0; j < rowCount; j++) worst = raised(worst, Math.abs(constraints[j] - point[size + j]));
    return worst;
  }

  /** The largest slope of the Lagrangian, with the limits' duals. */
  dualError(mu: number, work: Reals): number {
    const { isFixed, size, rowCount } = this;
    const { unit } = this.scales;
    copy(work, this.residual, size + rowCount);
    this.barrier.addDuals(mu, work);
    let worst = 0.0;
    for (let i = 0; i < size + rowCount; i++) {
      if (isFixed[i] === 0) worst = raised(worst, Math.abs(work[i]) * (i < size ? unit[i] : 1.0));
    }
    return worst;
  }

  /** The largest distance of a row's argument from the one that would give its y. */
  primalError(): number {
    const { y, penalty, rowCount } = this;
    let worst = 0.0;
    for (let j = 0; j < rowCount; j++) worst = raised(worst, Math.abs(this.argument(j) - penalty.shift(y[j])));
    return worst;
  }

  /** Σ|y|·(1 + `weight`·|c|). */
  multiplierSum(weight: number): number {
    const { y, constraints, rowCount } = this;
    let total = 0.0;
    for (let j = 0; j < rowCount; j++) total += Math.abs(y[j]) * (1 + weight * Math.abs(constraints[j]));
    return total;
  }

  /** Scales the objective's gradient, and all that balances it. */
  scaleDuals(factor: number): void {
    scaleBy(this.gradient, factor, this.size);
    scaleBy(this.y, factor, this.rowCount);
    scaleBy(this.estimate, factor, this.rowCount);
    scaleBy(this.residual, factor, this.size + this.rowCount);
    this.barrier.scaleDuals(factor);
  }

  private place(i: int, value: number, margin: number, unit: number): void {
    const lower = this.scales.lowerOf(i);
    const upper = this.scales.upperOf(i);
    this.point[i] = pushInside(value, lower, upper, margin, unit);
    this.isFixed[i] = lower === upper ? 1 : 0;
  }
}
