// K = [H, Jᵀ; J, 0] at a solution, over its free variables and active rows, on the solver's own matrix and factor.
import { DECOUPLED, type NewtonSystem } from "../newton/newton-system";
import type { Estimate } from "../program";
import type { ScaledProblem } from "../scaled-problem";
import { addScaled, largest } from "../vector";
import type { Workspace } from "../workspace";

/**
 * The factor is of K + R, where R = diag(D, −E) keeps it regular if the solution or its multipliers are not unique.
 * D is the first of these shares of each variable's curvature that gives a minimum's inertia. The later ones are for
 * a curved valley of solutions, along which a point that passes the check can curve down a little.
 */
const SHARES = [1e-12, 1e-8, 1e-5];

/** E. It falls by `GIVE_FALL` for as long as it hides rows that are ill conditioned, and not redundant. */
const FIRST_GIVE = 1e-11;
const GIVE_FALL = 1e-4;

/** Rows whose gradients cancel to this share are redundant, as far as the accuracy of the point can tell. */
const REDUNDANT = 1e-8;

/**
 * A limit is active if its force exceeds its distance less the reach. So one that is touched without force is let go
 * at first. If that leaves a direction that curves down, the limit is what makes the point a minimum, and is held.
 */
const REACHES = [-1e-10, 1e-4];

/** A series of corrections that falls more slowly than this has met a direction in which K is next to singular. */
const SLOW = 0.1;

/** A correction this small, beside the solution, is below the accuracy of the point itself. */
const NEGLIGIBLE = 1e-9;
const MAX_CORRECTIONS = 30;

/** A positive force presses upward. */
function isActive(value: number, force: number, lower: number, upper: number, unit: number, reach: number): boolean {
  const pressure = Math.max(force * unit - (upper - value) / unit, -force * unit - (value - lower) / unit);
  return lower === upper || pressure + reach > 0;
}

function singular(): Error {
  return new RangeError(
    "The solution cannot be differentiated, because its optimality conditions are singular. " +
      "Remove redundant constraints, add a small quadratic term to the objective, or solve with a tighter tolerance.",
  );
}

/** It is valid until the workspace is next used. Vectors hold the variables and then the rows, in the user's units. */
export class ActiveSetSystem {
  private readonly problem: ScaledProblem;
  private readonly system: NewtonSystem;

  /** `start` is the model's, and tells the variables' units. */
  constructor(workspace: Workspace, start: Float64Array, solution: Estimate) {
    const system = workspace.factored(false)?.system;
    if (!system) {
      throw new RangeError(
        "The solution cannot be differentiated, because the model is too large to factor. " +
          "Only objectiveGradient works without a factor.",
      );
    }
    this.problem = workspace.problem;
    this.system = system;
    scaleAt(workspace, start, solution.x);
    if (!this.factorAt(solution)) throw singular();
  }

  /** K⁺·right. Parts that K cannot produce are dropped, as a pseudo-inverse drops them. */
  solve(right: Float64Array): Float64Array {
    const { size, objectiveScale, rowScale } = this.problem;
    const { diagonal } = this.system;
    const scaled = right.map((value, i) =>
      diagonal[i] === DECOUPLED ? 0 : value * (i < size ? objectiveScale : rowScale[i - size]),
    );
    let solution = this.solveRegularised(scaled);
    while (!this.removeRegularisation(solution)) {
      for (let i = size; i < diagonal.length; i++) if (diagonal[i] !== DECOUPLED) diagonal[i] *= GIVE_FALL;
      if (!this.system.factor(0)) throw singular();
      solution = this.solveRegularised(scaled);
    }
    this.problem.unscaleMultipliers(solution.subarray(size), solution.subarray(size));
    return solution;
  }

