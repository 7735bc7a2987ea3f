// Numbers the rows of all dense products after the slots, so that a local matrix can name a whole row in one entry.
import { type DenseProduct, FEEDS_ROWS, type Program } from "../program";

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
  private owners: Int32Array | null = null;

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

  productOf(id: number): DenseProduct {
    this.owners ??= this.findOwners();
    return this.products[this.owners[id - this.slotCount]];
  }

  /** Where the row's sources begin in its product's `source`. */
  firstSource(id: number): number {
    const product = this.productOf(id);
    return Math.floor((id - this.firstId(product)) / product.matrix.rows) * product.matrix.columns;
  }

  /** Where the row begins in its matrix's `entries`. */
  firstEntry(id: number): number {
    const product = this.productOf(id);
    return ((id - this.firstId(product)) % product.matrix.rows) * product.matrix.columns;
  }

  private findOwners(): Int32Array {
    const owners = new Int32Array(this.endId - this.slotCount);
    this.products.forEach((product, k) => {
      const first = this.firstId(product) - this.slotCount;
      owners.fill(k, first, first + product.target.length);
    });
    return owners;
  }
}
