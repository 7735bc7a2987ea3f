// Rewrites complementarity as a penalty on products (Leyffer, López-Calva and Nocedal, 2006).
import {
  CODE,
  type ComplementaryPair,
  GraphBuilder,
  type Limits,
  type ModelData,
  type Shape,
  shapeOf,
  sizeOf,
  withLimits,
} from "@softwall/model";
import { extended } from "./epigraph";

/**
 * A model with no pairs. Each row of a pair is an equality with a slack variable, because a solver keeps to bounds at
 * every step, and a product is then never negative. The model's own variables, parameters and rows come first.
 */
export interface PenaltyForm {
  /** The form of a model that has these limits. After the model's parameters it has a weight for each pair. */
  within(limits: Limits): ModelData;
  /** A point of the model, with the slacks that go with its rows there. */
  extend(x: Float64Array, rows: Float64Array): Float64Array;
  /** What the products add to the objective at a point of the form. */
  penaltyAt(x: Float64Array, weights: Float64Array): number;
}

/** The variable that stands for a row. One whose sign is free is the first less the second, both at least 0. */
interface Slack {
  readonly row: number;
  readonly variable: number;
  readonly isSplit: boolean;
}

/** sign·(x[partner] − end)·x[slack], which is 0 if the pair holds and positive if not. */
interface Product {
  readonly pair: number;
  readonly slack: number;
  readonly partner: number;
  readonly end: number;
  readonly sign: number;
}

const isBoxed = ({ lower, upper }: ComplementaryPair): boolean => Number.isFinite(lower) && Number.isFinite(upper);

/** In order of the rows, so that the slacks of one node are a run of variables. Only a file's scalar rows are split. */
function slacksOf(pairs: readonly ComplementaryPair[], first: number): Map<number, Slack> {
  const isSplit = new Map(pairs.map((pair) => [pair.row, isBoxed(pair)]));
  for (const { partner, partnerKind } of pairs) if (partnerKind === "row") isSplit.set(partner, false);
  const slacks = new Map<number, Slack>();
  let variable = first;
  for (const row of Int32Array.from(isSplit.keys()).sort()) {
    slacks.set(row, { row, variable, isSplit: isSplit.get(row) === true });
    variable += isSplit.get(row) ? 2 : 1;
  }
  return slacks;
}

function productsOf(pairs: readonly ComplementaryPair[], slacks: ReadonlyMap<number, Slack>): Product[] {
  const variableOf = (row: number): number => (slacks.get(row) as Slack).variable;
  return pairs.flatMap((each, pair) => {
    const { lower, upper } = each;
    const slack = variableOf(each.row);
    const partner = each.partnerKind === "row" ? variableOf(each.partner) : each.partner;
    const first = { pair, slack, partner, end: Number.isFinite(lower) ? lower : upper, sign: 1 };
    return isBoxed(each) ? [first, { pair, slack: slack + 1, partner, end: upper, sign: -1 }] : [first];
  });
}

/** A node's slacks in its shape, with 0 for a row that has none. */
function slackNode(builder: GraphBuilder, shape: Shape, own: readonly (Slack | undefined)[]): number {
  const present = own.filter((slack) => slack !== undefined);
  const run = (of: Shape, offset = 0): number => builder.add(CODE.variable, [], of, present[0].variable + offset);
  if (present[0].isSplit) return builder.add(CODE.sub, [run(shape), run(shape, 1)], shape);
  if (present.length === own.length) return run(shape);
  const zero = builder.add(CODE.constant, [], [1], builder.storeTensor(new Float64Array(1)));
  const padded = builder.add(CODE.concat, [run([present.length]), zero], [present.length + 1]);
  const places = own.map((slack) => (slack ? slack.variable - present[0].variable : present.length));
  return builder.add(CODE.reshape, [gathered(builder, padded, places)], shape);
}

function gathered(builder: GraphBuilder, vector: number, places: readonly number[]): number {
  const alongFirstAxis = Int32Array.from([0, ...places]);
  return builder.add(CODE.gather, [vector], [places.length], builder.storeIndices(alongFirstAxis));
}

function rowsLessSlacks(builder: GraphBuilder, data: ModelData, slacks: ReadonlyMap<number, Slack>): Int32Array {
  let next = 0;
  return data.rowNodes.map((node) => {
    const shape = shapeOf(data.graph, node);
    const own = Array.from({ length: sizeOf(shape) }, () => slacks.get(next++));
    return own.some(Boolean) ? builder.add(CODE.sub, [node, slackNode(builder, shape, own)], shape) : node;
  });
}

