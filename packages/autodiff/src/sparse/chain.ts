// The chain rule through intermediates: G, whose rows are the slots' gradients, then J as rows of G, and H = GᵀWG.
import { once } from "@softwall/model";
import { type Engine, engineFor, Unpacker } from "../engine";
import type { Pattern, SparseCost } from "../evaluator";
import type { GradientPattern } from "../portable/gradient-pattern";
import type { Links } from "../portable/links";
import type { Workspace } from "../stages/stage";
import { DensePanel } from "./dense-panel";
import type { DenseRows } from "./dense-rows";
import { joinInts, type LocalMatrix } from "./local-matrix";

/** `cost` looks at a G of this many entries, which takes some 50 ms, or at one not far above the model's own size. */
const INSPECTED_ENTRIES = 2 ** 23;
const INSPECTED_GROWTH = 4;
/** Where H takes no more work than this for each entry of the model, `cost` counts it: its bound can be ten times over. */
const COUNTED_FLOPS_PER_ENTRY = 64;
/** An engine starts with room for this many entries of G and H, or for all that they could have. */
const FORESEEN_ENTRIES = 1e6;
const BYTES_PER_ENTRY = 32;
const NO_LIMIT = 2 ** 31 - 1;

export class Chain {
  private readonly engine: Engine;
  private readonly links: Links;
  private readonly pattern: GradientPattern;
  private readonly size: number;
  private readonly endRow: number;
  private rowValues: Float64Array = new Float64Array(0);
  private rowsPoint = -1;
  private rowsParameters = -1;
  private hessianParameters = -1;

  /** G has the model's rows only if `withRows`. */
  constructor(
    private readonly slopes: LocalMatrix,
    private readonly curvatures: LocalMatrix,
    denseRows: DenseRows,
    private readonly workspace: Workspace,
    withRows: boolean,
  ) {
    const { variableCount, slotCount, firstRow, objective } = workspace.layout;
    const linkCount = slopes.values.length + denseRows.entryCount;
    this.size = variableCount + linkCount;
    this.endRow = withRows ? objective : firstRow;
    const mostEntries = Math.min(variableCount * slotCount, FORESEEN_ENTRIES);
    const engine = engineFor(this.size + curvatures.values.length, BYTES_PER_ENTRY * mostEntries);
    const [slopeLines, curvatureLines] = [slopes, curvatures].map(({ pattern }) =>
      engine.core.createLines(engine.ints(pattern.start), engine.ints(pattern.index)),
    );
    this.engine = engine;
    this.links = engine.core.createLinks(
      variableCount,
      slotCount,
      slopeLines,
      denseRows.copyTo(engine),
      curvatureLines,
    );
    this.pattern = engine.core.createGradientPattern(this.links, firstRow, this.endRow, objective + 1, linkCount);
  }

  private readonly wholePattern = once(() => {
    this.engine.core.extendGradientPattern(this.pattern, NO_LIMIT);
    return this.pattern;
  });

  private readonly panel = once(() => this.engine.core.createPanel(this.links, this.wholePattern()));

  private readonly gradients = once(() => {
    const { engine } = this;
    const values = engine.share(engine.core.gradientEntryCount(this.wholePattern()));
    const moving = joinInts(this.slopes.movingPositions);
    const rows = engine.core.createGradientRows(
      this.links,
      this.pattern,
      values.handle,
      engine.ints(moving),
      moving.length,
    );
    return { rows, values, slopes: engine.mirror(this.slopes.values) };
  });

  private readonly product = once(() => {
    const { engine } = this;
    const hessian = engine.core.createHessian(this.links, this.wholePattern(), this.panel());
    const pattern = new Unpacker(
      engine,
      engine.core.describeHessian(hessian, this.workspace.layout.variableCount),
    ).pattern();
    return {
      hessian,
      pattern,
      values: engine.share(pattern.index.length),
      curvatures: engine.mirror(this.curvatures.values),
    };
  });

  private readonly densePanel = once(() => new DensePanel(this.engine, this.panel(), this.gradients().rows));

  readonly jacobianPattern = once((): Pattern => {
    const rows = this.engine.core.lastGradientRows(this.wholePattern(), this.workspace.layout.firstRow, this.endRow);
    return new Unpacker(this.engine, rows).pattern();
  });

  hessianPattern(): Pattern {
    return this.product().pattern;
  }

  /** The entries of J count only the rows that G has. */
  cost(): SparseCost {
    const { core } = this.engine;
    const isWhole = core.extendGradientPattern(
      this.pattern,
      Math.min(INSPECTED_ENTRIES + INSPECTED_GROWTH * this.size, NO_LIMIT),
    );
    const estimate = core.estimateCost(
      this.links,
      this.pattern,
      isWhole ? this.panel() : null,
      this.workspace.layout.objective + 1,
    );
    const [jacobianEntries, hessianEntries, hessianFlops] = new Unpacker(this.engine, estimate).reals();
    const isCheapToCount = isWhole && hessianFlops <= COUNTED_FLOPS_PER_ENTRY * this.size;
    const counted = isCheapToCount ? this.hessianPattern().index.length : hessianEntries;
    return { jacobianEntries, hessianEntries: counted, hessianFlops };
  }

  /** The local slopes must be current. */
  jacobian(out: Float64Array): void {
    this.refreshRows();
    const { length } = this.jacobianPattern().index;
    // The view is empty at first, and again if the engine's memory has grown.
    if (this.rowValues.length !== length) this.rowValues = this.gradients().values.view().subarray(-length);
    out.set(this.rowValues);
  }

  /** The local slopes and curvatures must be current. Unless one has `changed` since the last call, nor has H. */
  hessian(out: Float64Array, changed: boolean): void {
    if (changed) this.refreshHessian();
    out.set(this.product().values.view());
  }

  private refreshHessian(): void {
    const { parameterVersion } = this.workspace;
    const { hessian, values, curvatures } = this.product();
    const panel = this.densePanel();
    this.refreshRows();
    const weighted = curvatures();
    panel.refresh(weighted, this.hessianParameters !== parameterVersion);
    this.hessianParameters = parameterVersion;
    this.engine.core.writeHessian(hessian, this.gradients().values.handle, weighted, panel.gram.handle, values.handle);
  }

  private refreshRows(): void {
    const { pointVersion, parameterVersion } = this.workspace;
    if (this.rowsPoint === pointVersion) return;
    const { rows, slopes } = this.gradients();
    this.engine.core.refreshGradientRows(rows, slopes(), this.rowsParameters !== parameterVersion);
    this.rowsPoint = pointVersion;
    this.rowsParameters = parameterVersion;
  }
}
