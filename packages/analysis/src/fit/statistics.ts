// Standard errors, covariances and confidence intervals of a least-squares fit.
import {
  counted,
  describeValue,
  elementName,
  MAX_ELEMENTS,
  nest,
  type Operand,
  type RankOf,
  sizeOf,
  type Value,
} from "@softwall/model";
import { listed } from "@softwall/pipeline";
import type { Solved } from "../solved";
import { linearise } from "./linearise";
import { dot, norm } from "./pivoted-qr";
import { Precision } from "./precision";
import { criticalValue } from "./student";

/** The rank of a covariance, where TypeScript can tell it. */
type Doubled<Rank extends number> = [Rank] extends [0] ? 0 : [Rank] extends [1] ? 2 : number;

/** The uncertainty of a fit. An `expression` is a variable, an array of them, or any function of the variables. */
export interface FitStatistics {
  /** The number of residuals, less the number of independent parameters that they determine. */
  readonly degreesOfFreedom: number;
  /** s, the estimate of the noise in one residual. It is Infinity if there are no degrees of freedom. */
  readonly residualStandardError: number;
  /** The elements of variables that the data do not determine, by name. */
  readonly undetermined: readonly string[];
  /** What the data determine, and any reason to doubt the errors. */
  readonly message: string;
  /** In the expression's shape. It is Infinity where the data do not determine the value. */
  standardError<T extends Operand>(expression: T): Value<RankOf<T>>;
  /** In the expression's shape, twice over. An undetermined element has the variance Infinity, and covariances NaN. */
  covariance<T extends Operand>(expression: T): Value<Doubled<RankOf<T>>>;
  /** The confidence interval of each element by itself, from Student's t. `level` is 0.95 by default. */
  interval<T extends Operand>(expression: T, level?: number): { lower: Value<RankOf<T>>; upper: Value<RankOf<T>> };
}

/** Bates and Watts (1981) stop a fit at an offset of 0.001. One this large is no matter of convergence. */
const SUSPECT_OFFSET = 0.01;

function messageFor({ data, solution }: Solved, precision: Precision, degrees: number, undetermined: number[]): string {
  const names = (variables: number[]): string => listed(variables, (i) => elementName(data.variables, i));
  const onBounds = Array.from(solution.x.keys()).filter((i) => precision.held[i] && data.lower[i] < data.upper[i]);
  const sentences = [
    undetermined.length > 0 &&
      `The data do not determine ${names(undetermined)}, so the error is infinite there. ` +
        "Fix or remove a variable, or add data that tell them apart.",
    degrees === 0 && "There are no more residuals than parameters, so the noise cannot be estimated. Add data.",
    precision.offset > SUSPECT_OFFSET &&
      "This result does not minimise the sum of the squares of these residuals, so the errors may mislead. " +
        "Pass the residuals that the objective squares, with their weights.",
    solution.status !== "optimal" && "The result was not shown to be optimal.",
    `The fit has ${counted(precision.rank, "independent parameter")} and ${counted(degrees, "degree")} of freedom.`,
    onBounds.length > 0 && `Held where they are, and so without error: ${names(onBounds)}.`,
    precision.activeRows > 0 && `The errors keep to ${counted(precision.activeRows, "active constraint")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function checkLevel(level: unknown): void {
  if (typeof level === "number" && level > 0 && level < 1) return;
  throw new RangeError(
    `The level of an interval is ${describeValue(level)}. Give a number between 0 and 1, such as 0.95.`,
  );
}

function checkCovarianceSize(size: number): void {
  if (size ** 2 <= MAX_ELEMENTS) return;
  throw new RangeError(`The covariance of ${size} elements is too large. Ask for fewer, or for standardError.`);
}

/** The standard error of a function with this whitened gradient. One that has none is undetermined. */
function errorOf(whitened: Float64Array | undefined, noise: number): number {
  return whitened ? norm(whitened) && noise * norm(whitened) : Infinity;
}

/** The covariance matrix, by rows, of the functions with these whitened gradients. */
function covariancesOf(whitened: readonly (Float64Array | undefined)[], noise: number): Float64Array {
  return new Float64Array(whitened.length ** 2).map((_, k) => {
    const [i, j] = [Math.floor(k / whitened.length), k % whitened.length];
    const [a, b] = [whitened[i], whitened[j]];
    if (i === j) return errorOf(a, noise) ** 2;
    return a && b ? dot(a, b) && noise * dot(a, b) * noise : Number.NaN;
  });
}

/** The statistics at a feasible solution. */
export function statisticsOf(result: Solved, residuals: Operand): FitStatistics {
  const fit = linearise(result, residuals);
  if (!fit.values.every(Number.isFinite)) {
    throw new RangeError("The residuals are not finite at this result. Pass those that the objective squares.");
  }
  const precision = new Precision(result, fit);
  const degrees = fit.values.length - precision.rank;
  const noise = degrees > 0 ? precision.misfit / Math.sqrt(degrees) : Infinity;
  const undetermined = Array.from(result.solution.x.keys()).filter((i) => !precision.whiten(new Map([[i, 1]])));
  const estimate = (expression: Operand): { values: Float64Array; errors: number[]; shape: readonly number[] } => {
    const { values, gradients, shape } = linearise(result, expression);
    return { values, shape, errors: gradients.map((gradient) => errorOf(precision.whiten(gradient), noise)) };
  };
  return {
    degreesOfFreedom: degrees,
    residualStandardError: noise,
    undetermined: undetermined.map((i) => elementName(result.data.variables, i)),
    message: messageFor(result, precision, degrees, undetermined),
    standardError(expression) {
      const { errors, shape } = estimate(expression);
      return nest(errors, shape) as never;
    },
    covariance(expression) {
      const { gradients, shape } = linearise(result, expression);
      checkCovarianceSize(sizeOf(shape));
      const whitened = gradients.map((gradient) => precision.whiten(gradient));
      const entries = covariancesOf(whitened, noise);
      return nest(entries, [...shape, ...shape]) as never;
    },
    interval(expression, level = 0.95) {
      checkLevel(level);
      const { values, errors, shape } = estimate(expression);
      const t = criticalValue(level, Math.max(1, degrees));
      const [lower, upper] = [-t, t].map((side) => values.map((value, k) => value + side * errors[k]));
      return { lower: nest(lower, shape), upper: nest(upper, shape) } as never;
    },
  };
}
