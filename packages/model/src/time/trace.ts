// Runs a user's callback once on placeholders, and keeps what it built: to apply to other terms, or as plain data.
import type { Block, Body, Shape } from "../base/graph";
import { GraphBuilder } from "../base/graph-builder";
import { blockAt } from "../base/names";
import { Recorder } from "../base/record";
import { sizeOf } from "../base/shape";
import { leaf, type Scope, type Term } from "../base/term";
import { derive } from "../terms/derive";
import { box } from "../terms/indexing";
import { reshaped } from "../terms/structure";

/** What a callback built from its placeholders, which are the variables of a scope of their own. */
export interface Trace {
  readonly scope: Scope;
  readonly result: Term;
  /** The terms under `result` that depend on a placeholder, each after its operands. */
  readonly terms: readonly Term[];
}

/** A trace that begins inside another is deeper than it, and so is any that begins later. */
let depth = 0;

/** Calls `build` with a placeholder for each of the named shapes. */
export function trace(shapes: Readonly<Record<string, Shape>>, build: (placeholders: Term[]) => Term): Trace {
  const variables: Block[] = [];
  for (const [name, shape] of Object.entries(shapes)) variables.push({ name, offset: endOf(variables), shape });
  const scope = { variables, parameters: [], depth: ++depth };
  const result = build(variables.map(({ offset, shape }) => leaf("variable", shape, offset, scope)));
  return { scope, result, terms: termsUnder(result, (term) => term.scope === scope) };
}

function endOf(blocks: readonly Block[]): number {
  const last = blocks.at(-1);
  return last ? last.offset + sizeOf(last.shape) : 0;
}

/** The terms that can be reached from `root` through those that pass `test`, each after its operands. */
export function termsUnder(root: Term, test: (term: Term) => boolean): Term[] {
  const done = new Set<Term>();
  const isPending = (term: Term): boolean => test(term) && !done.has(term);
  for (const path = [root].filter(test); path.length > 0; ) {
    const term = path[path.length - 1];
    const { length } = path;
    if (!done.has(term)) for (const operand of term.operands) if (isPending(operand)) path.push(operand);
    if (path.length === length) done.add(path.pop() as Term);
  }
  return [...done];
}

/** Whether the callback used the placeholder at this position. */
export function reads({ scope, terms }: Trace, position: number): boolean {
  const isIn = ({ detail }: Term): boolean => blockAt(scope.variables, detail as number) === scope.variables[position];
  return terms.some((term) => term.operation === "variable" && isIn(term));
}

/** The run of `shape` that begins at element `first` of a tensor. Any `trailing` axes of the tensor are kept whole. */
export function runIn(tensor: Term, first: number, shape: Shape, trailing: Shape = []): Term {
  const size = sizeOf(tensor.shape) / sizeOf(trailing);
  if (sizeOf(shape) === size) return reshaped(tensor, [...shape, ...trailing]);
  const corner = [first, ...trailing.map(() => 0)];
  const run = box(reshaped(tensor, [size, ...trailing]), corner, [sizeOf(shape), ...trailing]);
  return reshaped(run, [...shape, ...trailing]);
}

/** How a trace is made again: the axes that its arguments have gained, and what each of its operations becomes. */
export interface Replay {
  readonly trailing: Shape;
  operation(term: Term, operands: Term[]): Term;
}

const UNCHANGED: Replay = {
  trailing: [],
  operation: ({ operation, shape, detail }, operands) => derive(operation, operands, shape, detail),
};

/** What the callback would have built from `args`. `outside` replaces the terms that depend on none of them. */
export function replay(
  { scope, result, terms }: Trace,
  args: readonly Term[],
  { trailing, operation } = UNCHANGED,
  outside = (term: Term): Term => term,
): Term {
  const made = new Map<Term, Term>();
  const madeOf = (term: Term): Term => made.get(term) ?? outside(term);
  const argumentOf = ({ detail, shape }: Term): Term => {
    const block = blockAt(scope.variables, detail as number);
    return runIn(args[scope.variables.indexOf(block)], (detail as number) - block.offset, shape, trailing);
  };
  for (const term of terms) {
    made.set(term, term.operation === "variable" ? argumentOf(term) : operation(term, term.operands.map(madeOf)));
  }
  return madeOf(result);
}

/** The trace as plain data. The expressions that the callback closed over become further arguments of the body. */
export function bodyOf(traced: Trace): { body: Body; captured: Term[] } {
  const variables = [...traced.scope.variables];
  const scope = { variables, parameters: [] };
  const placeholder = ({ offset, shape }: Block): Term => leaf("variable", shape, offset, scope);
  const captured: Term[] = [];
  const known = new Map<Term | string, Block>();
  const capture = (term: Term): Term => {
    if (!term.scope) return term;
    const { operation, shape, detail } = term;
    // Each `p.at(0)` is a new term for the same element.
    const isRun = (operation === "variable" || operation === "parameter") && term.scope === (captured[0] ?? term).scope;
    const key = isRun ? `${operation} ${detail} ${shape}` : term;
    if (!known.has(key)) {
      const block = { name: "", offset: endOf(variables), shape };
      known.set(key, block);
      variables.push(block);
      captured.push(term);
    }
    return placeholder(known.get(key) as Block);
  };
  const builder = new GraphBuilder();
  const result = new Recorder(builder).record(replay(traced, variables.map(placeholder), UNCHANGED, capture));
  return { body: { graph: builder.snapshot(), result, arguments: variables.map(({ shape }) => shape) }, captured };
}
