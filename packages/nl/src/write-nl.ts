// Writes a model in the text form of AMPL's .nl format.
import { withSimulatedStates } from "@softwall/dynamics";
import { type Model, type ModelData, modelData } from "@softwall/model";
import { ExpressionWriter } from "./expression-writer";
import { LineWriter } from "./line-writer";
import { LinearSplitter, type SplitFunction } from "./linear-split";
import { NlError } from "./nl-error";
import { LIMITS } from "./segment-reader";
import { unroll } from "./unroll";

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
  if (lower === upper) return LIMITS.equal;
  if (lower === -Infinity) return upper === Infinity ? LIMITS.free : LIMITS.upper;
  return upper === Infinity ? LIMITS.lower : LIMITS.range;
}

const countEntries = (functions: readonly SplitFunction[]): number =>
  functions.reduce((sum, { columns }) => sum + columns.length, 0);

/**
 * The format puts nonlinear variables and rows first. To keep the order of declaration, everything up to the last
 * nonlinear one is declared nonlinear. So is a row with a constant, which a reader may not expect in a linear row.
 */
function writeHeader(out: LineWriter, data: ModelData, functions: Functions, expressions: ExpressionWriter): void {
  const { rows, objectives } = functions;
  const rowsOfKind = (kind: number): number =>
    rows.filter((_, row) => limitKind(data.rowLower[row], data.rowUpper[row]) === kind).length;
  const nonlinearRows = rows.findLastIndex(({ terms, constant }) => terms.length > 0 || constant !== 0) + 1;
  const nonlinearObjectives = objectives.filter(({ terms }) => terms.length > 0).length;
  const inRows = rows.some(({ terms }) => terms.length > 0) ? expressions.nonlinearVariables : 0;
  const inObjectives = nonlinearObjectives > 0 ? expressions.nonlinearVariables : 0;
  // Defined variables are counted by where they are used: in both, only in rows, or only in objectives.
  const defined = [inRows > 0 && inObjectives > 0, inObjectives === 0, inRows === 0, false, false].map((isUsed) =>
    isUsed ? expressions.defined.length : 0,
  );
  const line = (counts: number[], comment: string): void => out.line(` ${counts.join(" ")}\t# ${comment}`);
  out.line("g3 1 1 0\t# written by softwall");
  line(
    [data.start.length, rows.length, objectives.length, rowsOfKind(LIMITS.range), rowsOfKind(LIMITS.equal)],
    "variables, constraints, objectives, ranges, equalities",
  );
  line([nonlinearRows, nonlinearObjectives], "nonlinear constraints, objectives");
  line([0, 0], "network constraints: nonlinear, linear");
  line([inRows, inObjectives, Math.min(inRows, inObjectives)], "nonlinear variables in constraints, objectives, both");
  line([0, 0, 0, 1], "linear network variables, functions, arithmetic, flags");
  line([0, 0, 0, 0, 0], "discrete variables");
  line([countEntries(rows), countEntries(objectives)], "nonzeros in the Jacobian, the gradient");
  line([0, 0], "longest names");
  line(defined, "defined variables");
}

function writeValues(out: LineWriter, letter: string, values: Float64Array): void {
  const count = values.filter((value) => value !== 0).length;
  if (count > 0) out.line(`${letter}${count}`);
  for (let k = 0; k < values.length; k++) if (values[k] !== 0) out.line(`${k} ${values[k]}`);
}

function writeLimits(out: LineWriter, letter: string, lower: Float64Array, upper: Float64Array): void {
  if (lower.length > 0) out.line(letter);
  for (let k = 0; k < lower.length; k++) {
    const kind = limitKind(lower[k], upper[k]);
    const limits = kind === LIMITS.equal ? [lower[k]] : [lower[k], upper[k]].filter(Number.isFinite);
    out.line([kind, ...limits].join(" "));
  }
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

/**
 * The text of a .nl file that any AMPL solver can read. Tensors are unrolled, and parameters take their current values.
 * Variables and constraints keep their order of declaration, each tensor in row-major order, so a solver's answer
 * lines up with `result.x` and `result.duals`.
 *
 * @throws {@link NlError} if the model has no variables, is too large to unroll, or takes `erf` of a variable.
 */
export function writeNl(model: Model): string {
  const data = modelData(model);
  const variables = data.start.length;
  if (variables === 0) throw new NlError("A .nl file needs a variable, and this model has none. Declare one first.");
  const scalar = unroll(data);
  const splitter = new LinearSplitter(scalar.graph, [...scalar.rows, ...scalar.objectives]);
  const rows = splitRows(splitter, scalar.rows);
  const objectives = scalar.objectives.map((root) => splitter.split(root));

  const out = new LineWriter();
  const expressions = new ExpressionWriter(scalar.graph, [...rows, ...objectives], variables, out);
  writeHeader(out, data, { rows, objectives }, expressions);
  expressions.definitions();
  rows.forEach((row, index) => {
    out.line(`C${index}`);
    expressions.nonlinearPart(row);
  });
  for (const objective of objectives) {
    out.line(`O0 ${data.sense === 1 ? 0 : 1}`);
    expressions.nonlinearPart(objective);
  }
  if (data.startDuals) writeValues(out, "d", data.startDuals);
  writeValues(out, "x", withSimulatedStates(data, data.start));
  writeLimits(out, "r", data.rowLower, data.rowUpper);
  writeLimits(out, "b", data.lower, data.upper);
  writeColumnCounts(out, rows, variables);
  writeLinearParts(out, "J", rows);
  writeLinearParts(out, "G", objectives);
  return out.toString();
}
