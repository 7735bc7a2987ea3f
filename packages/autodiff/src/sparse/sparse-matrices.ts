// J and H as sparse matrices: the stages' local derivatives, chained through G where they involve intermediates.
import type { Pattern, SparseCost } from "../evaluator";
import { FEEDS_OBJECTIVE, FEEDS_ROWS, PASSIVE } from "../program";
import type { Stage, Workspace } from "../stages/stage";
import { ChainedHessian } from "./chained-hessian";
import { FLOPS_PER_LOCAL_ENTRY, hessianCost, roughCost, triangle } from "./cost";
import { choosePanel, type PanelShape } from "./dense-panel";
import type { DenseRows } from "./dense-rows";
import { findGradientPattern, type GradientPattern, type Links, neededSlots } from "./gradient-pattern";
import { GradientRows } from "./gradient-rows";
import { entryCount, LocalMatrix, type LocalPart } from "./local-matrix";

/** `cost` looks at a G of this many entries, which takes a tenth of a second, or at one not far above the model's size. */
const INSPECTED_ENTRIES = 2 ** 23;
const INSPECTED_GROWTH = 4;
/** `cost` assembles no local matrices with more entries, which only a large product of variable matrices gives. */
const MOST_LOCAL_ENTRIES = 2 ** 26;

/** What G is made from. */
interface Chain extends Links {
  readonly order: Int32Array;
}

/** A function that gives what `make` returns, and calls it only the first time. */
function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

export class SparseMatrices {
  private readonly slopeParts: LocalPart[];
  private readonly curvatureParts: LocalPart[];
  private readonly chainsJacobian: boolean;
  private readonly chainsHessian: boolean;
  private knownGradientPattern: GradientPattern | null = null;
  private slopesPoint = -1;
  private rowsPoint = -1;
  private rowsParameters = -1;
  private hessianParameters = -1;

  constructor(
    stages: readonly Stage[],
    private readonly denseRows: DenseRows,
    private readonly workspace: Workspace,
  ) {
    const active = stages.filter(({ role }) => role !== PASSIVE);
    this.curvatureParts = active.flatMap(({ curvatures }) => curvatures ?? []);
    this.chainsHessian = active.some((stage) => stage.curvatures !== null && stage.readsIntermediates);
    this.chainsJacobian =
      active.some((stage) => stage.role === FEEDS_ROWS && stage.readsIntermediates) || denseRows.addsToRows;
    const isNeeded = ({ role }: Stage): boolean =>
      (role & FEEDS_ROWS) !== 0 || (this.chainsHessian && role !== FEEDS_OBJECTIVE);
    this.slopeParts = active.filter(isNeeded).map(({ slopes }) => slopes);
  }

  private readonly slopes = once(() => new LocalMatrix(this.slopeParts, this.denseRows.endId, this.workspace));

  private readonly curvatures = once(
    () => new LocalMatrix(this.curvatureParts, this.workspace.layout.slotCount, this.workspace),
  );

  private readonly chain = once((): Chain => {
    const links = { layout: this.workspace.layout, pattern: this.slopes().pattern, denseRows: this.denseRows };
    return { ...links, order: neededSlots(links, this.curvatures().pattern, this.chainsJacobian) };
  });

  private readonly rows = once(() => {
    const pattern = this.gradientPattern(Infinity) as GradientPattern;
    return new GradientRows(this.chain(), this.slopes(), this.chain().order, pattern);
  });

  private readonly panelShape = once((): PanelShape | null => {
    const pattern = this.gradientPattern(Infinity) as GradientPattern;
    return choosePanel(this.curvatures().pattern, pattern, this.workspace.layout.variableCount);
  });

  private readonly chainedHessian = once(
    () => new ChainedHessian(this.curvatures(), this.rows(), this.workspace.layout.variableCount, this.panelShape()),
  );

