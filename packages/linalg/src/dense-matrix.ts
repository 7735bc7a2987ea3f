// A dense matrix with the products that derivatives need: on the SIMD kernels when large, as plain loops when small.
import { type Address, type Instance, SharedReals } from "@softwall/portable";
import { type Exports, inWebAssembly } from "./module";
import { DenseProducts } from "./portable/dense-products";
import { denseRoom } from "./room";

/** With fewer entries a product takes a microsecond or two, and would not repay an instance. */
const WEBASSEMBLY_ENTRIES = 4096;

interface Products extends Pick<DenseProducts, "multiply" | "multiplyTransposed" | "weightedGram"> {
  setValues(values: Float64Array): void;
}

/** A matrix A that keeps its own copy of its values. No method allocates once it has run. */
export class DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  private readonly products: Products;

  /** Entry (i, j) is `values[i * columns + j]`. */
  constructor(rows: number, columns: number, values: Float64Array) {
    this.rows = rows;
    this.columns = columns;
    const compiled = (instance: Instance<Exports>): Products => new CompiledProducts(instance, rows, columns);
    this.products =
      (rows * columns >= WEBASSEMBLY_ENTRIES && inWebAssembly(compiled, denseRoom(rows, columns))) ||
      new PlainProducts(rows, columns);
    this.setValues(values);
  }

  /** Replaces the entries, given by rows. */
  setValues(values: Float64Array): void {
    const { rows, columns } = this;
    if (values.length !== rows * columns) {
      throw new RangeError(`A ${rows} × ${columns} matrix needs ${rows * columns} values, but got ${values.length}.`);
    }
    this.products.setValues(values);
  }

  /** out = Av */
  multiply(v: Float64Array, out: Float64Array): void {
    this.products.multiply(v, out);
  }

  /** out = Aᵀu */
  multiplyTransposed(u: Float64Array, out: Float64Array): void {
    this.products.multiplyTransposed(u, out);
  }

  /**
   * Writes the lower triangle of Aᵀ·diag(weights)·A, packed by columns: (0, 0), (1, 0), …, (n − 1, 0), (1, 1), ….
   * The weights may have either sign.
   */
  weightedGram(weights: Float64Array, out: Float64Array): void {
    this.products.weightedGram(weights, out);
  }
}

class PlainProducts extends DenseProducts implements Products {
  constructor(rows: number, columns: number) {
    super(rows, columns, new Float64Array(rows * columns));
  }

  setValues(values: Float64Array): void {
    this.values.set(values);
  }
}

class CompiledProducts implements Products {
  private readonly instance: Instance<Exports>;
  private readonly columns: number;
  private readonly address: Address;
  private readonly values: SharedReals;
  private readonly perRow: SharedReals;
  private readonly perColumn: SharedReals;
  private gram: SharedReals | undefined;

  constructor(instance: Instance<Exports>, rows: number, columns: number) {
    this.instance = instance;
    this.columns = columns;
    this.values = new SharedReals(instance, rows * columns);
    this.perRow = new SharedReals(instance, rows);
    this.perColumn = new SharedReals(instance, columns);
    this.address = instance.exports.createDense(rows, columns, this.values.address);
  }

  setValues(values: Float64Array): void {
    this.values.write(values);
  }

  multiply(v: Float64Array, out: Float64Array): void {
    this.instance.exports.multiply(this.address, this.perColumn.write(v), this.perRow.address);
    this.perRow.read(out);
  }

  multiplyTransposed(u: Float64Array, out: Float64Array): void {
    this.instance.exports.multiplyTransposed(this.address, this.perRow.write(u), this.perColumn.address);
    this.perColumn.read(out);
  }

  weightedGram(weights: Float64Array, out: Float64Array): void {
    this.gram ??= new SharedReals(this.instance, (this.columns * (this.columns + 1)) / 2);
    this.instance.exports.weightedGram(this.address, this.perRow.write(weights), this.gram.address);
    this.gram.read(out);
  }
}
