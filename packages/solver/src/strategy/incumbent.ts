// The best point of a solve that has no optimal one yet: the best feasible point, or else the least violated.
import type { Assessment, Checked, OptimalityCheck } from "../check/optimality-check";
import type { Observer } from "../methods/monitor";
import type { Estimate } from "../problem/program";
import type { Position, ScaledProblem } from "../problem/scaled-problem";

export class Incumbent implements Observer {
  /** The best point that the check has seen. */
  checked: Checked | undefined;
  private violation = Number.POSITIVE_INFINITY;
  private objective = Number.POSITIVE_INFINITY;

  /** `iterate` is a buffer for the best iterate by violation and objective alone, which is cheap to keep at every step. */
  constructor(
    private readonly problem: ScaledProblem,
    private readonly iterate: Estimate,
    private readonly tolerance: number,
  ) {}

  /** Whether the check has passed a point as feasible. */
  get isFeasible(): boolean {
    return this.checked !== undefined && this.checked.assessment.infeasibility <= this.tolerance;
  }

  /** Whether that point is also stationary in the user's units. */
  get isStationary(): boolean {
    return this.isFeasible && (this.checked as Checked).assessment.optimality <= this.tolerance;
  }

  /** Whether any iterate has looked feasible. */
  get seemsFeasible(): boolean {
    return this.violation <= this.tolerance;
  }

  /** Enters the start, with its unscaled rows, as the first candidate. */
  begin(x: Float64Array, userObjective: number, rows: Float64Array): void {
    const { problem } = this;
    const y = this.iterate.multipliers;
    problem.scales.scaleRows(rows, y);
    const violation = problem.userViolation(x, y);
    this.observe({ x, y: y.fill(0), constraints: rows, userObjective }, violation);
  }

  observe(position: Position, violation: number): void {
    const objective = this.problem.program.sense * position.userObjective;
    if (!this.precedes(violation, objective, this.violation, this.objective)) return;
    this.violation = violation;
    this.objective = objective;
    this.iterate.x.set(position.x);
    this.problem.unscaleMultipliers(position.y, this.iterate.multipliers);
  }

  offer(point: Checked): void {
    if (!this.checked || this.outranks(point.assessment, this.checked.assessment)) this.checked = point;
  }

  /** Whether a feasible point has been checked whose objective is clearly better than that of `point`. */
  isBetterThan({ assessment }: Checked): boolean {
    const gain =
      this.problem.program.sense * (assessment.objective - (this.checked?.assessment.objective ?? Number.NaN));
    return (
      this.isFeasible &&
      gain > this.tolerance * Math.max(Math.abs(assessment.objective), this.tolerance * this.problem.objectiveSize)
    );
  }

  /** Lets the best iterate compete with the points that were checked along the way, and returns the winner. */
  best(check: OptimalityCheck): Checked {
    this.offer(check.examine({ x: this.iterate.x.slice(), multipliers: this.iterate.multipliers.slice() }));
    return this.checked as Checked;
  }

  /** A point that is feasible and stationary in the user's units beats the rest. */
  private outranks(a: Assessment, b: Assessment): boolean {
    const first = Math.max(a.infeasibility, a.optimality) <= this.tolerance;
    if (first !== Math.max(b.infeasibility, b.optimality) <= this.tolerance) return first;
    const { sense } = this.problem.program;
    return this.precedes(a.infeasibility, sense * a.objective, b.infeasibility, sense * b.objective);
  }

  /** Among feasible points the lower objective comes first, and otherwise the lower violation. */
  private precedes(violation: number, objective: number, otherViolation: number, otherObjective: number): boolean {
    const bothFeasible = Math.max(violation, otherViolation) <= this.tolerance;
    return bothFeasible ? objective <= otherObjective : violation < otherViolation;
  }
}
