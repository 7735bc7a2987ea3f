// A model's variables and limits as the format wants them: integers last, and a variable in each complementary pair.
import { createEvaluator } from "@softwall/autodiff";
import { withSimulatedStates } from "@softwall/dynamics";
import { type Block, blockAt, type ComplementaryPair, elementName, type Limits, type ModelData } from "@softwall/model";
import type { SplitFunction } from "./linear-split";
import { NlError } from "./nl-error";

/** Whatever has a number for each variable is in the file's order. */
export interface Layout extends Limits {
  /** The column of each of the model's variables. */
  readonly columns: Int32Array;
  /** For each row that is the partner of another, the column of the variable that is set equal to it. */
  readonly slacks: ReadonlyMap<number, number>;
  readonly firstInteger: number;
  readonly start: Float64Array;
  readonly scale?: Float64Array;
  readonly rowScale?: Float64Array;
  /** By row, each with a column for its partner. */
  readonly pairs: ReadonlyMap<number, ComplementaryPair>;
  /** The suffixes `sosno` and `ref`. */
  readonly setNumbers?: Float64Array;
  readonly setWeights?: Float64Array;
}

export interface Names {
  readonly variables: readonly string[];
  /** The objective's follows the rows'. */
  readonly rows: readonly string[];
}

/** In the format a pair's ends are its variable's bounds, so it cannot tell of bounds that were changed since. */
function checkEnds(data: ModelData, { row, partner, lower, upper }: ComplementaryPair): void {
  const isKept = (end: number, bound: number): boolean => end === bound || !Number.isFinite(end);
  if (isKept(lower, data.lower[partner]) && isKept(upper, data.upper[partner])) return;
  throw new NlError(
    `${elementName(data.constraints, row)} complements ${elementName(data.variables, partner)}, whose bounds have ` +
      "changed, and the .nl format cannot say that. Put the bounds back, and limit the variable with a constraint.",
  );
}

function setSuffixes({ orderedSets }: ModelData, columns: Int32Array, size: number): Partial<Layout> {
  if (!orderedSets) return {};
  const [setNumbers, setWeights] = [new Float64Array(size), new Float64Array(size)];
  orderedSets.forEach(({ type, members, weights }, set) => {
    members.forEach((member, k) => {
      setNumbers[columns[member]] = type === 1 ? set + 1 : -(set + 1);
      setWeights[columns[member]] = weights[k];
    });
  });
  return { setNumbers, setWeights };
}

function rowsAt(data: ModelData, x: Float64Array): Float64Array {
  const rows = new Float64Array(data.rowLower.length);
  createEvaluator(data).evaluate(x, rows);
  return rows;
}

/** The continuous variables, then the slacks, then the integers, each in their own order. */
export function layOut(data: ModelData): Layout {
  const { integer, complementarity = [] } = data;
  const ofRows = complementarity.filter(({ partnerKind }) => partnerKind === "row");
  const size = data.start.length + ofRows.length;
  const firstInteger = size - (integer?.reduce((count, flag) => count + flag, 0) ?? 0);
  const next = [0, firstInteger];
  const columns = Int32Array.from(data.start, (_, i) => next[integer?.[i] ?? 0]++);
  const slacks = new Map(ofRows.map(({ partner }) => [partner, next[0]++]));
  const placed = (values: Float64Array): Float64Array => {
    const result = new Float64Array(size);
    for (let i = 0; i < values.length; i++) result[columns[i]] = values[i];
    return result;
  };
  const [lower, upper] = [placed(data.lower), placed(data.upper)];
  const [rowLower, rowUpper] = [data.rowLower.slice(), data.rowUpper.slice()];
  const given = withSimulatedStates(data, data.start);
  const start = placed(given);
  const rows = slacks.size > 0 ? rowsAt(data, given) : [];
  for (const [row, column] of slacks) {
    start[column] = Number.isFinite(rows[row]) ? Math.max(0, rows[row]) : 0;
    [lower[column], upper[column]] = [rowLower[row], rowUpper[row]];
    rowLower[row] = rowUpper[row] = 0;
  }
  const pairs = complementarity.map((pair): [number, ComplementaryPair] => {
    if (pair.partnerKind === "variable") checkEnds(data, pair);
    const partner = pair.partnerKind === "row" ? (slacks.get(pair.partner) as number) : columns[pair.partner];
    return [pair.row, { ...pair, partner, partnerKind: "variable" }];
  });
  return {
    ...{ columns, slacks, firstInteger, lower, upper, rowLower, rowUpper },
    ...setSuffixes(data, columns, size),
    start,
    scale: data.scale && placed(data.scale),
    rowScale: data.rowScale,
    pairs: new Map(pairs),
  };
}

/** A row less its slack, if it has one. */
export function withSlack(row: SplitFunction, slack: number | undefined): SplitFunction {
  if (slack === undefined) return row;
  const place = row.columns.filter((column) => column < slack).length;
  return {
    ...row,
    columns: Int32Array.from([...row.columns].toSpliced(place, 0, slack)),
    coefficients: Float64Array.from([...row.coefficients].toSpliced(place, 0, -1)),
  };
}

/** A name as AMPL writes it, with no blank among its subscripts. It has one line, and is not blank. */
function fileName(blocks: readonly Block[], position: number): string {
  const { name, labels } = blockAt(blocks, position);
  const whole = elementName(blocks, position);
  const compact = labels ? whole : name + whole.slice(name.length).replaceAll(" ", "");
  return compact.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim() || "_";
}

export function namesOf(data: ModelData, { columns, slacks, lower }: Layout): Names {
  const rows = Array.from(data.rowLower, (_, row) => fileName(data.constraints, row));
  const variables = new Array<string>(lower.length);
  for (let i = 0; i < columns.length; i++) variables[columns[i]] = fileName(data.variables, i);
  for (const [row, column] of slacks) variables[column] = `${rows[row]}.slack`;
  return { variables, rows: data.objective < 0 ? rows : [...rows, "objective"] };
}
