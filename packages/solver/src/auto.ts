// `method: "auto"`: which variant runs, from where, and what is tried when it fails.
import { LINEAR, Penalty } from "@softwall/penalty";
import { algorithmA, type Ending, type Steps } from "./algorithm-a";
import { seekFeasibility } from "./feasibility";
import { InteriorRounds, type Opening } from "./interior/rounds";
import { K } from "./knobs";
import { ProjectedRounds } from "./projected/rounds";
import type { Run } from "./run";
import { definedStart, displaced } from "./starting-point";
import type { Factored, Workspace } from "./workspace";

/** What the attempts showed, apart from the best point, which the run keeps. */
export interface Findings {
  /** A point of locally least violation, where that is not zero. */
  leastViolated?: Float64Array;
  /** A feasible point far along a path on which the objective falls without end. */
  runaway?: Float64Array;
  /** Whether any attempt ran off to infinity. */
  diverged: boolean;
}

const COLD: Opening = {
  mu: K.mu0,
  firmness: K.kappa,
  margin: K.push,
  leastForce: K.leastForce ?? 1e-6,
  patience: K.patience ?? 1000,
};
const SOFT: Opening = { ...COLD, mu: 1, firmness: 10, leastForce: 100 };
const WARM: Opening = { ...COLD, mu: 1e-4, margin: 1e-4, firmness: 1e4 };

export class Auto {
  readonly findings: Findings = { diverged: false };
  private last: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly run: Run,
    private readonly start: Float64Array,
    private readonly multipliers: Float64Array | undefined,
  ) {
    this.last = start;
  }

  *solve(): Steps<void> {
    const { workspace, run, start, multipliers } = this;
    const matrixFree = run.settings.matrixFree ?? (run.settings.executor ? true : undefined);
    let factored = matrixFree ? undefined : workspace.factored(matrixFree === undefined);
    if (!factored) {
      if (yield* this.conclude(yield* this.projected(start, multipliers), undefined)) return;
      factored = matrixFree ? undefined : workspace.factored(false);
      if (!factored) return;
    }
    factored.system.begin(run, false);
    if (multipliers && (yield* this.warm(factored, multipliers))) return;
    const attempts: (() => Steps<Ending>)[] = [
      () => this.interior(factored, COLD, start),
      () => this.interior(factored, SOFT, start),
      () => this.projected(start, undefined, factored),
      () => this.interior(factored, COLD, this.perturbed(0.1, 2)),
      () => this.interior(factored, COLD, this.perturbed(1, 3)),
      () => this.interior(factored, SOFT, this.perturbed(1, 4)),
      () => this.interior(factored, COLD, this.perturbed(3, 5)),
    ];
    for (const [index, attempt] of attempts.slice(K.from ?? 0, K.attempts).entries()) {
      if (index > 0) {
        factored.system.begin(run, true);
        this.rescaleAt(start);
      }
      if (K.trace) console.log("attempt", index);
      if (yield* this.conclude(yield* attempt(), factored)) return;
    }
  }

  private rescaleAt(x: Float64Array): void {
    this.workspace.magnitudes.sizeFunctions(x);
    this.workspace.problem.rescale();
  }

  private perturbed(radius: number, move: number): Float64Array {
    const { problem } = this.workspace;
    return definedStart(problem, displaced(problem, this.start, radius, move)) ?? this.start;
  }

  private *warm(factored: Factored, multipliers: Float64Array): Steps<boolean> {
    const { run, start } = this;
    const y = new Float64Array(multipliers.length);
    this.workspace.problem.scaleMultipliers(multipliers, y);
    const penalty = new Penalty(LINEAR, 1, 1, 1);
    if (yield* factored.finish.attempt(run, { x: start, y }, penalty, 8)) return true;
    const ending = yield* this.interior(factored, WARM, start, multipliers);
    return run.solved || ending === "interrupted";
  }

  private *interior(
    factored: Factored,
    opening: Opening,
    start: Float64Array,
    multipliers?: Float64Array,
  ): Steps<Ending> {
    const rounds = new InteriorRounds(factored.interior, factored.finish, this.run, opening);
    this.last = start;
    if (!rounds.begin(start, multipliers)) return "stalled";
    const ending = yield* algorithmA(rounds);
    const { iterate } = factored.interior;
    if (ending !== "converged") {
      this.run.judge(iterate);
      this.last = iterate.x.slice();
      this.lastMultipliers = new Float64Array(iterate.y.length);
      this.workspace.problem.unscaleMultipliers(iterate.y, this.lastMultipliers);
    }
    return ending;
  }
  private lastMultipliers: Float64Array | undefined;

  private *projected(start: Float64Array, multipliers?: Float64Array, factored?: Factored): Steps<Ending> {
    const rounds = new ProjectedRounds(this.workspace.problem, this.run, start, multipliers, factored);
    const ending = yield* algorithmA(rounds);
    if (ending !== "converged") this.run.judge(rounds.minimiser);
    this.last = rounds.minimiser.x;
    this.lastMultipliers = undefined;
    return ending;
  }

  /** Follows up an attempt, and returns whether the solve is over. */
  private *conclude(ending: Ending, factored: Factored | undefined): Steps<boolean> {
    const { run, workspace, findings } = this;
    const { problem } = workspace;
    for (let revival = 0; ; revival++) {
      if (K.trace) console.log("ending", ending, run.best?.assessment);
      if (run.solved || run.limit) return true;
      if (ending === "diverged") {
        findings.diverged = true;
        const far = this.last;
        if (!run.hasFeasible) {
          const search = yield* seekFeasibility(problem, run, this.start, factored?.interior);
          if (search.found === "infeasible") findings.leastViolated = search.x;
        }
        if (!run.hasFeasible || !workspace.check.holdsFarOut(far, run.settings.tolerance)) return false;
        findings.runaway = far;
        return true;
      }
      if (revival >= (K.revivals ?? 2)) return false;
      let from = this.last;
      if (workspace.check.assess(from, workspace.scratch.spare).strictViolation > run.settings.tolerance) {
        const search = yield* seekFeasibility(problem, run, from, factored?.interior);
        if (search.found === "infeasible") {
          findings.leastViolated = search.x;
          return false;
        }
        if (run.solved || run.limit) return true;
        from = search.x;
        this.lastMultipliers = undefined;
      }
      if (!factored) return false;
      this.rescaleAt(from);
      factored.system.begin(run, true);
      ending = yield* this.interior(factored, WARM, from, this.lastMultipliers);
    }
  }
}
