// The same model with its parameters among the variables, so that derivatives with respect to them can be taken.
import { CODE, type ModelData } from "@softwall/model";

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The parameters follow the variables, with no bounds, and start at their present values. */
export function parametersAsVariables(data: ModelData): ModelData {
  const { graph, parameterValues } = data;
  const variableCount = data.start.length;
  const code = graph.code.slice();
  const nodeData = graph.data.slice();
  for (let node = 0; node < graph.size; node++) {
    if (code[node] !== CODE.parameter) continue;
    code[node] = CODE.variable;
    nodeData[node] += variableCount;
  }
  return {
    ...data,
    graph: { ...graph, code, data: nodeData },
    variables: data.variables.concat(
      data.parameters.map((block) => ({ ...block, offset: block.offset + variableCount })),
    ),
    lower: joined(data.lower, new Float64Array(parameterValues.length).fill(-Infinity)),
    upper: joined(data.upper, new Float64Array(parameterValues.length).fill(Infinity)),
    start: joined(data.start, parameterValues),
    parameters: [],
    parameterValues: new Float64Array(0),
  };
}
