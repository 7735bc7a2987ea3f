// A traced callback as a model of its own, which can be compiled like any other.
import { type Block, type Body, blockAt, CODE, type ModelData, shapeOf, sizeOf } from "@softwall/model";

/**
 * The rows are the elements of the body's result. The arguments that are `active` are the variables and the others are
 * the parameters, each in their order, so that no derivative is taken that is not wanted.
 */
export function bodyAsModel(body: Body, active: readonly boolean[]): ModelData {
  const { graph, result } = body;
  const variables: Block[] = [];
  const parameters: Block[] = [];
  const counts = { variable: 0, parameter: 0 };
  const places = body.arguments.map((shape, k) => {
    const kind = active[k] ? "variable" : "parameter";
    const place = { offset: counts.variable + counts.parameter, code: CODE[kind], moved: counts[kind] };
    (active[k] ? variables : parameters).push({ name: `argument ${k}`, offset: counts[kind], shape });
    counts[kind] += sizeOf(shape);
    return place;
  });
  const [code, data] = [graph.code.slice(), graph.data.slice()];
  for (let node = 0; node < graph.size; node++) {
    if (code[node] !== CODE.variable) continue;
    const place = blockAt(places, data[node]);
    code[node] = place.code;
    data[node] += place.moved - place.offset;
  }
  const shape = shapeOf(graph, result);
  return {
    graph: { ...graph, code, data },
    variables,
    lower: new Float64Array(counts.variable).fill(-Infinity),
    upper: new Float64Array(counts.variable).fill(Infinity),
    start: new Float64Array(counts.variable),
    parameters,
    parameterValues: new Float64Array(counts.parameter),
    objective: -1,
    sense: 1,
    constraints: [{ name: "result", offset: 0, shape }],
    rowNodes: Int32Array.of(result),
    rowLower: new Float64Array(sizeOf(shape)),
    rowUpper: new Float64Array(sizeOf(shape)),
  };
}
