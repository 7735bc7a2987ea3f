// Samples a model of two variables on a grid: its objective, where it is infeasible, and each constraint's edge.
import { compile, type Problem } from "@softwall/autodiff";
import { elementName, type ModelData, modelFromData } from "@softwall/model";
import { padded, type Range } from "./axes";

/** Samples along each side: one for every three pixels or so. */
export const SIDE = 180;

/** The grid reaches this share beyond the view, so that the lines which close contours along its rim are out of sight. */
const OVERHANG = 0.02;

/** More constraints than this would crowd the key, so they are drawn only as the region's outline. */
const MOST_EDGES = 6;

/** Values on the grid, row by row from the bottom. */
export type Field = Float64Array;

export interface Edge {
  readonly name: string;
  /** Zero on the constraint's limits, and above zero beyond them. */
  readonly excess: Field;
}

export interface Landscape {
  readonly x: Range;
  readonly y: Range;
  /** The objective, negated if it is maximised. */
  readonly cost: Field;
  /** Above zero where an inequality or a bound is broken. Equalities leave no area, so they are only edges. */
  readonly excess: Field;
  readonly edges: readonly Edge[];
}

/** The rows that are drawn by name: all if they are few, and otherwise the first equalities. */
function namedRows({ rowCount, rowLower, rowUpper }: Problem): number[] {
  const rows = Array.from({ length: rowCount }, (_, row) => row);
  return rowCount <= MOST_EDGES ? rows : rows.filter((row) => rowLower[row] === rowUpper[row]).slice(0, MOST_EDGES);
}

/** How far a value is outside its limits. An equality's keeps its sign, so that it crosses zero. */
function excessOf(value: number, lower: number, upper: number): number {
  return lower === upper ? value - upper : Math.max(lower - value, value - upper);
}

/** A point where a row is undefined is infeasible. Contours interpolate, so every excess must be finite. */
function finite(excess: number): number {
  return Number.isNaN(excess) ? 1 : Math.max(-Number.MAX_SAFE_INTEGER, Math.min(excess, Number.MAX_SAFE_INTEGER));
}

function largestExcess(problem: Problem, point: Float64Array, rows: Float64Array): number {
  const { lower, upper, rowLower, rowUpper } = problem;
  let largest = Math.max(lower[0] - point[0], point[0] - upper[0], lower[1] - point[1], point[1] - upper[1]);
  for (let row = 0; row < rows.length; row++) {
    if (rowLower[row] < rowUpper[row]) largest = Math.max(largest, excessOf(rows[row], rowLower[row], rowUpper[row]));
  }
  return finite(largest);
}

/** Each sample lies at the centre of its cell, as Plot expects. */
export function sampleLandscape(data: ModelData, view: readonly Range[]): Landscape {
  const problem = compile(modelFromData(data));
  const [x, y] = view.map((range) => padded(range, OVERHANG));
  const field = (): Field => new Float64Array(SIDE * SIDE);
  const edges = namedRows(problem).map((row) => ({ row, name: elementName(data.constraints, row), excess: field() }));
  const [cost, excess] = [field(), field()];
  const point = new Float64Array(2);
  const rows = new Float64Array(problem.rowCount);
  for (let cell = 0; cell < cost.length; cell++) {
    point[0] = x[0] + ((x[1] - x[0]) * ((cell % SIDE) + 0.5)) / SIDE;
    point[1] = y[0] + ((y[1] - y[0]) * (Math.floor(cell / SIDE) + 0.5)) / SIDE;
    cost[cell] = problem.sense * problem.objective(point);
    problem.constraints(point, rows);
    excess[cell] = largestExcess(problem, point, rows);
    for (const edge of edges) {
      edge.excess[cell] = finite(excessOf(rows[edge.row], problem.rowLower[edge.row], problem.rowUpper[edge.row]));
    }
  }
  return { x, y, cost, excess, edges };
}
