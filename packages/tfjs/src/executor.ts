// The executor that runs a solve's values and derivative products on TensorFlow.js's active backend.

import type { Evaluator } from "@softwall/autodiff";
import type { ModelData } from "@softwall/model";
import { operationOf, productTerms } from "@softwall/model";
import type { Executor } from "@softwall/pipeline";
import { Interpreter, markVarying } from "@softwall/reformulate";
import type { TensorFlow } from "./runtime/tensorflow";
import { Session } from "./session";

const FLOAT32_EPSILON = 2 ** -23;

/** About a thousand roundings: a wall's stiffness multiplies those of its row, and long sums add their own. */
const FLOAT32_TOLERANCE = 1e-4;

/** What depends on no variable is worked out in float64, at the present parameters. Any other call is refused. */
function fixedValuesOf({ graph, start, parameterValues }: ModelData): (node: number) => Float64Array | undefined {
  const [varying, interpreter] = [markVarying(graph), new Interpreter(graph, start, parameterValues)];
  return (node) => {
    if (!varying[node]) return interpreter.values(node);
    if (operationOf(graph, node) !== "call") return undefined;
    const { kind, name } = graph.calls[graph.data[node]];
    throw new Error(
      `The TensorFlow.js executor cannot run ${name ? `the ${kind} function ${name}` : kind}. ` +
        "Solve this model without the executor option.",
    );
  };
}

function openEvaluator(tf: TensorFlow, data: ModelData): Evaluator & { dispose(): void } {
  const { inputs, ...outputs } = productTerms(data, fixedValuesOf(data));
  const session = new Session(tf, Object.values(inputs));
  const objective = new Float64Array(1);
  return {
    evaluate(x, constraints) {
      session.write(inputs.x, x);
      session.read(outputs.rows, constraints);
      session.read(outputs.objective, objective);
      return objective[0];
    },
    gradient: (out) => session.read(outputs.gradient, out),
    jacobianProduct(v, out) {
      session.write(inputs.direction, v);
      session.read(outputs.jacobianProduct, out);
    },
    jacobianTransposeProduct(y, out) {
      session.write(inputs.rowWeights, y);
      session.read(outputs.jacobianTransposeProduct, out);
    },
    weigh(weight, y) {
      session.write(inputs.objectiveWeight, [weight]);
      session.write(inputs.multipliers, y);
    },
    hessianProduct(v, out) {
      session.write(inputs.direction, v);
      session.read(outputs.hessianProduct, out);
    },
    dispose: () => session.dispose(),
  };
}

export function createExecutor(tf: TensorFlow): Executor {
  return { tolerance: FLOAT32_TOLERANCE, epsilon: FLOAT32_EPSILON, open: (data) => openEvaluator(tf, data) };
}
