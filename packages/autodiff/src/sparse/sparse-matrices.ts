// J and H as sparse matrices: the stages' local derivatives, chained where they involve intermediates.
import { once } from "@softwall/model";
import type { Pattern, SparseCost } from "../evaluator";
import { FEEDS_OBJECTIVE, FEEDS_ROWS, PASSIVE } from "../portable/codes";
import { triangle } from "../portable/cost";
import type { LocalPart, Stage, Workspace } from "../stages/stage";
import { Chain } from "./chain";
import type { DenseRows } from "./dense-rows";
import { entryCount, LocalMatrix } from "./local-matrix";

/** Roughly the operations behind one local derivative. */
const FLOPS_PER_LOCAL_ENTRY = 10;
/** `cost` assembles no local matrices with more entries, which would take over a gigabyte. */
const MOST_LOCAL_ENTRIES = 2 ** 26;

export class SparseMatrices {
  private readonly slopeParts: LocalPart[];
  private readonly curvatureParts: LocalPart[];
  private readonly chainsJacobian: boolean;
  private readonly chainsHessian: boolean;
  private slopesPoint = -1;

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

  private readonly slopes = once(() => new LocalMatrix(this.slopeParts, this.denseRows.endId, false, this.workspace));

  private readonly curvatures = once(
    () => new LocalMatrix(this.curvatureParts, this.workspace.layout.slotCount, true, this.workspace),
  );

  private readonly chain = once(
    () => new Chain(this.slopes(), this.curvatures(), this.denseRows, this.workspace, this.chainsJacobian),
  );

  readonly jacobianPattern = once((): Pattern => {
    const { firstRow, objective } = this.workspace.layout;
    return this.chainsJacobian ? this.chain().jacobianPattern() : linesOf(this.slopes().pattern, firstRow, objective);
  });

  private readonly rowSlopes = once(() => this.slopes().values.subarray(0, this.jacobianPattern().index.length));

  readonly hessianPattern = once((): Pattern => {
    const { variableCount } = this.workspace.layout;
    return this.chainsHessian ? this.chain().hessianPattern() : linesOf(this.curvatures().pattern, 0, variableCount);
  });

  readonly cost = once((): SparseCost => {
    const { variableCount, rowCount } = this.workspace.layout;
    const localCount = entryCount(this.slopeParts) + entryCount(this.curvatureParts);
    const localFlops = FLOPS_PER_LOCAL_ENTRY * localCount;
    if (localCount > MOST_LOCAL_ENTRIES) {
      const hessianEntries = triangle(variableCount) + localCount;
      return { jacobianEntries: rowCount * variableCount, hessianEntries, hessianFlops: localFlops };
    }
    const chained = this.chainsJacobian || this.chainsHessian ? this.chain().cost() : null;
    return {
      jacobianEntries: chained && this.chainsJacobian ? chained.jacobianEntries : this.jacobianPattern().index.length,
      hessianEntries: chained?.hessianEntries ?? this.hessianPattern().index.length,
      hessianFlops: localFlops + (chained?.hessianFlops ?? 0),
    };
  });

  jacobian(out: Float64Array): void {
    this.refreshSlopes();
    if (this.chainsJacobian) this.chain().jacobian(out);
    else out.set(this.rowSlopes());
  }

  /** The workspace must hold the weights. */
  hessian(out: Float64Array): void {
    const { layout, weight } = this.workspace;
    const curvatures = this.curvatures();
    const changed = curvatures.refresh(weight[layout.objective]);
    if (this.chainsHessian) {
      this.refreshSlopes();
      this.chain().hessian(out, changed || this.slopes().movingPositions.length > 0);
    } else out.set(curvatures.values);
  }

  private refreshSlopes(): void {
    if (this.slopesPoint === this.workspace.pointVersion) return;
    this.slopesPoint = this.workspace.pointVersion;
    this.slopes().refresh(1);
  }
}

/** The lines from `first` up to `end` of a pattern that has nothing before them. */
function linesOf({ start, index }: Pattern, first: number, end: number): Pattern {
  return { start: start.subarray(first, end + 1), index: index.subarray(0, start[end]) };
}
