// Unrolls a model's graph, of tensors or of scalars, into its scalar form at the present parameters.
import { type Graph, MOVES, type ModelData, type Operation, operationOf, shapeOf, sizeOf } from "@softwall/model";
import { Interpreter } from "../interpreter";
import { type Element, markVarying, outputsOf } from "../nodes";
import { Sources } from "../sources";
import { curveOf } from "./curves";
import { type Kind, newTerm, type Row, type ScalarForm, type Term } from "./form";
import { TermBuilder, type Value } from "./term-builder";

/** Arguments visited: a few seconds, and some 200 MB. What is left to unroll after this much is opaque, so an analysis loses only its reach. */
const MAX_WORK = 2e6;

type Translation = (build: TermBuilder, values: Value[]) => Value | undefined;

const total: Translation = (build, values) => build.sum(values, new Array(values.length).fill(1));
const greatest: Translation = (build, values) => build.apply("max", values);
const product: Translation = (build, values) => values.reduce((a, b) => build.product(a, b), build.number(1));

function least(build: TermBuilder, values: Value[]): Value {
  const negated = values.map((value) => build.scale(value, -1));
  return build.scale(build.apply("max", negated), -1);
}

function totalOf(build: TermBuilder, values: Value[], each: (value: Value) => Value): Value {
  return total(build, values.map(each)) as Value;
}

function power(build: TermBuilder, [base, exponent]: Value[]): Value | undefined {
  const [a, b] = [build.constantOf(base), build.constantOf(exponent)];
  if (b !== undefined) return build.power(base, b);
  return a !== undefined && a > 0 ? build.apply("exp", [build.scale(exponent, Math.log(a))]) : undefined;
}

function dotProduct(build: TermBuilder, factors: Value[]): Value | undefined {
  const products: Value[] = [];
  for (let k = 0; k < factors.length; k += 2) products.push(build.product(factors[k], factors[k + 1]));
  return total(build, products);
}

/**
 * An operation that is neither here nor a curve is opaque. `where` must be: the branch that it passes over may be
 * undefined, and so says nothing of the variables.
 */
const TRANSLATIONS: Partial<Record<Operation, Translation>> = {
  ...Object.fromEntries(MOVES.map((move): [Operation, Translation] => [move, (_, [value]) => value])),
  add: total,
  addN: total,
  sum: total,
  cumsum: total,
  neg: (build, [a]) => build.scale(a, -1),
  sub: (build, values) => build.sum(values, [1, -1]),
  mul: (build, [a, b]) => build.product(a, b),
  prod: product,
  matMul: dotProduct,
  div: (build, [a, b]) => build.quotient(a, b),
  pow: power,
  square: (build, [a]) => build.power(a, 2),
  sqrt: (build, [a]) => build.power(a, 0.5),
  relu: (build, [a]) => greatest(build, [a, build.number(0)]),
  maximum: greatest,
  max: greatest,
  minimum: least,
  min: least,
  norm: (build, values) =>
    build.power(
      totalOf(build, values, (value) => build.power(value, 2)),
      0.5,
    ),
  logSumExp: (build, values) => build.apply("log", [totalOf(build, values, (value) => build.apply("exp", [value]))]),
};

function translationOf(operation: Operation): Translation | undefined {
  const kind = operation as Kind;
  return TRANSLATIONS[operation] ?? (curveOf(newTerm(kind)) && ((build, values) => build.apply(kind, values)));
}

class Unroller {
  readonly build: TermBuilder;
  private readonly graph: Graph;
  private readonly varying: Uint8Array;
  private readonly constants: Interpreter;
  private readonly sources: Sources;
  /** The values of each node's elements, as far as they have been needed. */
  private readonly values: Value[][];

  constructor(
    { graph, start, parameterValues }: ModelData,
    private readonly maxWork: number,
  ) {
    this.graph = graph;
    this.build = new TermBuilder(start.length);
    this.varying = markVarying(graph);
    this.constants = new Interpreter(graph, start, parameterValues);
    this.sources = new Sources(graph);
    this.values = new Array(graph.size);
  }

  /** The sum that an element is. Where one of its numbers is not finite, nothing can be concluded from it. */
  sumAt(root: Element): Term {
    const { build } = this;
    const sum = build.work < this.maxWork ? build.flatten(this.unroll(root), root) : undefined;
    const isSound = sum && Number.isFinite(sum.constant) && sum.weights.every(Number.isFinite);
    return isSound ? sum : build.flatten(build.opaque(root), root);
  }

  /** Sources first, on a stack of its own, since a graph may be deeper than the engine's. */
  private unroll(root: Element): Value {
    const pending: [Element, Element[]?][] = [[root]];
    for (let top = pending.pop(); top; top = pending.pop()) {
      const [element, sources] = top;
      if (this.valueAt(element) !== undefined) continue;
      const translate = translationOf(operationOf(this.graph, element.node));
      if (translate && !sources && this.build.work < this.maxWork) {
        const needed = this.sources.of(element);
        pending.push([element, needed]);
        for (const source of needed) pending.push([source]);
        continue;
      }
      const values = sources?.map((source) => this.valueAt(source) as Value);
      this.keep(element, (values && translate?.(this.build, values)) ?? this.build.opaque(element));
    }
    return this.valueAt(root) as Value;
  }

  /** A leaf's or a constant's value, or what `unroll` has found. */
  private valueAt(element: Element): Value | undefined {
    const { graph, build } = this;
    const { node, position } = element;
    const known = this.values[node]?.[position];
    if (known !== undefined) return known;
    const operation = operationOf(graph, node);
    if (operation === "variable") return graph.data[node] + position;
    if (operation === "linear") return this.keep(element, this.linear(graph.data[node]));
    if (this.varying[node]) return undefined;
    const constant = this.constants.at(node, position);
    return this.keep(element, Number.isFinite(constant) ? build.number(constant) : build.opaque(element));
  }

  private keep({ node, position }: Element, value: Value): Value {
    this.values[node] ??= sizeOf(shapeOf(this.graph, node)) === 1 ? [value] : [];
    this.values[node][position] = value;
    return value;
  }

  private linear(row: number): Value {
    const { rowStart, column, value } = this.graph.linear;
    const [begin, end] = [rowStart[row], rowStart[row + 1]];
    return this.build.sum([...column.subarray(begin, end)], [...value.subarray(begin, end)]);
  }
}

/** The scalar form of `data`, with the same variables and rows. It shares the bounds. */
export function scalarForm(data: ModelData, maxWork = MAX_WORK): ScalarForm {
  const unroller = new Unroller(data, maxWork);
  const { lower, upper, rowLower, rowUpper, sense } = data;
  const rows: Row[] = [];
  let objective = newTerm("sum");
  for (const output of outputsOf(data)) {
    const sum = unroller.sumAt(output);
    if (output.row >= 0) rows.push({ sum, lower: rowLower[output.row], upper: rowUpper[output.row] });
    else objective = sense > 0 ? sum : negated(sum);
  }
  const integer = new Uint8Array(lower.length);
  integer.set(data.integer ?? []);
  return { terms: unroller.build.terms, objective, rows, lower, upper, integer };
}

function negated({ args, weights, constant }: Term): Term {
  const opposite = weights.map((weight) => -weight);
  return newTerm("sum", args, opposite, -constant);
}
