// The differential equations behind a model's trajectories. Their variables and rows are stored as any others are.
import {
  type Block,
  type Graph,
  HIGHEST_DEGREE,
  type Shape,
  sameShape,
  shapeOf,
  type TrajectoryData,
  trajectoryNames,
} from "@softwall/model";
import { nodeOf, nodeOfShape, readBody, writeBody } from "./graph";
import { type Complete, Damage, flag, type Json, maybe, readList, readName, readObject, whole } from "./json/codec";
import type { Reading, Writing } from "./nodes/node-format";

export function nodesOfTrajectory({ operands, initial }: TrajectoryData): readonly number[] {
  return initial < 0 ? operands : [...operands, initial];
}

/** `at` gives the position that each node has in the document. */
export function writeTrajectory(trajectory: TrajectoryData, at: Int32Array, document: Writing): Json {
  const { name, degree, simulated, slope } = trajectory;
  const [times, inputs, ...captured] = trajectory.operands.map((node) => at[node]);
  return {
    name,
    degree,
    simulated,
    times,
    inputs,
    captured,
    initial: at[trajectory.initial],
    slope: writeBody(slope, document),
  };
}

/** The shape of the states at the times, if the trajectory's variables are as `Model.trajectory` declares them. */
function statesShape(variables: ReadonlyMap<string, Block>, name: string, degree: number): Shape {
  const shape = variables.get(name)?.shape ?? [];
  if (!(shape[0] >= 2)) throw new Damage("names no variable that holds states at two or more times");
  const interior = variables.get(trajectoryNames(name).interior)?.shape ?? [];
  if (degree === 1 || sameShape(interior, [shape[0] - 1, degree - 1, ...shape.slice(1)])) return shape;
  throw new Damage(`has degree ${degree}, but no variable of the right shape for the states between its times`);
}

export function readTrajectory(
  json: unknown,
  variables: ReadonlyMap<string, Block>,
  graph: Graph,
  document: Reading,
): Complete<TrajectoryData> {
  return readObject(json, (field) => {
    const name = field("name", readName);
    const degree = field("degree", whole(1, HIGHEST_DEGREE).read);
    const [length, ...state] = statesShape(variables, name, degree);
    const times = field("times", nodeOfShape(graph, [length]));
    const inputs = field("inputs", nodeOf(graph));
    const [intervals = length - 1, ...input] = shapeOf(graph, inputs);
    if (intervals !== length - 1) throw new Damage(`has ${length} times, but inputs for ${intervals} intervals`);
    const captured = field("captured", (list) => readList(list, nodeOf(graph)));
    const shapes = [state, [], input, ...captured.map((node) => shapeOf(graph, node))];
    return {
      name,
      degree,
      slope: field("slope", (body) => readBody(body, shapes, document)),
      operands: [times, inputs, ...captured],
      initial: field("initial", maybe(nodeOfShape(graph, state))) ?? -1,
      simulated: field("simulated", flag.read),
    };
  });
}
