// K = [H, Jᵀ; J, 0] at a solution, over its free variables and active rows, on the solver's own matrix and factor.
import {
  addScaled,
  DECOUPLED,
  type Estimate,
  largest,
  type NewtonSystem,
  type ScaledProblem,
  scale,
  type Workspace,
} from "@softwall/solver";

/**
 * The factor is of K + R, where R = diag(D, −E) keeps it regular if the solution or its multipliers are not unique.
 * D is the first of these shares of each variable's curvature that gives a minimum's inertia. The later ones are for
 * a curved valley of solutions, along which a point that passes the check can curve down a little.
 */
const SHARES = [1e-12, 1e-8, 1e-5];

/** E, the dual regularisation, falls by `E_FALL` while it hides rows that are ill conditioned but not redundant. */
const FIRST_E = 1e-11;
const E_FALL = 1e-4;

/** Rows whose gradients cancel to this share are redundant, as far as the accuracy of the point can tell. */
const REDUNDANT = 1e-8;

/**
 * A limit is active if its multiplier exceeds its slack less the reach. So one that is only weakly active is left out
 * at first. If that leaves a direction that curves down, the limit is what makes the point a minimum, and is held.
 */
const REACHES = [-1e-10, 1e-4];

/**
 * A steeply curved variable, as in x·log x, can rest very near its bound without being held by it. A multiplier below
 * this may then be what the barrier left behind, and counts only if it could move the variable as far as the bound.
 */
const FAINT_MULTIPLIER = 1e-3;

/** A series of corrections that falls more slowly than this has met a direction in which K is next to singular. */
const SLOW = 0.1;

/** A correction this small, beside the solution, is below the accuracy of the point itself. */
const NEGLIGIBLE = 1e-9;
const MAX_CORRECTIONS = 30;

/** A positive multiplier belongs to the upper limit. */
function isActive(
  value: number,
  multiplier: number,
  lower: number,
  upper: number,
  unit: number,
  reach: number,
): boolean {
  const excess = Math.max(multiplier * unit - (upper - value) / unit, -multiplier * unit - (value - lower) / unit);
  return lower === upper || excess + reach > 0;
}

function singular(): Error {
  return new RangeError(
    "The solution cannot be differentiated, because its optimality conditions are singular. " +
      "Remove redundant constraints, add a small quadratic term to the objective, or solve with a tighter tolerance.",
  );
}

