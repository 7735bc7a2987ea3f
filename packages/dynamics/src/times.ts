// Checks the times that only a solve can know: those that are made of parameters.
import { checkRising, type ModelData } from "@softwall/model";
import { Interpreter, markVarying } from "@softwall/reformulate";

/** Refuses times that no variable can change, and that do not rise at the parameters of `data`. */
export function checkTimes({ graph, start, parameterValues, trajectories }: ModelData): void {
  if (!trajectories) return;
  const varying = markVarying(graph);
  const values = new Interpreter(graph, start, parameterValues);
  for (const { name, operands } of trajectories) {
    if (!varying[operands[0]]) checkRising(values.values(operands[0]), `trajectory "${name}"`);
  }
}
