// The map of a model of two variables: contours of its objective, its feasible region, and a solve's path.
import type { Markish, ContourOptions as PlotContourOptions } from "@observablehq/plot";
import { Result } from "@softwall/core";
import {
  checkOptions,
  describeValue,
  elementName,
  Model,
  type ModelData,
  modelData,
  NO_BOUND,
  type OptionRule,
  type OptionTable,
} from "@softwall/model";
import { axis, extentOf, marginFor, padded, type Range } from "./axes";
import { type Field, type Landscape, SIDE, sampleLandscape } from "./landscape";
import type { PlotLibrary } from "./libraries";
import { PALETTE } from "./palette";
import { clipped, DASHES, drawPicture, type KeyEntry, PICTURE_OPTIONS, type PictureOptions } from "./picture";

/** The options of `plotContours`. */
export interface ContourOptions extends PictureOptions {
  /** The range across. By default the first variable's bounds, or else a range around the points that are drawn. */
  x?: readonly [number, number];
  /** The range up, with the same default. */
  y?: readonly [number, number];
  /** Points to join in order, such as each `x` that `onIteration` was given. */
  iterates?: readonly ArrayLike<number>[];
  /** Points to mark with rings, such as those of the other minima that `multistart` found. */
  minima?: readonly ArrayLike<number>[];
}

type Point = ArrayLike<number>;

const RANGE: Omit<OptionRule, "description"> = {
  kind: "other",
  expected: "two finite numbers, the lower first",
  accepts: (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] < value[1],
};

const POINTS: Omit<OptionRule, "description"> = {
  kind: "other",
  expected: "an array of points, each of two numbers",
  accepts: (value) => Array.isArray(value) && value.every((point) => point?.length === 2),
};

const OPTIONS: OptionTable<ContourOptions> = {
  ...PICTURE_OPTIONS,
  x: { description: "the range across", ...RANGE },
  y: { description: "the range up", ...RANGE },
  iterates: { description: "points to join", ...POINTS },
  minima: { description: "points to mark", ...POINTS },
};

const HEIGHT = 560;
const LONGEST_NAME = 28;

/** The share of the view that lies within each contour. They crowd towards the best values, where the solution is. */
const CONTOUR_SHARES = Array.from({ length: 10 }, (_, k) => ((k + 1) / 11) ** 1.8);

const EDGE_COLOURS = [PALETTE.green, PALETTE.purple, PALETTE.red];

const KEY = {
  infeasible: { label: "infeasible", color: PALETTE.grey, mark: "area" },
  iterates: { label: "iterates", color: PALETTE.ink },
  minima: { label: "local minima", color: PALETTE.ink, mark: "ring" },
} as const;

/** The model as it is now, or as it was when the result's solve began. */
function snapshotOf(source: Model | Result): ModelData {
  if (!(source instanceof Model || source instanceof Result)) {
    throw new TypeError(`plotContours takes a model or what solve returns, but got ${describeValue(source)}.`);
  }
  const data = source instanceof Model ? modelData(source) : source.data;
  if (data.start.length !== 2) {
    throw new RangeError(
      `plotContours draws models of two variables, but this one has ${data.start.length}. ` +
        "Make the others parameters, or use plotConvergence.",
    );
  }
  return source instanceof Model ? data : { ...data, parameterValues: source.solution.parameterValues };
}

/** A variable's bounds, with a missing one replaced by a margin around the points. */
function defaultRange({ lower, upper, start }: ModelData, variable: number, points: readonly Point[]): Range {
  const inside = Math.min(Math.max(start[variable], lower[variable]), upper[variable]);
  const [low, high] = extentOf([inside, ...points.map((point) => point[variable])]) as Range;
  const margin = Math.max(high - low, Math.abs(low), Math.abs(high)) || 1;
  const end = (bound: number, otherwise: number): number =>
    Math.abs(bound) < NO_BOUND && lower[variable] < upper[variable] ? bound : otherwise;
  return padded(
    [Math.min(end(lower[variable], low - margin), low), Math.max(end(upper[variable], high + margin), high)],
    0.03,
  );
}

/** Levels that enclose the `CONTOUR_SHARES` of the field, from the highest down. */
function levelsOf(field: Field): number[] {
  const sorted = field.filter(Number.isFinite).sort();
  const levels = CONTOUR_SHARES.map((share) => sorted[Math.floor((1 - share) * sorted.length)]);
  return [...new Set(levels)].filter((level) => level > sorted[0]);
}

