// A model's values and derivative products as tensor graphs, for an executor that works a whole tensor at a time.
import type { ElementwiseOperation, ModelData } from "@softwall/model";
import { RULES } from "@softwall/model";
import { pullBack, type Seed } from "./pull-back";
import { TensorGraph, type TensorNode } from "./tensor-graph";
import { Translation } from "./translate";

/** The inputs and outputs of one graph. The rows' vectors are empty where the model has no rows. */
export interface TensorDerivatives {
  readonly inputs: {
    readonly x: TensorNode;
    /** v, in Jv and Hv. */
    readonly direction: TensorNode;
    /** u, in Jᵀu. */
    readonly rowWeights: TensorNode;
    /** w and y, in H = w∇²f + Σ y_j ∇²c_j. */
    readonly objectiveWeight: TensorNode;
    readonly multipliers: TensorNode;
  };
  readonly objective: TensorNode;
  readonly rows: TensorNode;
  readonly gradient: TensorNode;
  readonly jacobianProduct: TensorNode;
  readonly jacobianTransposeProduct: TensorNode;
  readonly hessianProduct: TensorNode;
}

function selects({ primitive, detail }: TensorNode): boolean {
  return primitive === "elementwise" && RULES[detail as ElementwiseOperation].selects === true;
}

/** The graphs for the model's parameters as they are now. */
export function tensorDerivatives(data: ModelData): TensorDerivatives {
  const graph = new TensorGraph();
  const [x, direction] = [graph.input([data.start.length]), graph.input([data.start.length])];
  const [rowWeights, multipliers] = [graph.input([data.rowLower.length]), graph.input([data.rowLower.length])];
  const objectiveWeight = graph.input([]);

  const translation = new Translation(data, graph, x);
  const objective = data.objective < 0 ? graph.constant(0) : translation.of(data.objective);
  const parts = Array.from(data.rowNodes, (node) => graph.flatten(translation.of(node)));
  const rows = parts.length > 0 ? graph.concat(parts) : graph.zeros([0]);

  // Masking costs several operations a product, and only a model that selects has anything to mask.
  const masked = graph.nodes.some(selects);
  const pull = (input: TensorNode, ...seeds: Seed[]): TensorNode => pullBack(graph, seeds, input, masked);
  const jacobianTransposeProduct = pull(x, [rows, rowWeights]);
  const lagrangianGradient = pull(x, [objective, objectiveWeight], [rows, multipliers]);
  return {
    inputs: { x, direction, rowWeights, objectiveWeight, multipliers },
    objective,
    rows,
    gradient: pull(x, [objective, graph.constant(1)]),
    jacobianTransposeProduct,
    // Jv is the gradient of vᵀJᵀu with respect to u, and does not depend on u.
    jacobianProduct: pull(rowWeights, [jacobianTransposeProduct, direction]),
    hessianProduct: pull(x, [lagrangianGradient, direction]),
  };
}
