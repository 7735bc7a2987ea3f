// A model's values and derivative products as terms, for an executor that works a whole tensor at a time.
import type { Graph, ModelData, Shape } from "../base/graph";
import { operandsOf, operationOf, shapeOf } from "../base/nodes";
import { sizeOf } from "../base/shape";
import { constantTerm, detailOf, leaf, numberTerm, type Term } from "../base/term";
import { derive } from "../terms/derive";
import { zeros } from "../terms/elementwise";
import { gather } from "../terms/indexing";
import { productOf } from "../terms/products";
import { concat, reshaped } from "../terms/structure";
import { Differentiator, type Seed } from "./pull-back";

/** The rows' vectors are empty where the model has no rows. */
export interface ProductTerms {
  /** Runs of one vector of variables, in this order. Every `variable` leaf of the outputs lies within one of them. */
  readonly inputs: {
    readonly x: Term;
    /** v, in Jv and Hv. */
    readonly direction: Term;
    /** u, in Jᵀu. */
    readonly rowWeights: Term;
    /** w and y, in H = w∇²f + Σ y_j ∇²c_j. */
    readonly objectiveWeight: Term;
    readonly multipliers: Term;
  };
  readonly objective: Term;
  readonly rows: Term;
  readonly gradient: Term;
  readonly jacobianProduct: Term;
  readonly jacobianTransposeProduct: Term;
  readonly hessianProduct: Term;
}

/** The elements of a node that depends on no variable, and nothing for one that does. */
type Fixed = (node: number) => Float64Array | undefined;

function termOf(graph: Graph, node: number, operands: readonly Term[], x: Term): Term {
  const [operation, shape] = [operationOf(graph, node), shapeOf(graph, node)];
  if (operation === "variable") return leaf(operation, shape, graph.data[node], x.scope);
  if (operation !== "linear") return derive(operation, operands, shape, detailOf(graph, node, operation));
  const { rowStart, column, value } = graph.linear;
  const [begin, end] = [rowStart[graph.data[node]], rowStart[graph.data[node] + 1]];
  if (begin === end) return numberTerm(0);
  const coefficients = constantTerm({ shape: [end - begin], values: value.subarray(begin, end) });
  return productOf("dot", coefficients, gather(x, column.subarray(begin, end)));
}

/** A matrix is wrapped so that its transpose is left to the executor, and not worked out here and sent again. */
function fixedTerm(shape: Shape, values: Float64Array): Term {
  const term = constantTerm({ shape, values });
  return shape.length === 2 ? derive("reshape", [term], shape) : term;
}

/** The terms of `roots`, as functions of `x`. */
function termsOf(graph: Graph, roots: readonly number[], x: Term, fixed: Fixed): Term[] {
  const terms = new Map<number, Term>();
  const needed = new Set(roots);
  const varying: number[] = [];
  // A Set's iterator also visits what is added on the way.
  for (const node of needed) {
    const isSparse = operationOf(graph, node) === "sparse";
    const values = isSparse ? undefined : fixed(node);
    if (values) terms.set(node, fixedTerm(shapeOf(graph, node), values));
    else varying.push(node);
    if (!values) for (const operand of operandsOf(graph, node)) needed.add(operand);
  }
  const known = (node: number): Term => terms.get(node) as Term;
  for (const node of varying.sort((a, b) => a - b))
    terms.set(node, termOf(graph, node, operandsOf(graph, node).map(known), x));
  return roots.map(known);
}

export function productTerms(
  { graph, start, rowLower, rowNodes, objective: goal }: ModelData,
  fixed: Fixed,
): ProductTerms {
  const scope = { variables: [], parameters: [] };
  let end = 0;
  const [x, direction, rowWeights, objectiveWeight, multipliers] = [
    [start.length],
    [start.length],
    [rowLower.length],
    [],
    [rowLower.length],
  ].map((shape) => {
    end += sizeOf(shape);
    return leaf("variable", shape, end - sizeOf(shape), scope);
  });
  const terms = termsOf(graph, goal < 0 ? [...rowNodes] : [...rowNodes, goal], x, fixed);
  const objective = goal < 0 ? numberTerm(0) : (terms.pop() as Term);
  const rows = terms.length > 0 ? concat(terms.map((term) => reshaped(term, [sizeOf(term.shape)]))) : zeros([0]);

  const differentiator = new Differentiator();
  const pull = (input: Term, ...seeds: Seed[]): Term => differentiator.pullBack(seeds, [input])[0];
  const jacobianTransposeProduct = pull(x, [rows, { value: rowWeights }]);
  const lagrangianGradient = pull(x, [objective, { value: objectiveWeight }], [rows, { value: multipliers }]);
  return {
    inputs: { x, direction, rowWeights, objectiveWeight, multipliers },
    objective,
    rows,
    gradient: pull(x, [objective, { value: numberTerm(1) }]),
    jacobianTransposeProduct,
    // Jv is the gradient of vᵀJᵀu with respect to u, and does not depend on u.
    jacobianProduct: pull(rowWeights, [jacobianTransposeProduct, { value: direction }]),
    hessianProduct: pull(x, [lagrangianGradient, { value: direction }]),
  };
}
