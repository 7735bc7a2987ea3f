// What a solve found, in a saved result or in a worker's answer.
import type { Limits, ModelData } from "@softwall/model";
import { boundNumber, type SearchProgress, type SearchSummary, type Solution, type Suspects } from "@softwall/pipeline";
import type { Estimate, Reason, Round, Status, Times } from "@softwall/solver";
import {
  type Codec,
  type Codecs,
  flag,
  list,
  oneOf,
  optional,
  readList,
  readObject,
  real,
  reals,
  record,
  text,
  whole,
} from "./json/codec";

export const ESTIMATE: Codecs<Estimate> = { x: reals(), multipliers: reals() };

/** A row or a bound, which the solver gives one number. */
function requirement(data: ModelData): Codec<number> {
  const rows = data.rowLower.length;
  return {
    write(member) {
      if (member < rows) return { kind: "constraint", position: member };
      const position = Math.floor((member - rows) / 2);
      return { kind: member === boundNumber(data, position, "lower") ? "lower" : "upper", position };
    },
    read: (json) =>
      readObject(json, (field) => {
        const kind = field("kind", oneOf({ constraint: true, lower: true, upper: true }).read);
        const position = field("position", whole(0, (kind === "constraint" ? rows : data.lower.length) - 1).read);
        return kind === "constraint" ? position : boundNumber(data, position, kind);
      }),
  };
}

function suspects(data: ModelData): Codec<Suspects> {
  const { read, write } = requirement(data);
  return record<Suspects>({
    members: {
      write: (members) => Array.from(members, (member) => write(member) ?? null),
      read: (json) => Int32Array.from(readList(json, read)),
    },
    tolerance: real,
    whole: optional(flag),
  });
}

/** The keys are public, and stand in the order in which a solve gives them. A later key must be optional. */
export function solutionCodecs(data: ModelData): Codecs<Omit<Solution, "parameterValues">> {
  const count = whole(0);
  const [variables, rows] = [reals(data.lower.length), reals(data.rowLower.length)];
  return {
    status: oneOf<Status>({ optimal: true, feasible: true, infeasible: true, unbounded: true, unknown: true }),
    reason: oneOf<Reason>({
      converged: true,
      iterationLimit: true,
      timeLimit: true,
      aborted: true,
      stalled: true,
      diverged: true,
      undefined: true,
    }),
    message: text,
    objective: real,
    violation: real,
    optimality: real,
    nonsmooth: flag,
    differenced: { write: (value) => value || undefined, read: (json) => optional(flag).read(json) ?? false },
    iterations: count,
    factorizations: count,
    times: record<Times>({ total: real, setup: real, evaluation: real, linearAlgebra: real, other: real }),
    history: list(
      record<Round>({ rho: real, gamma: real, objective: real, penalized: real, violation: real, iterations: count }),
    ),
    x: variables,
    duals: rows,
    lifted: optional(record(ESTIMATE)),
    limits: optional(record<Limits>({ lower: variables, upper: variables, rowLower: rows, rowUpper: rows })),
    suspects: optional(suspects(data)),
    search: optional(
      record<SearchSummary>({
        bound: real,
        gap: real,
        nodes: count,
        proven: flag,
        progress: list(record<SearchProgress>({ nodes: count, open: count, objective: real, bound: real, gap: real })),
      }),
    ),
  };
}
