// The derivative of one interval's collocation equations, M = D ⊗ I − h·diag(J₁, J₂, …), and its factors.
//
// M is sparse and not symmetric. It is solved through the symmetric matrix [0 M; Mᵀ 0], which has its condition number.
import { analyse, type Factor } from "@softwall/linalg";
import type { RadauScheme } from "@softwall/model";
import type { CompiledSlope } from "./slope";

export class NewtonMatrix {
  private readonly factors: Factor;
  /** The entries of D ⊗ I, and those of M. */
  private readonly fixed: Float64Array;
  private readonly values: Float64Array;
  /** For each point, where the entries of its J lie among them. */
  private readonly positions: Int32Array[];
  private readonly jacobian: Float64Array;
  private readonly vector: Float64Array;

  constructor(
    private readonly slope: CompiledSlope,
    { slopes }: RadauScheme,
  ) {
    const { size } = slope;
    const pattern = slope.jacobianPattern();
    const order = slopes.length * size;
    const [start, index, fixed]: number[][] = [[], [], []];
    const open = (column: number): void => {
      start.push(index.push(column) - 1);
      fixed.push(0);
    };
    this.positions = slopes.map((row, j) => {
      const positions = new Int32Array(pattern.index.length);
      for (let i = 0; i < size; i++) {
        const entries = new Map<number, number>();
        for (let k = pattern.start[i]; k < pattern.start[i + 1]; k++) entries.set(j * size + pattern.index[k], k);
        const columns = new Set([...entries.keys(), ...slopes.map((_, k) => k * size + i)]);
        open(j * size + i);
        for (const column of Int32Array.from(columns).sort()) {
          if (entries.has(column)) positions[entries.get(column) as number] = index.length;
          index.push(order + column);
          fixed.push(column % size === i ? row[1 + (column - i) / size] : 0);
        }
      }
      return positions;
    });
    for (let column = order; column < 2 * order; column++) open(column);
    const whole = { size: 2 * order, start: Int32Array.from([...start, index.length]), index: Int32Array.from(index) };
    this.factors = analyse(whole).createPivotedFactor();
    this.fixed = Float64Array.from(fixed);
    this.values = new Float64Array(fixed.length);
    this.jacobian = new Float64Array(pattern.index.length);
    this.vector = new Float64Array(2 * order);
  }

  /** Takes the J of one point from the slope's last evaluation. An infinite entry, as of √x at 0, is left out. */
  update(point: number, length: number): void {
    const { jacobian, values } = this;
    const positions = this.positions[point];
    if (point === 0) values.set(this.fixed);
    this.slope.jacobian(jacobian);
    for (let k = 0; k < jacobian.length; k++) {
      if (Number.isFinite(jacobian[k])) values[positions[k]] -= length * jacobian[k];
    }
  }

  /** Factors M, once every point has been updated in order. Returns false if it is singular. */
  factor(): boolean {
    return this.factors.factor(this.values, Infinity) >= 0;
  }

  /** Overwrites `b` with M⁻¹b. */
  solve(b: Float64Array): void {
    const { vector } = this;
    vector.fill(0, b.length).set(b);
    this.factors.solve(vector);
    for (let k = 0; k < b.length; k++) b[k] = vector[b.length + k];
  }
}
