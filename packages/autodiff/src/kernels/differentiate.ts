// Derivatives of a formula as more nodes of it: a reverse sweep gives the gradient, and forward sweeps of that the Hessian.
import { type Formula, NONE, reachable, SCALAR_RULES, type ScalarOperation } from "./formula";

export function sum(formula: Formula, left: number, right: number): number {
  if (left === NONE) return right;
  return right === NONE ? left : formula.apply("add", left, right);
}

/** factor·other. A guarded product is 0 wherever `factor` is, which stops a NaN from a branch not taken. */
export function product(formula: Formula, factor: number, other: number, guarded: boolean): number {
  if (factor === NONE || other === NONE || formula.valueOf(factor) === 0 || formula.valueOf(other) === 0) return NONE;
  return formula.apply(guarded ? "scale" : "mul", factor, other);
}

/** An operand of a node that varies, with the node's derivative with respect to it. */
interface Link {
  readonly operand: number;
  readonly partial: number;
  /** Whether a 0 in the partial, or in the operand's own derivative, must be taken as exact. */
  readonly guard: "partial" | "operand" | "none";
}

export class Differentiator {
  private readonly links: (Link[] | undefined)[] = [];

  constructor(private readonly formula: Formula) {}

  /** The derivative of `root` with respect to each input. */
  gradient(root: number, inputs: readonly number[]): number[] {
    const { formula } = this;
    const adjoint = new Array<number>(formula.nodes.length).fill(NONE);
    const inBranch = new Array<boolean>(formula.nodes.length).fill(false);
    adjoint[root] = formula.constant(1);
    for (let node = root; node >= 0; node--) {
      if (adjoint[node] === NONE) continue;
      for (const { operand, partial, guard } of this.linksOf(node)) {
        const share =
          guard === "partial"
            ? product(formula, partial, adjoint[node], true)
            : product(formula, adjoint[node], partial, inBranch[node]);
        adjoint[operand] = sum(formula, adjoint[operand], share);
        inBranch[operand] ||= guard === "partial" || inBranch[node];
      }
    }
    return inputs.map((input) => adjoint[input]);
  }

  /** The derivative of each root with respect to one input. */
  tangents(roots: readonly number[], input: number): number[] {
    const { formula } = this;
    const needed = reachable(
      formula,
      roots.filter((root) => root !== NONE),
      (node) => node < input,
    );
    const tangent = new Array<number>(needed.length).fill(NONE);
    tangent[input] = formula.constant(1);
    for (let node = input + 1; node < needed.length; node++) {
      if (!needed[node]) continue;
      for (const { operand, partial, guard } of this.linksOf(node)) {
        const share =
          guard === "operand"
            ? product(formula, tangent[operand], partial, true)
            : product(formula, partial, tangent[operand], guard === "partial");
        tangent[node] = sum(formula, tangent[node], share);
      }
    }
    return roots.map((root) => (root === NONE ? NONE : tangent[root]));
  }

  private linksOf(node: number): Link[] {
    this.links[node] ??= this.findLinks(node);
    return this.links[node];
  }

  private findLinks(result: number): Link[] {
    const { formula } = this;
    const { operation, a, b, c, varies } = formula.nodes[result];
    if (!varies || operation === "input") return [];
    const { partials, selects } = SCALAR_RULES[operation as ScalarOperation];
    const links: Link[] = [];
    for (let k = 0; k < partials.length; k++) {
      const operand = k === 0 ? a : k === 1 ? b : c;
      const rule = partials[k];
      if (rule === null || !formula.nodes[operand].varies) continue;
      const guard = operation === "scale" ? (k === 0 ? "operand" : "partial") : selects ? "partial" : "none";
      links.push({ operand, partial: rule(formula, { a, b, c, result }), guard });
    }
    return links;
  }
}
