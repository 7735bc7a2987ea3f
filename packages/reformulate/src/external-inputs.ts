// The variables whose bounds keep users' functions inside their domains.
import { CODE, type ModelData, operandsOf, runsExternal, shapeOf, sizeOf } from "@softwall/model";

/** A node that the model uses, and one that an `external` also reads. */
const [USED, READ] = [1, 2];

/** The variables that the argument of an `external` in the objective or the rows may depend on, in rising order. */
export function inputsOfExternals({ graph, objective, rowNodes, lower }: ModelData): number[] {
  if (!graph.calls.some(runsExternal)) return [];
  const marks = new Uint8Array(graph.size);
  for (const root of objective < 0 ? rowNodes : [objective, ...rowNodes]) marks[root] = USED;
  const isInput = new Uint8Array(lower.length);
  for (let node = graph.size - 1; node >= 0; node--) {
    const [code, data] = [graph.code[node], graph.data[node]];
    if (marks[node] === USED && code === CODE.call && runsExternal(graph.calls[data])) marks[node] = READ;
    for (const operand of operandsOf(graph, node)) marks[operand] = Math.max(marks[operand], marks[node]);
    if (marks[node] !== READ) continue;
    if (code === CODE.variable) isInput.fill(1, data, data + sizeOf(shapeOf(graph, node)));
    if (code === CODE.linear) {
      const { rowStart, column } = graph.linear;
      for (const i of column.subarray(rowStart[data], rowStart[data + 1])) isInput[i] = 1;
    }
  }
  return [...isInput.keys()].filter((i) => isInput[i]);
}
