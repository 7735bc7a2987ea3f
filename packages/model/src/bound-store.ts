// The bounds of a model's variables, and the values at which some are fixed.
import type { ModelData } from "./base/graph";
import { Column, type Fill, NO_NUMBERS } from "./columns";

const NOT_FIXED = Number.NaN;

type Bounds = Pick<ModelData, "lower" | "upper">;

export class BoundStore {
  private readonly lower: Column<Float64Array>;
  private readonly upper: Column<Float64Array>;
  /** Absent until the first change. Until then the data can be views of the columns, and after it they are copies. */
  private fixed: Column<Float64Array> | undefined;

  constructor(origin?: Bounds) {
    this.lower = new Column(origin?.lower ?? NO_NUMBERS);
    this.upper = new Column(origin?.upper ?? NO_NUMBERS);
  }

  append(lower: Fill, upper: Fill, count: number): void {
    this.lower.append(lower, count);
    this.upper.append(upper, count);
    this.fixed?.append(NOT_FIXED, count);
  }

  /** The bounds that these variables have whenever they are not fixed. */
  get(positions: Float64Array): Bounds {
    return { lower: positions.map((k) => this.lower.array[k]), upper: positions.map((k) => this.upper.array[k]) };
  }

  set(positions: Float64Array, { lower, upper }: Bounds): void {
    this.beginChange();
    positions.forEach((position, k) => {
      this.lower.array[position] = lower[k];
      this.upper.array[position] = upper[k];
    });
  }

  /** Without values, it frees the variables. */
  fix(positions: Float64Array, values?: Float64Array): void {
    const { array } = this.beginChange();
    positions.forEach((position, k) => {
      array[position] = values?.[k] ?? NOT_FIXED;
    });
  }

  data(): Bounds {
    const fixed = this.fixed?.array;
    const inForce = (column: Column<Float64Array>): Float64Array =>
      fixed ? column.view().map((bound, k) => (Number.isNaN(fixed[k]) ? bound : fixed[k])) : column.view();
    return { lower: inForce(this.lower), upper: inForce(this.upper) };
  }

  private beginChange(): Column<Float64Array> {
    if (!this.fixed) {
      for (const column of [this.lower, this.upper]) column.array = column.array.slice();
      this.fixed = new Column<Float64Array>(new Float64Array(this.lower.length).fill(NOT_FIXED));
    }
    return this.fixed;
  }
}
