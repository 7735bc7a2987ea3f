// What a trajectory calls its variables and rows, and its equation as text.
import type { Block, ModelData, TrajectoryData } from "../base/graph";
import { subscript } from "../base/names";
import { brief, elementView, formatTerm } from "../base/print";
import { sizeOf } from "../base/shape";
import { type Term, viewNode } from "../base/term";

/** The names of what a trajectory declares beside the variable that has its own name. */
export function trajectoryNames(name: string): { interior: string; dynamics: string; initial: string } {
  return { interior: `${name}.interior`, dynamics: `${name}.dynamics`, initial: `${name}.initial` };
}

/** The slope, to be printed with the model's own names for its arguments. */
function slopeView(data: ModelData, { name, slope, operands }: TrajectoryData): Term {
  const [, input, ...captured] = operands.map((node) => {
    const term = viewNode(data.graph, node, data);
    return term.operands.length > 0 ? `(${brief(term)})` : brief(term);
  });
  const names = [name, "t", /^\w+$/.test(input) ? input : "input", ...captured];
  let end = 0;
  const variables = slope.arguments.map((shape, k): Block => {
    end += sizeOf(shape);
    return { name: names[k], offset: end - sizeOf(shape), shape };
  });
  return viewNode(slope.graph, slope.result, { variables, parameters: [] });
}

/** The differential equation that a constraint stands for, if any. With `row`, just the element that the row is for. */
export function formatDynamics(data: ModelData, constraint: Block, row?: number): string | undefined {
  const trajectory = data.trajectories?.find(({ name }) => trajectoryNames(name).dynamics === constraint.name);
  if (!trajectory) return undefined;
  const slope = slopeView(data, trajectory);
  if (row === undefined) {
    const [count] = constraint.shape;
    const grid = `${count} interval${count > 1 ? "s" : ""} of degree ${trajectory.degree}`;
    return `d(${trajectory.name})/dt == ${formatTerm(slope)}, on ${grid}`;
  }
  const position = (row - constraint.offset) % sizeOf(slope.shape);
  const item = slope.operation === "stack" && slope.shape.length === 1 ? slope.operands[position] : undefined;
  return `d(${trajectory.name}${subscript(position, slope.shape)})/dt == ${formatTerm(item ?? elementView(slope, position))}`;
}
