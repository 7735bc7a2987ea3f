// A model's objective and rows by the interpreter, for tests.
import { Interpreter } from "../interpreter";

export function evaluateModel({ graph, objective, rowNodes, parameterValues }, x) {
  const interpreter = new Interpreter(graph, x, parameterValues);
  return {
    objective: objective < 0 ? 0 : interpreter.at(objective, 0),
    rows: [...rowNodes].flatMap((node) => [...interpreter.values(node)]),
  };
}
