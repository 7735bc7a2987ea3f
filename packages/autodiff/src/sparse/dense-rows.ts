// Numbers the rows of all dense products after the slots, so that a local matrix can name a whole row in one entry.
import type { Engine } from "../engine";
import { FEEDS_ROWS } from "../portable/codes";
import type { DenseRows as PortableRows } from "../portable/links";
import type { ConstantMatrix, DenseProduct, Program } from "../program";
import { joinInts } from "./local-matrix";

export class DenseRows {
  /** One past the last id. */
  readonly endId: number;
  /** The entries of all the rows. */
  readonly entryCount: number = 0;
  /** Whether a product adds straight to rows of the model. */
  readonly addsToRows: boolean;
  private readonly firstIds = new Map<DenseProduct, number>();
  private readonly products: DenseProduct[];
  private readonly slotCount: number;

  constructor({ stages, layout }: Program) {
    this.products = stages.filter((stage) => stage.kind === "dense");
    this.addsToRows = this.products.some(({ role }) => role === FEEDS_ROWS);
    this.slotCount = layout.slotCount;
    this.endId = layout.slotCount;
    for (const product of this.products) {
      this.firstIds.set(product, this.endId);
      this.endId += product.target.length;
      this.entryCount += product.target.length * product.matrix.columns;
    }
  }

  firstId(product: DenseProduct): number {
    return this.firstIds.get(product) as number;
  }

  /** The rows as portable code reads them. */
  copyTo(engine: Engine): PortableRows {
    const [firstSource, firstEntry, length] = Array.from(
      { length: 3 },
      () => new Int32Array(this.endId - this.slotCount),
    );
    const { entries, offsets } = joinMatrices(new Set(this.products.map(({ matrix }) => matrix)));
    let [row, sourceCount] = [0, 0];
    for (const { matrix, source, target } of this.products) {
      const offset = offsets.get(matrix) as number;
      for (let k = 0; k < target.length; k++, row++) {
        firstSource[row] = sourceCount + Math.floor(k / matrix.rows) * matrix.columns;
        firstEntry[row] = offset + (k % matrix.rows) * matrix.columns;
        length[row] = matrix.columns;
      }
      sourceCount += source.length;
    }
    const sources = engine.ints(joinInts(this.products.map(({ source }) => source)));
    const [sourceStarts, entryStarts, lengths] = [firstSource, firstEntry, length].map((list) => engine.ints(list));
    return engine.core.createDenseRows(sourceStarts, entryStarts, lengths, sources, engine.reals(entries));
  }
}

/** The matrices' entries end to end. One matrix alone is not copied. */
function joinMatrices(matrices: ReadonlySet<ConstantMatrix>): {
  entries: Float64Array;
  offsets: Map<ConstantMatrix, number>;
} {
  const offsets = new Map<ConstantMatrix, number>();
  let count = 0;
  for (const matrix of matrices) {
    offsets.set(matrix, count);
    count += matrix.entries.length;
  }
  if (matrices.size === 1) return { entries: [...matrices][0].entries, offsets };
  const entries = new Float64Array(count);
  for (const [matrix, offset] of offsets) entries.set(matrix.entries, offset);
  return { entries, offsets };
}
