// The same model with some parameters among the variables, so that derivatives with respect to them can be taken.
import { type Block, CODE, type ModelData, sizeOf } from "@softwall/model";
import { extended } from "./epigraph";

/**
 * The `chosen` parameters follow the variables in that order, with no bounds, and start at their present values.
 * The others stay parameters, in a copy of `parameterValues`.
 */
export function parametersAsVariables(data: ModelData, chosen: readonly Block[]): ModelData {
  const { graph, parameterValues } = data;
  const size = chosen.reduce((total, { shape }) => total + sizeOf(shape), data.start.length);
  const start = extended(data.start, size, 0);
  const variables = data.variables.slice();
  const places = new Int32Array(parameterValues.length).fill(-1);
  let next = data.start.length;
  for (const block of chosen) {
    variables.push({ ...block, offset: next });
    for (let k = block.offset; k < block.offset + sizeOf(block.shape); k++) {
      start[next] = parameterValues[k];
      places[k] = next++;
    }
  }
  const code = graph.code.slice();
  const nodeData = graph.data.slice();
  for (let node = 0; node < graph.size; node++) {
    if (code[node] !== CODE.parameter || places[nodeData[node]] < 0) continue;
    code[node] = CODE.variable;
    nodeData[node] = places[nodeData[node]];
  }
  return {
    ...data,
    graph: { ...graph, code, data: nodeData },
    variables,
    lower: extended(data.lower, size, -Infinity),
    upper: extended(data.upper, size, Infinity),
    start,
    parameterValues: parameterValues.slice(),
  };
}
