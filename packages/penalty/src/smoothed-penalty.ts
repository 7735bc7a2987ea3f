// `smoothedPenalty`: the paper's F̃ for a compiled problem, for use with any optimiser.

import type { Evaluator, Problem } from "@softwall/autodiff";
import { checkOptions } from "@softwall/model";
import { growthOf } from "./growth";
import { PAPER_PENALTY, PENALTY_OPTIONS, type PenaltyOptions } from "./options";
import { PenalizedFunction } from "./penalized-function";
import { Penalty } from "./penalty";

/** F̃ and its derivatives. Each vector result can go into an optional last argument. */
export interface SmoothedPenalty {
  /** F̃(x). */
  value(x: ArrayLike<number>): number;
  /** ∇F̃(x). */
  gradient(x: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** ∇²F̃(x)·v. */
  hessianProduct(x: ArrayLike<number>, v: ArrayLike<number>, out?: Float64Array): Float64Array;
}

/** A problem's functions of x as functions of the point last evaluated. The problem itself avoids repeating work. */
function evaluatorOver(problem: Problem): Evaluator {
  const point = new Float64Array(problem.size);
  const weights = new Float64Array(problem.rowCount);
  let sign = 1;
  return {
    evaluate(x, constraints) {
      point.set(x);
      problem.constraints(point, constraints);
      return problem.objective(point);
    },
    gradient: (out) => problem.gradient(point, out),
    jacobianProduct: (v, out) => problem.jacobianProduct(point, v, out),
    jacobianTransposeProduct: (y, out) => problem.jacobianTransposeProduct(point, y, out),
    // The weight is the sense, ±1, so it can be taken outside the sum.
    weigh(weight, y) {
      sign = weight;
      for (let j = 0; j < y.length; j++) weights[j] = sign * y[j];
    },
    hessianProduct(v, out) {
      problem.hessianProduct(point, weights, v, out);
      for (let i = 0; i < out.length; i++) out[i] *= sign;
    },
  };
}

function checkLength(name: string, vector: ArrayLike<number>, size: number): void {
  if (vector?.length === size) return;
  throw new RangeError(`${name} has ${vector?.length ?? "no"} elements. Give one for each of the ${size} variables.`);
}

/**
 * F̃(x) = sense·f(x) + ρ Σ h(t), where t runs over the distances of the rows outside their limits and of the variables
 * outside their bounds. It is always to be minimised. The defaults are the paper's: `"l1"`, order 1, ρ = 10, γ = 0.1.
 */
export function smoothedPenalty(problem: Problem, options: PenaltyOptions = {}): SmoothedPenalty {
  if (typeof problem?.hessianProduct !== "function") {
    throw new TypeError("smoothedPenalty takes a Problem. Pass compile(model).");
  }
  checkOptions(PENALTY_OPTIONS, options);
  const { size } = problem;
  const penalty = new Penalty(
    growthOf(options.penalty ?? PAPER_PENALTY.penalty, options.p ?? PAPER_PENALTY.p),
    options.smoothing ?? PAPER_PENALTY.smoothing,
    options.rho ?? PAPER_PENALTY.rho,
    options.gamma ?? PAPER_PENALTY.gamma,
  );
  const rows = { lower: problem.rowLower, upper: problem.rowUpper };
  const penalized = new PenalizedFunction(evaluatorOver(problem), problem.sense, penalty, size, rows, problem);
  const point = new Float64Array(size);
  const direction = new Float64Array(size);

  const value = (x: ArrayLike<number>): number => {
    checkLength("x", x, size);
    point.set(x);
    return penalized.value(point);
  };
  return {
    value,
    gradient(x, out = new Float64Array(size)) {
      checkLength("out", out, size);
      value(x);
      penalized.gradient(out);
      return out;
    },
    hessianProduct(x, v, out = new Float64Array(size)) {
      checkLength("v", v, size);
      checkLength("out", out, size);
      direction.set(v);
      value(x);
      penalized.differentiateWalls();
      penalized.hessianProduct(direction, out);
      return out;
    },
  };
}