  readonly jacobianPattern = once((): Pattern => {
    const { firstRow, objective } = this.workspace.layout;
    if (!this.chainsJacobian) return linesOf(this.slopes().pattern, firstRow, objective);
    const { begin, end, index } = this.gradientPattern(Infinity) as GradientPattern;
    const start = new Int32Array(objective - firstRow + 1);
    for (let slot = firstRow; slot < objective; slot++) start[slot - firstRow + 1] = end[slot] - begin[firstRow];
    return { start, index: index.subarray(begin[firstRow]) };
  });

  private readonly jacobianValues = once((): Float64Array => {
    const { length } = this.jacobianPattern().index;
    if (!this.chainsJacobian) return this.slopes().values.subarray(0, length);
    return this.rows().values.subarray(this.rows().values.length - length);
  });

  readonly hessianPattern = once((): Pattern => {
    const { variableCount } = this.workspace.layout;
    return this.chainsHessian ? this.chainedHessian().pattern : linesOf(this.curvatures().pattern, 0, variableCount);
  });

  readonly cost = once((): SparseCost => {
    const { variableCount, rowCount, firstRow, objective } = this.workspace.layout;
    const slopeCount = entryCount(this.slopeParts);
    const curvatureCount = entryCount(this.curvatureParts);
    const localFlops = FLOPS_PER_LOCAL_ENTRY * (slopeCount + curvatureCount);
    const [fullJacobian, fullHessian] = [rowCount * variableCount, triangle(variableCount)];
    if (slopeCount + curvatureCount > MOST_LOCAL_ENTRIES) {
      return { jacobianEntries: fullJacobian, hessianEntries: fullHessian + curvatureCount, hessianFlops: localFlops };
    }
    const curvatures = this.curvatures().pattern;
    const local = {
      jacobianEntries: this.slopes().pattern.start[objective],
      hessianEntries: curvatures.index.length,
      hessianFlops: localFlops,
    };
    if (!this.chainsJacobian && !this.chainsHessian) return local;
    const size = variableCount + slopeCount + this.denseRows.entryCount;
    const rows = this.gradientPattern(INSPECTED_ENTRIES + INSPECTED_GROWTH * size);
    if (rows === null) return roughCost(this.chain(), this.chain().order, curvatures);
    const hessian = hessianCost(curvatures, rows, variableCount, this.panelShape());
    return {
      jacobianEntries: this.chainsJacobian ? rows.index.length - rows.begin[firstRow] : local.jacobianEntries,
      hessianEntries: hessian.hessianEntries,
      hessianFlops: localFlops + 2 * rows.index.length + hessian.hessianFlops,
    };
  });

  jacobian(out: Float64Array): void {
    if (this.chainsJacobian) this.refreshRows();
    else this.refreshSlopes();
    out.set(this.jacobianValues());
  }

  /** The workspace must hold the weights. */
  hessian(out: Float64Array): void {
    const { layout, weight, parameterVersion } = this.workspace;
    const curvatures = this.curvatures();
    curvatures.refresh(weight[layout.objective]);
    if (!this.chainsHessian) {
      out.set(curvatures.values);
      return;
    }
    this.refreshRows();
    this.chainedHessian().write(out, this.hessianParameters !== parameterVersion);
    this.hessianParameters = parameterVersion;
  }

  private gradientPattern(limit: number): GradientPattern | null {
    this.knownGradientPattern ??= findGradientPattern(this.chain(), this.chain().order, limit);
    return this.knownGradientPattern;
  }

  private refreshSlopes(): void {
    if (this.slopesPoint === this.workspace.pointVersion) return;
    this.slopesPoint = this.workspace.pointVersion;
    this.slopes().refresh(1);
  }

  private refreshRows(): void {
    const { pointVersion, parameterVersion } = this.workspace;
    if (this.rowsPoint === pointVersion) return;
    this.refreshSlopes();
    this.rows().refresh(this.rowsParameters !== parameterVersion);
    this.rowsPoint = pointVersion;
    this.rowsParameters = parameterVersion;
  }
}

/** The lines from `first` up to `end` of a pattern that has nothing before them. */
function linesOf({ start, index }: Pattern, first: number, end: number): Pattern {
  return { start: start.subarray(first, end + 1), index: index.subarray(0, start[end]) };
}
