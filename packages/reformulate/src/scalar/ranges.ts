// The intervals in which nodes stay while the variables are within their bounds.
import type { ModelData } from "@softwall/model";
import type { Box } from "./form";
import { scalarForm } from "./from-graph";
import { rangesOf } from "./intervals";

/** For the elements of `nodes` laid end to end, at the present bounds and parameters. They may be wider than need be. */
export function rangesOfNodes(data: ModelData, nodes: readonly number[]): Box {
  const form = scalarForm({ ...data, objective: -1, rowNodes: Int32Array.from(nodes) });
  const { lower, upper } = rangesOf([...form.terms, ...form.rows.map(({ sum }) => sum)], form);
  return { lower: lower.subarray(form.terms.length), upper: upper.subarray(form.terms.length) };
}
