// A solve round by round, or a search node by node: its objective on the left, and its errors on a logarithmic scale on the right.
import type { Markish, PlotOptions, ScaleOptions } from "@observablehq/plot";
import { Result } from "@softwall/core";
import { checkOptions, counted, describeValue } from "@softwall/model";
import { axis, axisAround, extentOf, formatValue, marginFor, padded } from "./axes";
import type { PlotLibrary } from "./libraries";
import { PALETTE } from "./palette";
import { DASHES, drawPicture, type KeyEntry, PICTURE_OPTIONS, type PictureOptions } from "./picture";

/** A value for each round. */
interface Series extends KeyEntry {
  readonly values: readonly number[];
  /** Where each value takes effect, if it then holds until the next. */
  readonly steps?: readonly number[];
}

const HEIGHT = 360;
const MOST_TICKS = 7;
/** With more rounds than this, their dots would hide the line. */
const MOST_DOTS = 40;

function lineOf(Plot: PlotLibrary, { values, steps, color, mark }: Series): Markish {
  const finite = values.map((value) => (Number.isFinite(value) ? value : Number.NaN));
  const at = { x: steps ?? finite.map((_, round) => round), y: finite };
  return [
    Plot.line(finite, {
      ...at,
      curve: steps && "step-after",
      stroke: color,
      strokeWidth: 2,
      strokeDasharray: mark && DASHES,
    }),
    values.length > MOST_DOTS ? null : Plot.dot(finite, { ...at, r: mark ? 2.2 : 3.2, fill: color }),
  ];
}

/** Whole numbers from `low` in even steps, of which the last is at least `high`. */
function wholeTicks(low: number, high: number): number[] {
  const step = Math.max(1, Math.ceil((high - low) / MOST_TICKS));
  return Array.from({ length: Math.ceil((high - low) / step) + 1 }, (_, k) => low + k * step);
}

function roundAxis(rounds: number): ScaleOptions {
  const last = Math.max(rounds - 1, 0);
  const ticks = wholeTicks(0, last).filter((round) => round <= last);
  return { ...axis("round", [-0.3, last + 0.3]), ticks };
}

function linearChart(Plot: PlotLibrary, series: readonly Series[], x: ScaleOptions): PlotOptions {
  const values = series.flatMap((one) => one.values);
  const y = axisAround("objective", values);
  return { x, y, marginLeft: marginFor(y), marks: series.map((one) => lineOf(Plot, one)) };
}

/** An error of exactly zero is common, so it has a tick of its own below the smallest power of ten. */
function logarithmicChart(Plot: PlotLibrary, series: readonly Series[], x: ScaleOptions, label = "error"): PlotOptions {
  const [low, high] = extentOf(series.flatMap(({ values }) => values.map(Math.log10))) ?? [0, 0];
  const powers = wholeTicks(Math.floor(low), Math.floor(high) + 1);
  const zero = 2 * powers[0] - powers[1];
  const y: ScaleOptions = {
    ...axis(label, [zero, powers[powers.length - 1]]),
    grid: true,
    insetBottom: 10,
    ticks: [zero, ...powers],
    tickFormat: (power: number) => (power === zero ? "0" : power === 0 ? "1" : `1e${formatValue(power)}`),
  };
  const height = (value: number): number => (value === 0 ? zero : Math.log10(value));
  return { x, y, marginLeft: 60, marks: series.map((one) => lineOf(Plot, { ...one, values: one.values.map(height) })) };
}

function plotSearch({ progress, status, objective, nodes, proven }: Result, options: PictureOptions): Promise<string> {
  const steps = progress.map((record) => record.nodes);
  const of = (key: "objective" | "bound" | "gap"): number[] => progress.map((record) => record[key]);
  const values: Series[] = [
    { label: "best whole point", color: PALETTE.blue, steps, values: of("objective") },
    { label: proven ? "bound" : "local bound", color: PALETTE.green, mark: "dashes", steps, values: of("bound") },
  ];
  const gap: Series = { label: "gap", color: PALETTE.red, steps, values: of("gap") };
  const x = axis("nodes", padded([0, Math.max(1, nodes)], 0.03));
  return drawPicture({
    ...options,
    title: options.title ?? `${status}: objective ${formatValue(objective, 8)} after ${counted(nodes, "node")}`,
    height: options.height ?? HEIGHT,
    key: [...values, gap],
    charts: (Plot) => [linearChart(Plot, values, x), logarithmicChart(Plot, [gap], x, "gap")],
  });
}

/**
 * The objective, the penalised objective F̃ and the violation at the end of each round. For a model with integers, it
 * is the best whole point, the bound and the gap between them, as the search went on.
 */
export async function plotConvergence(result: Result, options: PictureOptions = {}): Promise<string> {
  if (!(result instanceof Result)) {
    throw new TypeError(`plotConvergence takes what solve returns, but got ${describeValue(result)}.`);
  }
  checkOptions(PICTURE_OPTIONS, options);
  if (result.progress.length > 0) return plotSearch(result, options);
  const { history, status, objective, iterations } = result;
  const objectives: Series[] = [
    { label: "objective f", color: PALETTE.blue, values: history.map((round) => round.objective) },
    { label: "with penalty", color: PALETTE.green, mark: "dashes", values: history.map((round) => round.penalized) },
  ];
  const gaps = history.map((round) => Math.abs(round.objective - objective));
  const errors: Series[] = [
    { label: "violation", color: PALETTE.red, values: history.map((round) => round.violation) },
    { label: "|f − final f|", color: PALETTE.purple, mark: "dashes", values: gaps },
  ];
  const work = `${counted(iterations, "step")} in ${counted(history.length, "round")}`;
  const x = roundAxis(history.length);
  return drawPicture({
    ...options,
    title: options.title ?? `${status}: objective ${formatValue(objective, 8)} after ${work}`,
    height: options.height ?? HEIGHT,
    key: [...objectives, ...errors],
    charts: (Plot) => [linearChart(Plot, objectives, x), logarithmicChart(Plot, errors, x)],
  });
}
