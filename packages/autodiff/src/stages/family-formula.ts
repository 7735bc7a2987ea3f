// A family's terms as one formula, with its first and second partial derivatives.
import { type ElementwiseOperation, OPERATIONS, RULES } from "@softwall/model";
import { Differentiator, sum } from "../kernels/differentiate";
import { Formula, NONE } from "../kernels/formula";
import { OPERAND } from "../portable/codes";
import type { Family, Operand, Term } from "../program";
import { addressOf, sameAddresses } from "../view";

/** An operand and the node that stands for it. */
export interface Input extends Operand {
  readonly node: number;
}

interface Slope {
  readonly input: Input;
  readonly node: number;
}

/** A second derivative. Of the two orders of a pair of inputs, only one is listed. */
export interface Curvature {
  readonly first: Input;
  readonly second: Input;
  readonly node: number;
}

export function nodesOf(list: readonly { readonly node: number }[]): number[] {
  return list.map(({ node }) => node);
}

/** Derivatives that are always zero are left out. */
export class FamilyFormula {
  readonly formula = new Formula();
  readonly inputs: Input[] = [];
  readonly root: number;
  readonly slopes: Slope[] = [];
  readonly curvatures: Curvature[] = [];

  constructor({ terms }: Family) {
    this.root = terms.reduce((total, term) => sum(this.formula, total, this.read(term)), NONE);
    const differentiator = new Differentiator(this.formula);
    const active = this.inputs.filter((input) => input.active);
    differentiator.gradient(this.root, nodesOf(active)).forEach((node, k) => {
      if (node !== NONE) this.slopes.push({ input: active[k], node });
    });
    this.slopes.forEach(({ input: first }, k) => {
      const later = this.slopes.slice(k);
      differentiator.tangents(nodesOf(later), first.node).forEach((node, j) => {
        if (node !== NONE) this.curvatures.push({ first, second: later[j].input, node });
      });
    });
  }

  /** Prefix order read backwards leaves each operation's operands on the stack, the first on top. */
  private read({ tokens, operands }: Term): number {
    const leaves = operands.map((operand) => this.leaf(operand));
    const stack: number[] = [];
    for (let k = tokens.length - 1; k >= 0; k--) {
      if (tokens[k] >= OPERAND) {
        stack.push(leaves[tokens[k] - OPERAND]);
        continue;
      }
      const operation = OPERATIONS[tokens[k]] as ElementwiseOperation;
      const arity = RULES[operation].partials.length;
      const first = stack.pop() as number;
      stack.push(this.formula.apply(operation, first, arity > 1 ? stack.pop() : NONE, arity > 2 ? stack.pop() : NONE));
    }
    return stack[0];
  }

  private leaf(operand: Operand): number {
    const { view, data, active } = operand;
    if (data !== null && view.strides.every((stride) => stride === 0)) {
      return this.formula.constant(data[addressOf(view, 0)]);
    }
    const known = this.inputs.find((input) => isSame(input, operand));
    if (known !== undefined) return known.node;
    const node = this.formula.input(active);
    this.inputs.push({ view, data, active, node });
    return node;
  }
}

function isSame(left: Operand, right: Operand): boolean {
  return left.data === right.data && left.active === right.active && sameAddresses(left.view, right.view);
}
