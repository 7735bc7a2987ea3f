// Works out GᵀDG for a panel of long gradient rows with the dense kernels, and only when G or D has changed.
import { DenseMatrix } from "@softwall/linalg";
import type { Reals } from "@softwall/portable";
import { type Engine, type Shared, Unpacker } from "../engine";
import { triangle } from "../portable/cost";
import type { GradientRows } from "../portable/gradient-rows";
import type { Panel } from "../portable/panel";

export class DensePanel {
  /** The lower triangle, packed by columns. */
  readonly gram: Shared;
  private readonly rowCount: number;
  private readonly columnCount: number;
  private readonly moving: boolean;
  private readonly weights: Shared;
  private matrix: DenseMatrix | null = null;
  /** Room to lay the rows out, kept only once they have been needed twice. */
  private entries: Shared | null = null;

  constructor(
    private readonly engine: Engine,
    private readonly panel: Panel,
    private readonly rows: GradientRows,
  ) {
    const description = new Unpacker(engine, engine.core.describePanel(panel, rows));
    this.rowCount = description.number();
    this.columnCount = description.number();
    this.moving = description.number() === 1;
    this.weights = engine.share(this.rowCount);
    this.gram = engine.share(triangle(this.columnCount));
  }

  refresh(curvatures: Reals, parametersChanged: boolean): void {
    if (this.rowCount === 0) return;
    const reweighted = this.engine.core.readPanelWeights(this.panel, curvatures, this.weights.handle);
    const moved = this.moving || parametersChanged;
    const matrix = this.matrix === null || moved ? this.load() : this.matrix;
    if (moved || reweighted) matrix.weightedGram(this.weights.view(), this.gram.view());
  }

  private load(): DenseMatrix {
    const { engine, rowCount, columnCount } = this;
    const entries = this.entries ?? engine.share(rowCount * columnCount);
    engine.core.layOutPanel(this.panel, this.rows, this.weights.handle, entries.handle);
    if (this.matrix === null) this.matrix = new DenseMatrix(rowCount, columnCount, entries.view());
    else {
      this.matrix.setValues(entries.view());
      this.entries = entries;
    }
    return this.matrix;
  }
}
