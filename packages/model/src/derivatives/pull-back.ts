// Reverse-mode differentiation from terms to terms. Applied to its own result, it gives any order.
import { sizeOf } from "../base/shape";
import { numberTerm, type Term } from "../base/term";
import { isElementwise } from "../operations";
import { expand } from "../terms/elementwise";
import { box } from "../terms/indexing";
import { reshaped } from "../terms/structure";
import { ADJOINTS, inPairs, partialOf, type TensorOperation, throughElementwise } from "./adjoints";
import { isVoid, masked, type Scattered, type Share, total } from "./shares";

/** An output, and the weights on its elements. */
export type Seed = readonly [output: Term, weights: Share];

/** What the sweeps of one job share, so that each partial derivative is one term in all of them. */
export class Differentiator {
  private readonly partials = new Map<Term, (Term | null)[]>();
  private readonly standIns = new Map<Term, Term | undefined>();

  /**
   * The gradient of the weighted outputs with respect to each input. An input is a run of variables or parameters,
   * which other runs may overlap, or else a term that the outputs were built on.
   */
  pullBack(seeds: readonly Seed[], inputs: readonly Term[]): Term[] {
    const received = inputs.map((): Scattered[] => []);
    const receivers = new Map<Term, number[]>();
    const order = this.dependents(
      seeds.map(([output]) => output),
      (term) => {
        if (term.operands.length > 0 && !inputs.includes(term)) return false;
        const found = [...inputs.keys()].filter((k) => term === inputs[k] || overlap(term, inputs[k]) > 0);
        return found.length > 0 && Boolean(receivers.set(term, found));
      },
    );
    const shares = new Map(order.map((term): [Term, Scattered[]] => [term, []]));
    const accumulate = (term: Term, share: Scattered | undefined): void => {
      if (share && !isVoid(share)) shares.get(term)?.push(share);
    };
    for (const [output, weights] of seeds) accumulate(output, weights);
    for (const term of order.reverse()) {
      const own = shares.get(term) as Scattered[];
      if (own.length === 0) continue;
      const adjoint = total(own, term.shape);
      const standIn = this.standIns.get(term);
      if (receivers.has(term))
        for (const k of receivers.get(term) ?? []) received[k].push(placed(adjoint, term, inputs[k]));
      else if (standIn) accumulate(standIn, adjoint);
      else {
        let offset = 0;
        for (const [index, operand] of term.operands.entries()) {
          if (shares.has(operand)) accumulate(operand, this.shareOf(term, adjoint, index, offset));
          if (term.operation === "concat") offset += operand.shape[term.detail as number];
        }
      }
    }
    return inputs.map(({ shape }, k) =>
      expand(received[k].length > 0 ? masked(total(received[k], shape)) : numberTerm(0), shape),
    );
  }

  private shareOf(term: Term, adjoint: Share, index: number, offset: number): Scattered | undefined {
    const { operation } = term;
    if (!isElementwise(operation)) return ADJOINTS[operation as TensorOperation]({ term, adjoint, index, offset });
    const partials = this.partials.get(term) ?? [];
    this.partials.set(term, partials);
    partials[index] ??= partialOf(term, index);
    return partials[index] ? throughElementwise(term, adjoint, index, partials[index]) : undefined;
  }

  /** The terms under `roots` that depend on an input, operands first. It keeps its own stack, since terms nest deeply. */
  private dependents(roots: readonly Term[], isInput: (term: Term) => boolean): Term[] {
    const order: Term[] = [];
    const depends = new Map<Term, boolean>();
    const pending = roots.map((root): [Term, (readonly Term[])?] => [root]);
    for (let top = pending.pop(); top; top = pending.pop()) {
      const [term, operands] = top;
      if (depends.has(term)) continue;
      if (operands || isInput(term)) {
        depends.set(term, operands?.some((operand) => depends.get(operand)) ?? true);
        if (depends.get(term)) order.push(term);
        continue;
      }
      const standIn = this.standIns.get(term) ?? inPairs(term);
      if (standIn) this.standIns.set(term, standIn);
      const below = standIn ? [standIn] : term.operands;
      pending.push([term, below]);
      for (const operand of below) pending.push([operand]);
    }
    return order;
  }
}

export function isRun({ operation }: Term): boolean {
  return operation === "variable" || operation === "parameter";
}

/** How many elements two runs have in common, if that is positive. */
function overlap(a: Term, b: Term): number {
  if (!isRun(a) || a.operation !== b.operation || a.scope !== b.scope) return 0;
  const [first, second] = [a.detail as number, b.detail as number];
  return Math.min(first + sizeOf(a.shape), second + sizeOf(b.shape)) - Math.max(first, second);
}

/** The part of a run's adjoint that falls in `input`. */
function placed(adjoint: Share, run: Term, input: Term): Scattered {
  const [count, size] = [overlap(run, input), sizeOf(run.shape)];
  if (run === input) return adjoint;
  const lead = (run.detail as number) - (input.detail as number);
  const part = box(reshaped(expand(masked(adjoint), run.shape), [size]), [Math.max(0, -lead)], [count]);
  return { value: part, positions: new Int32Array(count).map((_, k) => Math.max(0, lead) + k) };
}
