// The bounds of a model's variables, and the values at which some are fixed.
import type { Fixing, ModelData } from "./base/graph";
import { Column, type Fill, NO_NUMBERS } from "./columns";

const NOT_FIXED = Number.NaN;

type Bounds = Pick<ModelData, "lower" | "upper">;

/** The bounds, and what `unfix` needs, of variables that may be fixed. */
export function effectiveBounds({ values, lower, upper }: Fixing): Bounds & Pick<ModelData, "fixing"> {
  const effective = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, k) => (Number.isNaN(values[k]) ? bound : values[k]));
  const fixing = values.every(Number.isNaN)
    ? undefined
    : { values: values.slice(), lower: lower.slice(), upper: upper.slice() };
  return { lower: effective(lower), upper: effective(upper), fixing };
}

export class BoundStore {
  private readonly lower: Column<Float64Array>;
  private readonly upper: Column<Float64Array>;
  /** Absent until the first change. Until then the data can be views of the columns, and after it they are copies. */
  private fixed: Column<Float64Array> | undefined;

  constructor(origin?: Bounds & Pick<ModelData, "fixing">) {
    const free = origin?.fixing ?? origin;
    this.lower = new Column(free?.lower ?? NO_NUMBERS);
    this.upper = new Column(free?.upper ?? NO_NUMBERS);
    if (origin?.fixing) this.beginChange().array.set(origin.fixing.values);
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

  data(): Bounds & Pick<ModelData, "fixing"> {
    const [lower, upper] = [this.lower.view(), this.upper.view()];
    return this.fixed ? effectiveBounds({ values: this.fixed.view(), lower, upper }) : { lower, upper };
  }

  private beginChange(): Column<Float64Array> {
    if (!this.fixed) {
      for (const column of [this.lower, this.upper]) column.array = column.array.slice();
      this.fixed = new Column<Float64Array>(new Float64Array(this.lower.length).fill(NOT_FIXED));
    }
    return this.fixed;
  }
}
