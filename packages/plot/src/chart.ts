// A chart of the user's own, on the same card as the built-in pictures.
import type { PlotOptions } from "@observablehq/plot";
import { checkOptions, describeValue, type OptionTable } from "@softwall/model";
import { type Libraries, loadLibraries } from "./libraries";
import { drawPanel, type Panel } from "./panel";
import {
  Card,
  CHART_MARGINS,
  type KeyEntry,
  type Look,
  MOST_PIXELS,
  PICTURE_OPTIONS,
  type PictureOptions,
} from "./picture";

/** The options of `plotChart`. */
export interface ChartOptions extends PictureOptions {
  /** What the colours mean. */
  key?: readonly KeyEntry[];
}

const OPTIONS: OptionTable<ChartOptions> = {
  ...PICTURE_OPTIONS,
  key: {
    description: "what the colours mean",
    kind: "other",
    expected: "an array of { label, color }",
    accepts: (key) => Array.isArray(key) && key.every((entry) => typeof entry?.label === "string" && entry.color),
  },
};

/** Plot's `style`, which is CSS text or an object of properties, as CSS text. */
function cssOf(style: PlotOptions["style"]): string | undefined {
  if (typeof style !== "object" || style === null) return style ?? undefined;
  const declarations = Object.entries(style).map(([key, value]) => {
    const name = key.startsWith("--") ? key : key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return value == null ? "" : `${name}: ${value}${name === "font-size" && typeof value === "number" ? "px" : ""};`;
  });
  return declarations.join(" ");
}

/** What Plot would set on its own root, which the card replaces. A group has no background, so the card takes that. */
function lookOf({ style, className, ariaLabel, ariaDescription }: PlotOptions): Look {
  const css = cssOf(style);
  const background = /(?:^|;)\s*(?:background|background-color|--plot-background)\s*:([^;]+)/.exec(css ?? "")?.[1];
  return {
    background: background?.trim(),
    panel: { class: className, style: css, fill: css && "currentColor" },
    root: { "aria-label": ariaLabel ?? undefined, "aria-description": ariaDescription ?? undefined },
  };
}

/** Plot meets `aspectRatio` by its choice of height. Where that is too much, the chart is made narrower instead. */
async function drawInProportion(libraries: Libraries, chart: PlotOptions, width: number, most: number): Promise<Panel> {
  // Plot's choice allows only for the margins of marks.
  const sides = Object.entries(CHART_MARGINS) as [keyof typeof CHART_MARGINS, number][];
  const margins = Object.fromEntries(sides.map(([side, least]) => [side, chart[side] ?? chart.margin ?? least]));
  const draw = (of: number): Promise<Panel> => drawPanel(libraries, { ...chart, width: of }, margins);
  const full = await draw(width);
  if (full.height <= most) return full;
  const slope = (await draw(width + 1)).height - full.height;
  return draw(width - (full.height - most) / slope);
}

/**
 * Any chart as a standalone SVG file. `chart` is what Observable's `Plot.plot` takes, less a title or a legend.
 *
 * @example
 * await plotChart({ marks: [Plot.lineY(result.value(x), { stroke: PALETTE.blue })] }, { title: "Solution" });
 */
export async function plotChart(chart: object, options: ChartOptions = {}): Promise<string> {
  if (!Array.isArray((chart as { marks?: unknown })?.marks)) {
    throw new TypeError(`plotChart takes Plot's options, such as { marks: [...] }, but got ${describeValue(chart)}.`);
  }
  checkOptions(OPTIONS, options);
  const { width, height, style: _, ...rest }: PlotOptions = chart;
  const size = { width: options.width ?? width, height: options.height ?? height };
  checkOptions(PICTURE_OPTIONS, size);
  const libraries = await loadLibraries();
  const followsRatio = rest.aspectRatio != null && rest.aspectRatio !== false;
  const isHeightFree = followsRatio && size.height === undefined;
  const card = new Card({ ...options, ...size, height: isHeightFree ? MOST_PIXELS : size.height }, options.key ?? []);
  const panel = followsRatio
    ? await drawInProportion(libraries, rest, card.inner.width, card.inner.height)
    : await drawPanel(libraries, { ...rest, ...card.inner }, CHART_MARGINS);
  return card.write([panel.content], isHeightFree ? panel.height : card.inner.height, lookOf(chart));
}
