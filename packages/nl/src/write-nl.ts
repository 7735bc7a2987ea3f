// Writes a model in the text form of AMPL's .nl format.
import {
  BOOLEAN,
  CODE,
  checkOptions,
  type Graph,
  type Model,
  type ModelData,
  modelData,
  type OptionTable,
} from "@softwall/model";
import { ExpressionWriter } from "./expression-writer";
import { type Layout, layOut, type Names, namesOf, withSlack } from "./layout";
import { LineWriter } from "./line-writer";
import { LinearSplitter, type SplitFunction } from "./linear-split";
import { NlError } from "./nl-error";
import * as LIMIT from "./portable/list-reader";
import { SUFFIX_KIND } from "./suffixes";
import { unroll } from "./unroll";

/** Options of {@link writeNl}. */
export interface WriteNlOptions {
  /** Return the text of the .col and .row files too. */
  readonly names?: boolean;
}

/** The text of a problem's three files. */
export interface NlFiles {
  /** The problem. */
  readonly nl: string;
  /** The variables' names, one a line, in the problem's order. */
  readonly col: string;
  /** The same for the constraints, and then the objective. */
  readonly row: string;
}

/** The three files if `names` is true, and otherwise the text of the first. */
type Written<WithNames> = WithNames extends true ? NlFiles : string;

const OPTIONS: OptionTable<WriteNlOptions> = { names: { description: "return the names too", ...BOOLEAN } };

interface Functions {
  readonly rows: readonly SplitFunction[];
  /** None or one. */
  readonly objectives: readonly SplitFunction[];
}

/** A running sum of n rows has n²/2 nonzeros, so these need a limit of their own. It keeps the text within a string. */
const MOST_NONZEROS = 15_000_000;

function splitRows(splitter: LinearSplitter, roots: readonly number[]): SplitFunction[] {
  let nonzeros = 0;
  return roots.map((root) => {
    const row = splitter.split(root);
    nonzeros += row.columns.length;
    if (nonzeros <= MOST_NONZEROS) return row;
    throw new NlError(
      `The .nl format lists the Jacobian's nonzeros, and writeNl takes at most ${MOST_NONZEROS} of them. ` +
        "Give what many constraints share, such as a running sum, variables of its own.",
    );
  });
}

function limitKind(lower: number, upper: number): number {
  if (lower === upper) return LIMIT.EQUAL;
  if (lower === -Infinity) return upper === Infinity ? LIMIT.FREE : LIMIT.UPPER;
  return upper === Infinity ? LIMIT.LOWER : LIMIT.RANGE;
}

const countEntries = (functions: readonly SplitFunction[]): number =>
  functions.reduce((sum, { columns }) => sum + columns.length, 0);

/** Linear and nonlinear complementary rows, those whose partner has two bounds, and those with one that is not 0. */
function countPairs({ pairs }: Layout, nonlinearRows: number): number[] {
  const all = [...pairs.values()];
  const nonlinear = all.filter(({ row }) => row < nonlinearRows).length;
  const boxed = all.filter(({ lower, upper }) => Number.isFinite(upper - lower)).length;
  const shifted = all.filter(
    ({ lower, upper }) => !Number.isFinite(upper - lower) && lower !== 0 && upper !== 0,
  ).length;
  return all.length > 0 ? [all.length - nonlinear, nonlinear, boxed, shifted] : [];
}

/** Linear binaries, other linear integers, and those that are nonlinear in both, only in rows, only in objectives. */
function countIntegers({ lower, upper, firstInteger }: Layout, inRows: number, inObjectives: number): number[] {
  const firstLinear = Math.max(firstInteger, inRows, inObjectives);
  const nonlinear = firstLinear - firstInteger;
  let end = firstLinear;
  while (lower[end] === 0 && upper[end] === 1) end++;
  const groups = [inRows > 0 && inObjectives > 0, inObjectives === 0, inRows === 0];
  return [end - firstLinear, lower.length - end, ...groups.map((isUsed) => (isUsed ? nonlinear : 0))];
}

/**
 * The format puts nonlinear variables and rows first. To keep their order, everything up to the last nonlinear one is
 * declared nonlinear. So is a row with a constant, which a reader may not expect in a linear row.
 */
