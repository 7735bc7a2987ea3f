// Why a solve failed, as data.

import type { DiscretisationError } from "@softwall/dynamics";
import { checkOptions, type ModelData } from "@softwall/model";
import {
  divergingAt,
  type Located,
  locate,
  METHOD_OPTIONS,
  type Requirement,
  requirementOf,
  type Solution,
} from "@softwall/pipeline";
import { explainUndefined } from "@softwall/reformulate";
import { findConflict } from "./conflict";
import { gridErrorsOf } from "./grids";

/** One element of a variable that runs away. */
export interface Runaway extends Located {
  /** 1 if it rises without end, −1 if it falls. */
  readonly direction: 1 | -1;
}

/** Why a solve failed. The parts that do not apply are empty. */
export interface Diagnosis {
  /** For an infeasible result: constraints and bounds that cannot all hold near its point, in order of declaration. */
  readonly conflict: readonly Requirement[];
  /** Whether the conflict was shown to vanish when any one of its members is dropped. */
  readonly minimal: boolean;
  /** For a model that only its integers make infeasible: the variables that must be whole for the conflict to arise. */
  readonly integers?: readonly Located[];
  /** For an unbounded result: the variables that run away, the furthest first. */
  readonly runaway: readonly Runaway[];
  /** For a model that is undefined at its start: the operation, its argument and where it stands. */
  readonly cause?: string;
  /** For an optimal or feasible result of a model with `trajectory` or `integrate`: the error of each one's grid. */
  readonly discretisation?: readonly DiscretisationError[];
}

/** The options of `Result.diagnose`. */
export interface DiagnoseOptions {
  /** The most seconds to spend on narrowing a conflict. The default is 10. */
  timeLimit?: number;
}

const DEFAULT_SECONDS = 10;

export function diagnose(data: ModelData, solution: Solution, options: DiagnoseOptions): Diagnosis {
  checkOptions<DiagnoseOptions>({ timeLimit: METHOD_OPTIONS.timeLimit }, options);
  const { status, reason, x, suspects, parameterValues } = solution;
  const found = suspects && findConflict(data, solution, suspects, options.timeLimit ?? DEFAULT_SECONDS);
  const diverging = status === "unbounded" ? divergingAt(data, x) : [];
  const discretisation = gridErrorsOf(data, solution);
  return {
    conflict: found?.members.map((member) => requirementOf(data, member)) ?? [],
    minimal: found?.minimal ?? false,
    ...(found?.integers && { integers: found.integers.map((i) => locate(data.variables, i)) }),
    runaway: diverging.map((i) => ({ ...locate(data.variables, i), direction: x[i] > 0 ? 1 : -1 })),
    cause: reason === "undefined" ? explainUndefined({ ...data, parameterValues }, x) : undefined,
    ...(discretisation.length > 0 && { discretisation }),
  };
}
