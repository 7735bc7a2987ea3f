// The points at which black-box functions are called, beside NLopt's COBYLA and its SLSQP with forward differences.
import { solve } from "softwall";
import { BLACK_BOXES, type BlackBox, blackBoxModel } from "../models/black-boxes";
import { atMost, count, digits, geometricMean, markdownTable, type Report, type Row } from "../support/figures";
import { nlopt, type Smooth } from "../support/nlopt";

/** An answer must have the objective and the rows right to this. */
const ACCURACY = 1e-6;
/** A peer gets the loosest of these with which it is that accurate, which a user could not know beforehand. */
const TOLERANCES = [1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-12, 1e-14];
const ROW_TOLERANCE = 1e-8;
const MOST_EVALUATIONS = 20_000;
const STEP = Math.sqrt(Number.EPSILON);

/** Solves a problem and returns the answer, showing `onCall` every point. */
type Solver = (box: BlackBox, onCall: (x: ArrayLike<number>) => void) => ArrayLike<number>;

function isAccurate(
  { objective, optimum, inequalities = [], equalities = [] }: BlackBox,
  x: ArrayLike<number>,
): boolean {
  const errors = [
    Math.abs(objective(x) - optimum) / Math.max(1, Math.abs(optimum)),
    ...inequalities.map((row) => -row(x)),
    ...equalities.map((row) => Math.abs(row(x))),
  ];
  return errors.every((error) => error <= ACCURACY);
}

/** One run of a simulation gives the objective and the rows, so the cost is the number of different points. */
function run(solver: Solver, box: BlackBox): { points: number; isSolved: boolean } {
  const points = new Set<string>();
  const x = solver(box, (point) => points.add(Array.from(point).join()));
  return { points: points.size, isSolved: isAccurate(box, x) };
}

function peer(algorithm: unknown, tolerance: number): Solver {
  return (box, onCall) => {
    const differenced =
      (f: BlackBox["objective"], sign: number): Smooth =>
      (x, gradient) => {
        onCall(x);
        for (let k = 0; gradient && k < x.length; k++) {
          const moved = Array.from(x);
          moved[k] += STEP * Math.max(1, Math.abs(x[k]));
          onCall(moved);
          gradient[k] = (sign * (f(moved) - f(x))) / (moved[k] - x[k]);
        }
        return sign * f(x);
      };
    const optimiser = new nlopt.Optimize(algorithm, box.start.length);
    if (box.lower) optimiser.setLowerBounds(box.lower);
    if (box.upper) optimiser.setUpperBounds(box.upper);
    optimiser.setMinObjective(differenced(box.objective, 1), tolerance);
    for (const row of box.inequalities ?? []) optimiser.addInequalityConstraint(differenced(row, -1), ROW_TOLERANCE);
    for (const row of box.equalities ?? []) optimiser.addEqualityConstraint(differenced(row, 1), ROW_TOLERANCE);
    optimiser.setMaxeval(MOST_EVALUATIONS);
    try {
      return optimiser.optimize(box.start).x;
    } catch {
      // NLopt throws where rounding stops it.
      return box.start;
    }
  };
}

/** There is no count where no tolerance solves the problem. */
function peerPoints(algorithm: unknown, box: BlackBox): number | undefined {
  for (const tolerance of TOLERANCES) {
    const { points, isSolved } = run(peer(algorithm, tolerance), box);
    if (isSolved) return points;
  }
  return undefined;
}

function ourPoints(name: string, box: BlackBox): number {
  const { points, isSolved } = run((problem, onCall) => solve(blackBoxModel(problem, onCall)).x, box);
  if (isSolved) return points;
  throw new Error(`softwall missed the solution of ${name}.`);
}

function rowFor(name: string, ours: readonly number[], theirs: readonly (number | undefined)[]): Row {
  const solved = theirs.filter((points) => points !== undefined);
  const mean = geometricMean(ours.filter((_, k) => theirs[k] !== undefined));
  const ratio = mean / geometricMean(solved);
  const work = `Calls of an \`external\` with no derivatives, geometric mean of ${solved.length} problems`;
  return {
    work,
    ours: digits(mean),
    peer: `nlopt-js ${name}: ${digits(geometricMean(solved))}`,
    ratio,
    target: atMost(ratio, 1),
  };
}

export async function measure(): Promise<Report> {
  await nlopt.ready;
  const boxes = Object.entries(BLACK_BOXES);
  const ours = boxes.map(([name, box]) => ourPoints(name, box));
  const { LN_COBYLA, LD_SLSQP } = nlopt.Algorithm;
  const [cobyla, slsqp] = [LN_COBYLA, LD_SLSQP].map((algorithm) => boxes.map(([, box]) => peerPoints(algorithm, box)));
  const lines = boxes.map(([name], k) => [
    name,
    ...[ours[k], cobyla[k], slsqp[k]].map((points) => (points ? count(points) : "not solved")),
  ]);
  return {
    rows: [rowFor("COBYLA", ours, cobyla), rowFor("SLSQP with differences", ours, slsqp)],
    note: markdownTable(["Problem", "softwall", "COBYLA", "SLSQP"], lines),
  };
}