function penalised(builder: GraphBuilder, data: ModelData, products: readonly Product[], size: number): number {
  const shape = [products.length];
  const variables = builder.add(CODE.variable, [], [size]);
  const weights = builder.add(CODE.parameter, [], [data.complementarity?.length ?? 0], data.parameterValues.length);
  const pick = (source: number, key: keyof Product): number => {
    const places = products.map((product) => product[key]);
    return gathered(builder, source, places);
  };
  const constant = (of: (product: Product) => number): number =>
    builder.add(CODE.constant, [], shape, builder.storeTensor(Float64Array.from(products, of)));
  const gaps = builder.add(CODE.sub, [pick(variables, "partner"), constant(({ end }) => end)], shape);
  const factors = [pick(variables, "slack"), pick(weights, "pair"), constant(({ sign }) => sign * data.sense)];
  const terms = factors.reduce((product, factor) => builder.add(CODE.mul, [product, factor], shape), gaps);
  const penalty = builder.add(CODE.sum, [terms]);
  return data.objective < 0 ? penalty : builder.add(CODE.add, [data.objective, penalty]);
}

/** The limits of the rows of pairs become the bounds of their slacks. */
function movedLimits(limits: Limits, slacks: ReadonlyMap<number, Slack>, size: number): Limits {
  const [lower, upper] = [extended(limits.lower, size, 0), extended(limits.upper, size, 0)];
  const [rowLower, rowUpper] = [limits.rowLower.slice(), limits.rowUpper.slice()];
  for (const { row, variable, isSplit } of slacks.values()) {
    upper[variable] = rowUpper[row];
    if (isSplit) upper[variable + 1] = 0 - rowLower[row];
    else lower[variable] = rowLower[row];
    rowLower[row] = rowUpper[row] = 0;
  }
  return { lower, upper, rowLower, rowUpper };
}

/** A slack has the scale of its row. */
function scaleWithSlacks(
  { scale, rowScale }: ModelData,
  slacks: ReadonlyMap<number, Slack>,
  size: number,
): Float64Array | undefined {
  if (!scale && !rowScale) return undefined;
  const sizes = extended(scale ?? new Float64Array(0), size, 0);
  if (rowScale) for (const { row, variable } of slacks.values()) sizes[variable] = rowScale[row];
  return sizes;
}

/** The point `x` with each slack at the value of its row. */
function withSlackValues(
  x: Float64Array,
  rows: Float64Array,
  slacks: ReadonlyMap<number, Slack>,
  size: number,
): Float64Array {
  const point = extended(x, size, 0);
  for (const { row, variable, isSplit } of slacks.values()) {
    const value = Number.isFinite(rows[row]) ? rows[row] : 0;
    point[isSplit && value < 0 ? variable + 1 : variable] = isSplit ? Math.abs(value) : value;
  }
  return point;
}

/** The penalty form of a model that has pairs. It does not depend on the model's bounds or limits. */
export function penaltyForm(data: ModelData): PenaltyForm {
  const pairs = data.complementarity ?? [];
  const [ownSize, ownParameters] = [data.start.length, data.parameterValues.length];
  const slacks = slacksOf(pairs, ownSize);
  const size = ownSize + slacks.size + pairs.filter(isBoxed).length;
  const products = productsOf(pairs, slacks);
  const builder = GraphBuilder.from(data.graph);
  const rowNodes = rowsLessSlacks(builder, data, slacks);
  const objective = penalised(builder, data, products, size);
  const form: ModelData = {
    ...data,
    ...movedLimits(data, slacks, size),
    graph: builder.snapshot(),
    variables: [...data.variables, { name: "slack", offset: ownSize, shape: [size - ownSize] }],
    start: extended(data.start, size, 0),
    scale: scaleWithSlacks(data, slacks, size),
    parameters: [...data.parameters, { name: "weight", offset: ownParameters, shape: [pairs.length] }],
    parameterValues: new Float64Array(ownParameters + pairs.length),
    objective,
    rowNodes,
    integer: undefined,
    complementarity: undefined,
  };
  return {
    within: (limits) => withLimits(form, movedLimits(limits, slacks, size)),
    extend: (x, rows) => withSlackValues(x, rows, slacks, size),
    penaltyAt: (x, weights) =>
      products.reduce(
        (sum, { pair, slack, partner, end, sign }) =>
          sum + data.sense * sign * weights[pair] * (x[partner] - end) * x[slack],
        0,
      ),
  };
}
