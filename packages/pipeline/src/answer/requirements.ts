// Rows and bounds under one numbering: the rows come first, and then each variable's lower and upper bound.
import {
  type Block,
  blockAt,
  elementName,
  formatNumber,
  formatRow,
  indicesOf,
  type ModelData,
  shapeOf,
  sizeOf,
} from "@softwall/model";

/** One element of a variable or of a constraint. */
export interface Located {
  /** The name that the variable or constraint was declared with. */
  readonly name: string;
  /** The element's position along each axis. A scalar has none. */
  readonly index: readonly number[];
  /** The two together, as `x[2, 3]`, or the element's name in a file. */
  readonly label: string;
}

/** One row of a constraint, or one bound of a variable. */
export interface Requirement extends Located {
  /** Whether it is a row, or which bound it is. */
  readonly kind: "constraint" | "lower" | "upper";
  /** What it demands, as a formula. */
  readonly text: string;
}

export function locate(blocks: readonly Block[], position: number): Located {
  const { name, offset, shape } = blockAt(blocks, position);
  return { name, index: indicesOf(position - offset, shape), label: elementName(blocks, position) };
}

export function boundNumber(data: ModelData, variable: number, side: "lower" | "upper"): number {
  return data.rowLower.length + 2 * variable + (side === "upper" ? 1 : 0);
}

/** The kind of a numbered requirement, and the position of its row or variable. */
export function decode(data: ModelData, number: number): readonly [Requirement["kind"], number] {
  const bound = number - data.rowLower.length;
  return bound < 0 ? ["constraint", number] : [bound % 2 === 0 ? "lower" : "upper", bound >> 1];
}

/** A row's name, or a bound as `x[2] >= 0`. */
export function nameOf(data: ModelData, number: number): string {
  const [kind, position] = decode(data, number);
  if (kind === "constraint") return elementName(data.constraints, position);
  return `${elementName(data.variables, position)} ${kind === "lower" ? ">=" : "<="} ${formatNumber(data[kind][position])}`;
}

export function requirementOf(data: ModelData, number: number): Requirement {
  const [kind, position] = decode(data, number);
  if (kind === "constraint") return { kind, ...locate(data.constraints, position), text: formatRow(data, position) };
  return { kind, ...locate(data.variables, position), text: nameOf(data, number) };
}

/** Every row and bound that demands anything. */
export function allRequirements(data: ModelData): number[] {
  const numbers = Array.from(data.rowLower.keys());
  for (let i = 0; i < data.lower.length; i++) {
    for (const side of ["lower", "upper"] as const) {
      if (Number.isFinite(data[side][i])) numbers.push(boundNumber(data, i, side));
    }
  }
  return numbers;
}

/** The nodes that have a kept row, and all the rows of those nodes. */
function nodesWithKeptRows(data: ModelData, isKept: Uint8Array): Pick<ModelData, "rowNodes"> & { rows: number[] } {
  const rows: number[] = [];
  let next = 0;
  const rowNodes = data.rowNodes.filter((node) => {
    const first = next;
    next += sizeOf(shapeOf(data.graph, node));
    if (!isKept.subarray(first, next).includes(1)) return false;
    for (let row = first; row < next; row++) rows.push(row);
    return true;
  });
  return { rowNodes, rows };
}

/** The pairs whose rows are all kept, with each row renumbered by its place in `rows`. */
function keptPairs(
  { complementarity }: ModelData,
  isKept: Uint8Array,
  rows: readonly number[],
): ModelData["complementarity"] {
  if (!complementarity) return undefined;
  const places = new Map(rows.map((row, place) => [row, place]));
  const pairs = complementarity
    .filter(({ row, partner, partnerKind }) => isKept[row] && (partnerKind === "variable" || isKept[partner]))
    .map((pair) => {
      const partner = pair.partnerKind === "row" ? (places.get(pair.partner) as number) : pair.partner;
      return { ...pair, row: places.get(pair.row) as number, partner };
    });
  return pairs.length > 0 ? pairs : undefined;
}

/**
 * The model with no objective, and with only these rows and bounds. A node that has none of the rows is left out,
 * and so is a complementary pair that lacks one.
 */
export function restrictedTo(data: ModelData, numbers: readonly number[]): ModelData {
  const lower = new Float64Array(data.lower.length).fill(Number.NEGATIVE_INFINITY);
  const upper = new Float64Array(data.upper.length).fill(Number.POSITIVE_INFINITY);
  const isKept = new Uint8Array(data.rowLower.length);
  for (const number of numbers) {
    const [kind, position] = decode(data, number);
    if (kind === "constraint") isKept[position] = 1;
    else (kind === "lower" ? lower : upper)[position] = data[kind][position];
  }
  const { rowNodes, rows } = nodesWithKeptRows(data, isKept);
  return {
    ...data,
    complementarity: keptPairs(data, isKept, rows),
    rowScale: data.rowScale && Float64Array.from(rows, (row) => data.rowScale?.[row] ?? 0),
    objective: -1,
    lower,
    upper,
    constraints: [{ name: "row", offset: 0, shape: [rows.length] }],
    rowNodes,
    rowLower: Float64Array.from(rows, (row) => (isKept[row] ? data.rowLower[row] : Number.NEGATIVE_INFINITY)),
    rowUpper: Float64Array.from(rows, (row) => (isKept[row] ? data.rowUpper[row] : Number.POSITIVE_INFINITY)),
    startDuals: undefined,
  };
}