function writeHeader(
  out: LineWriter,
  layout: Layout,
  functions: Functions,
  expressions: ExpressionWriter,
  names?: Names,
): void {
  const { rows, objectives } = functions;
  const rowsOfKind = (kind: number): number =>
    rows.filter((_, row) => !layout.pairs.has(row) && limitKind(layout.rowLower[row], layout.rowUpper[row]) === kind)
      .length;
  const nonlinearRows = rows.findLastIndex(({ terms, constant }) => terms.length > 0 || constant !== 0) + 1;
  const nonlinearObjectives = objectives.filter(({ terms }) => terms.length > 0).length;
  const inRows = rows.some(({ terms }) => terms.length > 0) ? expressions.nonlinearVariables : 0;
  const inObjectives = nonlinearObjectives > 0 ? expressions.nonlinearVariables : 0;
  // Defined variables are counted by where they are used: in both, only in rows, or only in objectives.
  const defined = [inRows > 0 && inObjectives > 0, inObjectives === 0, inRows === 0, false, false].map((isUsed) =>
    isUsed ? expressions.defined.length : 0,
  );
  const longest = (list: readonly string[] = []): number =>
    list.reduce((most, name) => Math.max(most, new TextEncoder().encode(name).length), 0);
  const line = (counts: number[], comment: string): void => out.line(` ${counts.join(" ")}\t# ${comment}`);
  out.line("g3 1 1 0\t# written by softwall");
  line(
    [layout.lower.length, rows.length, objectives.length, rowsOfKind(LIMIT.RANGE), rowsOfKind(LIMIT.EQUAL)],
    "variables, constraints, objectives, ranges, equalities",
  );
  line([nonlinearRows, nonlinearObjectives, ...countPairs(layout, nonlinearRows)], "nonlinear constraints, objectives");
  line([0, 0], "network constraints: nonlinear, linear");
  line([inRows, inObjectives, Math.min(inRows, inObjectives)], "nonlinear variables in constraints, objectives, both");
  line([0, 0, 0, 1], "linear network variables, functions, arithmetic, flags");
  line(countIntegers(layout, inRows, inObjectives), "discrete variables");
  line([countEntries(rows), countEntries(objectives)], "nonzeros in the Jacobian, the gradient");
  line([longest(names?.rows), longest(names?.variables)], "longest names");
  line(defined, "defined variables");
}

/** A segment that lists the values other than 0. `heading` makes its first line from their number. */
function writeValues(out: LineWriter, heading: (count: number) => string, values: Float64Array | undefined): void {
  const count = values?.filter((value) => value !== 0).length;
  if (!values || !count) return;
  out.line(heading(count));
  for (let k = 0; k < values.length; k++) if (values[k] !== 0) out.line(`${k} ${values[k]}`);
}

function writeSuffixes(out: LineWriter, { scale, rowScale, setNumbers, setWeights }: Layout): void {
  const { variables, rows, real } = SUFFIX_KIND;
  const write = (kind: number, name: string, values: Float64Array | undefined): void =>
    writeValues(out, (count) => `S${kind} ${count} ${name}`, values);
  const factors = (sizes?: Float64Array): Float64Array | undefined => sizes?.map((size) => size && 1 / size);
  write(variables, "sosno", setNumbers);
  write(variables + real, "ref", setWeights);
  write(variables + real, "scaling_factor", factors(scale));
  write(rows + real, "scaling_factor", factors(rowScale));
}

function limitLine(lower: number, upper: number): string {
  const kind = limitKind(lower, upper);
  return [kind, ...(kind === LIMIT.EQUAL ? [lower] : [lower, upper].filter(Number.isFinite))].join(" ");
}

function writeLimits(out: LineWriter, { lower, upper, rowLower, rowUpper, pairs }: Layout): void {
  if (rowLower.length > 0) out.line("r");
  rowLower.forEach((limit, row) => {
    const pair = pairs.get(row);
    const ends =
      pair && (Number.isFinite(pair.lower) ? LIMIT.LOWER_END : 0) + (Number.isFinite(pair.upper) ? LIMIT.UPPER_END : 0);
    out.line(pair ? `${LIMIT.COMPLEMENTARY} ${ends} ${pair.partner + 1}` : limitLine(limit, rowUpper[row]));
  });
  out.line("b");
  for (let k = 0; k < lower.length; k++) out.line(limitLine(lower[k], upper[k]));
}