  private factorAt({ x, multipliers }: Estimate): boolean {
    const { problem, system } = this;
    const { size, rowCount, lower, upper, rowLower, rowUpper, unit } = problem;
    const { matrix, diagonal } = system;
    const [rows, y, residual] = [rowCount, rowCount, size].map((length) => new Float64Array(length));
    problem.evaluate(x, rows);
    problem.gradient(residual);
    problem.scaleMultipliers(multipliers, y);
    matrix.loadJacobian();
    matrix.addJacobianTransposeProduct(residual, y, residual);
    // Nothing here is counted or timed.
    system.begin({ factorizations: 0, outOfTime: () => false }, true);
    const attempt = (reach: number, share: number): boolean => {
      for (let j = 0; j < rowCount; j++) {
        diagonal[size + j] = isActive(rows[j], y[j], rowLower[j], rowUpper[j], 1, reach) ? FIRST_GIVE : DECOUPLED;
      }
      matrix.loadHessian(y.map((force, j) => (diagonal[size + j] === DECOUPLED ? 0 : force)));
      for (let i = 0; i < size; i++) {
        const curvature = Math.min(Math.abs(matrix.hessianDiagonal[i]) || Infinity, unit[i] ** -2);
        diagonal[i] = isActive(x[i], -residual[i], lower[i], upper[i], unit[i], reach) ? DECOUPLED : share * curvature;
      }
      return system.factor(0);
    };
    return REACHES.some((reach) => SHARES.some((share) => attempt(reach, share)));
  }

  private solveRegularised(right: Float64Array): Float64Array {
    const { diagonal } = this.system;
    const solution = new Float64Array(right.length);
    this.system.solve(right, solution);
    for (let i = 0; i < solution.length; i++) if (diagonal[i] === DECOUPLED) solution[i] = 0;
    return solution;
  }

  /**
   * T = (K + R)⁻¹R is the identity on the null space of K, and small elsewhere. So w − Tw has lost its part in that
   * space, and once that part is gone, w + Tw + T²w + … solves the system without R. It returns false if E is too large
   * for that.
   */
  private removeRegularisation(solution: Float64Array): boolean {
    let term = this.applyT(solution);
    for (let step = 0; step < MAX_CORRECTIONS && this.norm(term) > NEGLIGIBLE * this.norm(solution); step++) {
      const next = this.applyT(term);
      if (this.norm(next) > SLOW * this.norm(term) && this.isHiddenByGive(next)) return false;
      const isNull = this.norm(next) > this.norm(term) / 2;
      addScaled(solution, solution, isNull ? -1 : 1, term);
      term = isNull ? this.applyT(solution) : next;
    }
    return true;
  }

  /** Whether `w` is mostly multipliers, of rows that are nearly dependent but not redundant. */
  private isHiddenByGive(w: Float64Array): boolean {
    const { size, unit } = this.problem;
    const { diagonal, matrix } = this.system;
    const multipliers = w.subarray(size);
    if (this.norm(w.subarray(0, size)) > SLOW * this.norm(w)) return false;
    const force = new Float64Array(size);
    matrix.addJacobianTransposeProduct(force, multipliers, force);
    const least = REDUNDANT * largest(multipliers);
    return force.some((each, i) => diagonal[i] !== DECOUPLED && Math.abs(each) * unit[i] > least);
  }

  private applyT(w: Float64Array): Float64Array {
    const { size } = this.problem;
    const { diagonal } = this.system;
    return this.solveRegularised(w.map((value, i) => (i < size ? value : -value) * diagonal[i]));
  }

  /** √(wᵀ|R|w), which weighs variables and multipliers alike whatever their units. */
  private norm(w: Float64Array): number {
    const { diagonal } = this.system;
    let squares = 0;
    for (let i = 0; i < w.length; i++) squares += diagonal[i] * w[i] * w[i];
    return Math.sqrt(squares);
  }
}

/** Scales the problem at `x`, so that nothing depends on which solve last used the workspace. */
function scaleAt({ problem, magnitudes }: Workspace, start: Float64Array, x: Float64Array): void {
  // The variables that stand for kinks follow the model's own, and have no start that says anything of their units.
  const chosen = new Float64Array(problem.size).fill(1);
  chosen.set(start);
  problem.use(undefined);
  magnitudes.sizeVariables(chosen);
  magnitudes.sizeFunctions(x);
  problem.rescale();
  problem.measureUnits(x);
}
