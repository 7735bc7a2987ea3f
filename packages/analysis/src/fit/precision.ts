// How well a fit determines each function of its variables. With Z the directions that the active constraints leave,
// and J the residuals' Jacobian, the covariance is s²·Z(ZᵀJᵀJZ)⁺Zᵀ. Only the QR factors of JZ are ever formed.
import type { Solved } from "../solved";
import { activeSetOf, type Linearised } from "./linearise";
import { combine, nullSpace, type SparseVector } from "./null-space";
import { factorQr, norm, type PivotedQr, solveTransposed } from "./pivoted-qr";

/** Columns of length 1 that are dependent to this differ only by the rounding of their derivatives. */
const RANK_TOLERANCE = 1e-12;
/** A smaller miss may be the rounding of the constraints' elimination. */
const LEAST_MISS = 1e-10;
/** With differenced derivatives, the tolerance is this many times their estimated error. */
const DIFFERENCE_MARGIN = 10;
/** A variable within this many of its standard errors of a limit is on it. The other variables are held for this. */
const ON_LIMIT = 1e-3;
/** Residuals below this share of the model's terms are an exact fit, and a term below it has vanished from that fit. */
const EXACT = 1e-8;
/** JZ is dense. These keep it within 400 MB, and its factors within about a minute. */
const MOST_ENTRIES = 5e7;
const MOST_DIRECTIONS = 2000;
const MOST_OPERATIONS = 2e10;

function columnNorms(gradients: readonly SparseVector[], size: number): Float64Array {
  const norms = new Float64Array(size);
  for (const gradient of gradients) for (const [i, slope] of gradient) norms[i] = Math.hypot(norms[i], slope);
  return norms;
}

function checkSize(residuals: number, directions: number): void {
  const entries = residuals * directions;
  if (directions <= MOST_DIRECTIONS && entries <= MOST_ENTRIES && entries * directions <= MOST_OPERATIONS) return;
  throw new RangeError(
    `fitStatistics takes m residuals and p free parameters up to p = ${MOST_DIRECTIONS}, m·p = 5e7 and m·p² = 2e10, ` +
      `and this fit has m = ${residuals} and p = ${directions}. Fix the variables that are not of interest.`,
  );
}

/** The `count` dense columns of JZ, from the rows of J and of Z. */
function reducedJacobian(
  gradients: readonly SparseVector[],
  basis: readonly SparseVector[],
  count: number,
): Float64Array[] {
  const columns = Array.from({ length: count }, () => new Float64Array(gradients.length));
  gradients.forEach((gradient, row) => {
    for (const [k, slope] of combine(gradient, basis)) columns[k][row] = slope;
  });
  return columns;
}

function checkFinite(columnLengths: Float64Array): void {
  if (columnLengths.every(Number.isFinite)) return;
  throw new RangeError(
    "The residuals have no finite derivative at this result. " +
      "Keep the arguments of roots, logarithms and powers away from the edge of their domain.",
  );
}

export class Precision {
  /** The number of independent combinations of the variables that the data determine. */
  readonly rank: number;
  /** Whether each variable is fixed or on a bound. */
  readonly held: readonly boolean[];
  readonly activeRows: number;
  /** The share of the residuals' norm that a further step could remove. It is 0 at a least-squares solution. */
  readonly offset: number;
  /** The residuals' norm. In a fit that is nearly exact, it leaves out what the solve's own tolerance added. */
  readonly misfit: number;
  private readonly basis: readonly SparseVector[];
  /** The length of each column of JZ. */
  private readonly lengths: Float64Array;
  private readonly factors: PivotedQr;
  private readonly tolerance: number;

  constructor(result: Solved, { values, gradients, error }: Linearised) {
    const { x } = result.solution;
    const misfit = norm(values);
    const slopes = columnNorms(gradients, x.length);
    const terms = x.reduce((most, value, i) => Math.max(most, Math.abs(value) * slopes[i] || 0), 0);
    const isExact = misfit <= EXACT * terms;
    const noise = Math.max(misfit, EXACT * terms) / Math.sqrt(values.length);
    const reaches = Array.from(slopes, (slope) => (slope > 0 ? (ON_LIMIT * noise) / slope : undefined));
    const active = activeSetOf(result, reaches);
    const [basis, count] = nullSpace(active.gradients, active.held);
    checkSize(values.length, count);

    // In an exact fit of c·exp(bt) with c = 0, rounding would give b a slope and the residuals a size, and so b an error.
    const { scale, start } = result.data;
    const sizeOf = (i: number): number => scale?.[i] || Math.max(Math.abs(x[i]), Math.abs(start[i]) || 1);
    const seen = basis.map(
      (row, i): SparseVector => (isExact && slopes[i] * sizeOf(i) <= EXACT * terms ? new Map() : row),
    );
    const columns = reducedJacobian(gradients, seen, count);
    this.lengths = Float64Array.from(columns, norm);
    checkFinite(this.lengths);
    const scaled = columns.map((column, k) => column.map((slope) => slope / (this.lengths[k] || 1)));
    this.tolerance = Math.max(RANK_TOLERANCE, DIFFERENCE_MARGIN * Math.max(error, active.error));
    this.factors = factorQr(scaled, values, this.tolerance);
    this.basis = basis;
    this.rank = this.factors.rank;
    this.held = active.held;
    this.activeRows = active.gradients.length;
    this.offset = isExact || misfit === 0 ? 0 : this.factors.explained / misfit;
    this.misfit = isExact ? this.factors.unexplained : misfit;
  }

  /**
   * For a function with this gradient, the w whose products with other functions' are their covariances at s = 1. There
   * is none if the function changes along a direction that leaves the residuals as they are.
   */
  whiten(gradient: SparseVector): Float64Array | undefined {
    const scaled = new Float64Array(this.lengths.length);
    for (const [k, slope] of combine(gradient, this.basis)) {
      if (this.lengths[k] === 0) return undefined;
      scaled[k] = slope / this.lengths[k];
    }
    const [w, miss] = solveTransposed(this.factors, scaled);
    // An error in J that is within the tolerance could cause a miss of that share of ‖w‖.
    return miss > Math.max(LEAST_MISS, this.tolerance) * norm(w) ? undefined : w;
  }
}