function edgeEntry(name: string, index: number): KeyEntry {
  const mark = index < EDGE_COLOURS.length ? "line" : "dashes";
  return { label: clipped(name, LONGEST_NAME), color: EDGE_COLOURS[index % EDGE_COLOURS.length], mark };
}

function indexIn([low, high]: Range, position: number): number {
  return Math.floor((SIDE * (position - low)) / (high - low));
}

function landscapeMarks(Plot: PlotLibrary, { x, y, cost, excess, edges }: Landscape): Markish {
  const grid = { width: SIDE, height: SIDE, x1: x[0], x2: x[1], y1: y[0], y2: y[1] };
  // Given a field as an array, Plot would triangulate it. As a function, it is asked once for each cell's centre.
  const cellAt = (a: number, b: number): number => indexIn(x, a) + SIDE * indexIn(y, b);
  /** The region where the field is at least each threshold. */
  const above = (field: Field, thresholds: number[], style: PlotContourOptions): Markish =>
    thresholds.length > 0
      ? Plot.contour({ ...grid, value: (a: number, b: number) => field[cellAt(a, b)], thresholds, ...style })
      : null;
  const merit = cost.map((value) => -value);
  return [
    // The regions are nested and translucent, so the colour deepens towards the best values.
    above(merit, levelsOf(merit), {
      fill: PALETTE.blue,
      fillOpacity: 0.1,
      stroke: PALETTE.blue,
      strokeOpacity: 0.35,
      strokeWidth: 0.6,
    }),
    above(excess, [0], { fill: PALETTE.paper, fillOpacity: 0.62 }),
    above(excess, [0], { fill: PALETTE.grey, fillOpacity: 0.2, stroke: PALETTE.grey }),
    edges.map((edge, index) => {
      const { color, mark } = edgeEntry(edge.name, index);
      return above(edge.excess, [0], {
        stroke: color,
        strokeWidth: 2,
        strokeDasharray: mark === "dashes" ? DASHES : undefined,
      });
    }),
  ];
}

function pointMarks(
  Plot: PlotLibrary,
  iterates: readonly Point[],
  minima: readonly Point[],
  end: readonly Point[],
): Markish {
  const at = { x: (point: Point) => point[0], y: (point: Point) => point[1] };
  return [
    Plot.line(iterates, { ...at, stroke: PALETTE.ink, strokeWidth: 1.5 }),
    Plot.dot(iterates, { ...at, r: 3, fill: PALETTE.ink, stroke: PALETTE.paper, strokeWidth: 1 }),
    Plot.dot(minima, { ...at, r: 4.5, fill: PALETTE.paper, stroke: PALETTE.ink }),
    Plot.dot(end, { ...at, r: 6.5, fill: PALETTE.orange, stroke: PALETTE.paper }),
  ];
}

/**
 * Contours of a model of two variables, with its infeasible region greyed out and its constraints' edges named. Given a
 * result, it marks that point, and draws the model with the parameters of that solve.
 */
export async function plotContours(source: Model | Result, options: ContourOptions = {}): Promise<string> {
  const data = snapshotOf(source);
  checkOptions(OPTIONS, options);
  const { iterates = [], minima = [] } = options;
  const result = source instanceof Result ? source : undefined;
  const end = result ? [result.x] : [];
  const points = [...iterates, ...minima, ...end];
  const view = [options.x, options.y].map((range, variable) => range ?? defaultRange(data, variable, points));
  const landscape = sampleLandscape(data, view);
  const [x, y] = view.map((range, variable) => axis(elementName(data.variables, variable), range));

  const key: KeyEntry[] = [{ label: data.sense > 0 ? "lower f" : "higher f", color: PALETTE.blue, mark: "area" }];
  if (landscape.excess.some((excess) => excess > 0)) key.push(KEY.infeasible);
  key.push(...landscape.edges.map(({ name }, index) => edgeEntry(name, index)));
  if (iterates.length > 0) key.push(KEY.iterates);
  if (minima.length > 0) key.push(KEY.minima);
  if (result) key.push({ label: result.status, color: PALETTE.orange, mark: "dot" });

  return drawPicture({
    ...options,
    title: options.title ?? "The objective f and the feasible region",
    height: options.height ?? HEIGHT,
    key,
    charts: (Plot) => [
      {
        x,
        y,
        clip: true,
        marginLeft: marginFor(y),
        marks: [
          landscapeMarks(Plot, landscape),
          Plot.frame({ strokeOpacity: 0.3, clip: false }),
          pointMarks(Plot, iterates, minima, end),
        ],
      },
    ],
  });
}