/** Vectors hold the variables and then the rows. A factor lasts until the workspace is next used. */
class ActiveSetSystem {
  /** What `solve` solves for, in the user's units. The caller fills it before each call. */
  readonly right: Float64Array;
  private readonly problem: ScaledProblem;
  private readonly solution: Float64Array;
  private readonly term: Float64Array;
  private readonly next: Float64Array;
  private readonly work: Float64Array;
  /** −(∇f + Jᵀy) while the factor is made, and afterwards a work vector over the variables. */
  private readonly boundMultipliers: Float64Array;
  private readonly rows: Float64Array;
  private readonly y: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly system: NewtonSystem,
  ) {
    this.problem = workspace.problem;
    const { size, rowCount } = this.problem;
    const whole = (): Float64Array => new Float64Array(size + rowCount);
    [this.right, this.solution, this.term, this.next, this.work] = [whole(), whole(), whole(), whole(), whole()];
    this.boundMultipliers = new Float64Array(size);
    this.rows = new Float64Array(rowCount);
    this.y = new Float64Array(rowCount);
  }

  /** `start` is the model's, and tells the variables' units. */
  factorAt(solution: Estimate, start: Float64Array): void {
    const { problem, system, boundMultipliers, y } = this;
    this.scaleAt(solution.x, start);
    problem.evaluate(solution.x, this.rows);
    problem.gradient(boundMultipliers);
    problem.scaleMultipliers(solution.multipliers, y);
    system.matrix.loadJacobian();
    system.matrix.entries.addJacobianTransposeProduct(boundMultipliers, y, boundMultipliers);
    scale(boundMultipliers, -1);
    // Nothing here is counted or timed.
    system.begin({ factorizations: 0, outOfTime: () => false }, true);
    if (!REACHES.some((reach) => SHARES.some((share) => this.tryFactor(solution, reach, share)))) throw singular();
  }

  /** K⁺·right. Parts that K cannot produce are dropped, as a pseudo-inverse drops them. */
  solve(): Float64Array {
    const { problem, system, right, solution } = this;
    const { size, objectiveScale, rowScale } = problem;
    const { diagonal } = system;
    for (let i = 0; i < right.length; i++) {
      right[i] = diagonal[i] === DECOUPLED ? 0 : right[i] * (i < size ? objectiveScale : rowScale[i - size]);
    }
    this.solveRegularised(right, solution);
    while (!this.removeRegularisation()) {
      for (let i = size; i < diagonal.length; i++) if (diagonal[i] !== DECOUPLED) diagonal[i] *= E_FALL;
      if (!system.factor(0)) throw singular();
      this.solveRegularised(right, solution);
    }
    const multipliers = solution.subarray(size);
    problem.unscaleMultipliers(multipliers, multipliers);
    return solution;
  }

  /** Scales the problem afresh, so that nothing depends on which solve last used the workspace. */
  private scaleAt(x: Float64Array, start: Float64Array): void {
    const { problem, magnitudes } = this.workspace;
    // The variables that stand for kinks follow the model's own, and have no start that says anything of their units.
    const chosen = this.boundMultipliers.fill(1);
    chosen.set(start);
    this.workspace.reset();
    magnitudes.estimateVariables(chosen);
    magnitudes.sizeFunctions(x);
    problem.rescale();
    problem.measureUnits(x);
  }

  private tryFactor({ x, multipliers }: Estimate, reach: number, share: number): boolean {
    const { problem, system, boundMultipliers, rows, y } = this;
    const { size, lower, upper, rowLower, rowUpper, unit } = problem;
    const { matrix, diagonal } = system;
    problem.scaleMultipliers(multipliers, y);
    for (let j = 0; j < y.length; j++) {
      const isHeld = isActive(rows[j], y[j], rowLower[j], rowUpper[j], 1, reach);
      diagonal[size + j] = isHeld ? FIRST_E : DECOUPLED;
      if (!isHeld) y[j] = 0;
    }
    matrix.loadHessian(y);
    for (let i = 0; i < size; i++) {
      const curvature = Math.abs(matrix.entries.hessianDiagonal[i]);
      const metric = 1 / (unit[i] * unit[i]);
      const isFaint = Math.abs(boundMultipliers[i]) * unit[i] < FAINT_MULTIPLIER;
      const length = isFaint ? 1 / Math.sqrt(Math.max(curvature, metric)) : unit[i];
      const isHeld = isActive(x[i], boundMultipliers[i], lower[i], upper[i], length, reach);
      diagonal[i] = isHeld ? DECOUPLED : share * Math.min(curvature || metric, metric);
    }
    return system.factor(0);
  }

  private solveRegularised(right: Float64Array, out: Float64Array): void {
    const { diagonal } = this.system;
    this.system.solve(right, out);
    for (let i = 0; i < out.length; i++) if (diagonal[i] === DECOUPLED) out[i] = 0;
  }

  /**
   * T = (K + R)⁻¹R is the identity on the null space of K, and small elsewhere. So w − Tw has lost its part in that
   * space, and once that part is gone, w + Tw + T²w + … solves the system without R. It returns false if E is too
   * large for that.
   */
  private removeRegularisation(): boolean {
    const { solution, term, next } = this;
    this.applyT(solution, term);
    for (let step = 0; step < MAX_CORRECTIONS && this.norm(term) > NEGLIGIBLE * this.norm(solution); step++) {
      this.applyT(term, next);
      const ratio = this.norm(next) / this.norm(term);
      if (ratio > SLOW && this.isHiddenByE(next)) return false;
      const isNull = ratio > 1 / 2;
      addScaled(solution, solution, isNull ? -1 : 1, term);
      if (isNull) this.applyT(solution, term);
      else term.set(next);
    }
    return true;
  }

  /** Whether `w` is mostly multipliers, of rows that are nearly dependent but not redundant. */
  private isHiddenByE(w: Float64Array): boolean {
    const { size, unit } = this.problem;
    const { diagonal, matrix } = this.system;
    const multipliers = w.subarray(size);
    if (this.norm(w.subarray(0, size)) > SLOW * this.norm(w)) return false;
    const combination = this.boundMultipliers.fill(0);
    matrix.entries.addJacobianTransposeProduct(combination, multipliers, combination);
    const least = REDUNDANT * largest(multipliers);
    return combination.some((each, i) => diagonal[i] !== DECOUPLED && Math.abs(each) * unit[i] > least);
  }

  private applyT(w: Float64Array, out: Float64Array): void {
    const { work, problem, system } = this;
    for (let i = 0; i < w.length; i++) work[i] = (i < problem.size ? w[i] : -w[i]) * system.diagonal[i];
    this.solveRegularised(work, out);
  }

  /** √(wᵀ|R|w), which weighs variables and multipliers alike whatever their units. */
  private norm(w: Float64Array): number {
    const { diagonal } = this.system;
    let squares = 0;
    for (let i = 0; i < w.length; i++) squares += diagonal[i] * w[i] * w[i];
    return Math.sqrt(squares);
  }
}

const systems = new WeakMap<Workspace, ActiveSetSystem>();

/** Each workspace has one, so that a batch of solutions shares its arrays. */
export function activeSetSystemOf(workspace: Workspace): ActiveSetSystem {
  const known = systems.get(workspace);
  if (known) return known;
  const factored = workspace.factored(false);
  if (!factored) {
    throw new RangeError(
      "The solution cannot be differentiated, because the model is too large to factor. " +
        "Only objectiveGradient works without a factor.",
    );
  }
  const system = new ActiveSetSystem(workspace, factored.system);
  systems.set(workspace, system);
  return system;
}
