// The sweeps over a product with a dense constant matrix.
import type { DenseProduct } from "../program";
import type { LocalPart, Stage, Workspace } from "./stage";

export class DenseStage implements Stage {
  readonly role: number;
  readonly readsIntermediates: boolean;
  readonly slopes: LocalPart;
  readonly curvatures = null;
  private readonly perRow: Float64Array;
  private readonly perColumn: Float64Array;

  /** In `slopes`, one entry stands for a whole row of the matrix: its source is `firstRowId` plus its place in `target`. */
  constructor(
    private readonly product: DenseProduct,
    private readonly workspace: Workspace,
    firstRowId: number,
  ) {
    const { role, matrix, source, target, coefficient } = product;
    this.role = role;
    this.readsIntermediates = workspace.holdsIntermediates(source);
    this.perRow = new Float64Array(matrix.rows);
    this.perColumn = new Float64Array(matrix.columns);
    this.slopes = {
      count: target.length,
      steady: true,
      list: (lines, indices) => {
        lines.set(target);
        for (let k = 0; k < target.length; k++) indices[k] = firstRowId + k;
      },
      bind: (positions, values) => () => {
        for (let k = 0; k < positions.length; k++) values[positions[k]] += coefficient;
      },
    };
  }

  addValues(begin: number, end: number): void {
    this.forward(this.workspace.value, begin, end);
  }

  addTangents(begin: number, end: number): void {
    this.forward(this.workspace.tangent, begin, end);
  }

  addAdjoints(begin: number, end: number): void {
    const { matrix, source, target, coefficient } = this.product;
    const { adjoint } = this.workspace;
    for (let vector = begin; vector < end; vector++) {
      gather(adjoint, target, vector, this.perRow);
      matrix.kernels.multiplyTransposed(this.perRow, this.perColumn);
      scatter(this.perColumn, coefficient, adjoint, source, vector);
    }
  }

  addSecondAdjoints(begin: number, end: number): void {
    this.addAdjoints(begin, end);
  }

  private forward(slots: Float64Array, begin: number, end: number): void {
    const { matrix, source, target, coefficient } = this.product;
    for (let vector = begin; vector < end; vector++) {
      gather(slots, source, vector, this.perColumn);
      matrix.kernels.multiply(this.perColumn, this.perRow);
      scatter(this.perRow, coefficient, slots, target, vector);
    }
  }
}

function gather(slots: Float64Array, addresses: Int32Array, vector: number, out: Float64Array): void {
  for (let k = 0, first = vector * out.length; k < out.length; k++) out[k] = slots[addresses[first + k]];
}

function scatter(
  values: Float64Array,
  scale: number,
  slots: Float64Array,
  addresses: Int32Array,
  vector: number,
): void {
  for (let k = 0, first = vector * values.length; k < values.length; k++)
    slots[addresses[first + k]] += scale * values[k];
}