/** The k segment: how many entries of the Jacobian lie in the columns up to each but the last. */
function writeColumnCounts(out: LineWriter, rows: readonly SplitFunction[], variables: number): void {
  const counts = new Int32Array(variables);
  for (const { columns } of rows) for (const column of columns) counts[column]++;
  out.line(`k${variables - 1}`);
  for (let column = 0, total = 0; column < variables - 1; column++) {
    total += counts[column];
    out.line(`${total}`);
  }
}

function writeLinearParts(out: LineWriter, letter: string, functions: readonly SplitFunction[]): void {
  functions.forEach(({ columns, coefficients }, index) => {
    if (columns.length > 0) out.line(`${letter}${index} ${columns.length}`);
    for (let k = 0; k < columns.length; k++) out.line(`${columns[k]} ${coefficients[k]}`);
  });
}

/** The graph with each variable numbered by its column in the file. */
function inFileOrder(graph: Graph, { columns }: Layout): Graph {
  return { ...graph, data: graph.data.map((of, node) => (graph.code[node] === CODE.variable ? columns[of] : of)) };
}

/** The header and the segments, in the order of the format. */
function textOf(data: ModelData, layout: Layout, names: Names | undefined): string {
  const variables = layout.lower.length;
  const scalar = unroll(data);
  const graph = inFileOrder(scalar.graph, layout);
  const splitter = new LinearSplitter(graph, [...scalar.rows, ...scalar.objectives]);
  const rows = splitRows(splitter, scalar.rows).map((row, k) => withSlack(row, layout.slacks.get(k)));
  const objectives = scalar.objectives.map((root) => splitter.split(root));

  const out = new LineWriter();
  const expressions = new ExpressionWriter(graph, [...rows, ...objectives], variables, out);
  writeHeader(out, layout, { rows, objectives }, expressions, names);
  writeSuffixes(out, layout);
  expressions.definitions();
  rows.forEach((row, index) => {
    out.line(`C${index}`);
    expressions.nonlinearPart(row);
  });
  for (const objective of objectives) {
    out.line(`O0 ${data.sense === 1 ? 0 : 1}`);
    expressions.nonlinearPart(objective);
  }
  writeValues(out, (count) => `d${count}`, data.startDuals);
  writeValues(out, (count) => `x${count}`, layout.start);
  writeLimits(out, layout);
  writeColumnCounts(out, rows, variables);
  writeLinearParts(out, "J", rows);
  writeLinearParts(out, "G", objectives);
  return out.toString();
}

/**
 * The text of a .nl file that any AMPL solver can read. Tensors are unrolled, and parameters take their current values.
 * Variables and constraints keep their order of declaration, each tensor in row-major order, so a solver's answer
 * lines up with `result.x` and `result.duals`. Only integer variables move: the format wants them last.
 *
 * @throws {@link NlError} if the model has no variables, is too large to unroll, or has an operation that the format lacks.
 */
export function writeNl<const Options extends WriteNlOptions>(
  model: Model,
  options: Options,
): Written<Options["names"]>;
/** Without options, the text of the .nl file alone. */
export function writeNl(model: Model): string;
export function writeNl(model: Model, given?: WriteNlOptions): string | NlFiles {
  // `models.map(writeNl)` passes an index here.
  const options = given === undefined || typeof given === "number" ? {} : given;
  checkOptions(OPTIONS, options);
  const data = modelData(model);
  if (data.start.length === 0)
    throw new NlError("A .nl file needs a variable, and this model has none. Declare one first.");
  const layout = layOut(data);
  const names = options.names ? namesOf(data, layout) : undefined;
  const nl = textOf(data, layout, names);
  const lines = (list: readonly string[]): string => list.map((name) => `${name}\n`).join("");
  return names ? { nl, col: lines(names.variables), row: lines(names.rows) } : nl;
}
