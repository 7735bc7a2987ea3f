// Says what a search over integers found, and how far its bound can be trusted.
import type { SearchOutcome } from "@softwall/integer";
import type { ModelData } from "@softwall/model";
import type { Status } from "@softwall/solver";
import { adviceAfter, unbounded } from "../answer/message";

const LOCAL = "The model was not shown to be convex, so the bound is local, and a better point may exist elsewhere.";

const OUT_OF_NODES = "The limit on nodes was reached. Raise maxNodes, or accept a larger gap.";

/** For a result with this `status` at the point `x`. */
export function searchMessage(
  data: ModelData,
  search: SearchOutcome<unknown>,
  status: Status,
  x: Float64Array,
): string {
  const { reason, proven, unsettled, progress } = search;
  if (status === "unbounded") return unbounded(data, x);
  if (status === "optimal" && data.objective < 0) return "Found a feasible point, with its integers whole.";
  if (status === "optimal") {
    return proven
      ? "Found the best whole point, to within the gap. The model was shown to be convex, so that holds globally."
      : `Found the best whole point of the search. ${LOCAL}`;
  }
  if (status === "infeasible") {
    const doubt = proven ? "" : " The model was not shown to be convex, so that finding is local.";
    return `No feasible point has its integers whole.${doubt} Call diagnose() for the constraints at fault, or loosen some.`;
  }
  const gap = Number.isFinite(progress.gap) ? `, with a gap of ${(100 * progress.gap).toPrecision(3)}%` : "";
  const found = status === "feasible" ? `This is the best whole point found${gap}.` : "No whole point was found.";
  const failures = `The solve failed at ${unsettled} ${unsettled === 1 ? "node" : "nodes"} that could not be divided further.`;
  const limit = reason === "iterationLimit" && search.isOutOfNodes ? OUT_OF_NODES : adviceAfter(reason);
  const next = reason === "stalled" ? `${failures} Try another start, or tighter bounds.` : limit;
  return `${found} ${next}${proven || !Number.isFinite(progress.bound) ? "" : ` ${LOCAL}`}`;
}
