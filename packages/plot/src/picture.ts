// Sets one or more charts on a card, under a title and a key, as a standalone SVG file.

import type { PlotOptions } from "@observablehq/plot";
import { numberBetween, type OptionRule, type OptionTable } from "@softwall/model";
import { type Libraries, loadLibraries, type PlotLibrary } from "./libraries";
import { contentOf, escapeText, tag } from "./markup";
import { PALETTE, ROOT_CLASS, STYLE_SHEET } from "./palette";

/** What every picture takes. */
export interface PictureOptions {
  /** Replaces the picture's own title. */
  title?: string;
  /** In pixels. The default is 640. */
  width?: number;
  /** In pixels. The default suits the picture. */
  height?: number;
}

/** One item of the key under a picture's title. */
export interface KeyEntry {
  /** The text beside the mark. */
  readonly label: string;
  /** A CSS colour, best taken from `PALETTE`. */
  readonly color: string;
  /** What it is drawn with. The default is a line. */
  readonly mark?: "line" | "dashes" | "dot" | "ring" | "area";
}

export interface Picture extends Readonly<PictureOptions> {
  readonly key: readonly KeyEntry[];
  /** The charts, from left to right. */
  charts(Plot: PlotLibrary): readonly PlotOptions[];
}

export const TEXT: Omit<OptionRule, "description"> = {
  kind: "other",
  expected: "a string",
  accepts: (value) => typeof value === "string",
};

/** Below the least, the margins leave no room for a chart. */
const PIXELS = numberBetween(199, 10_000);

export const PICTURE_OPTIONS: OptionTable<PictureOptions> = {
  title: { description: "the title", ...TEXT },
  width: { description: "the width in pixels", ...PIXELS },
  height: { description: "the height in pixels", ...PIXELS },
};

export const DASHES = "5 4";

const SIZE = { width: 640, height: 400 };
const FONT = { text: 12, title: 15 };
/** A character's mean width, as a share of the font's size. Nothing can measure text outside a browser. */
const CHARACTER_WIDTH = 0.58;
const PADDING = 16;
/** Plot sets the labels of axes 3 pixels from its edge, so this lines them up with the title. */
const INSET = PADDING - 3;
const LINE_HEIGHT = 20;
const SWATCH_WIDTH = 24;
const CHART_MARGINS = { marginTop: 26, marginRight: 12, marginBottom: 38, marginLeft: 50 };

/** The text, cut short if it is longer than so many characters. */
export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

function swatch({ color, mark = "line" }: KeyEntry): string {
  if (mark === "area") return tag("rect", { x: 3, y: -10, width: 14, height: 12, rx: 2, fill: color, opacity: 0.45 });
  if (mark === "dot") return tag("circle", { cx: 11, cy: -4, r: 4.5, fill: color });
  const pen = { fill: "none", stroke: color, "stroke-width": 2 };
  if (mark === "ring") return tag("circle", { cx: 11, cy: -4, r: 4, ...pen });
  return tag("path", { d: "M0,-4h18", ...pen, "stroke-dasharray": mark === "dashes" ? DASHES : undefined });
}

/** The title and the key, which wraps, and the height that they take. */
function heading(title: string, key: readonly KeyEntry[], width: number): { markup: string; height: number } {
  const room = (size: number): number => Math.floor((width - 2 * PADDING) / (CHARACTER_WIDTH * size));
  let y = title ? PADDING + FONT.title - 2 : 0;
  const font = { "font-size": FONT.title, "font-weight": 600 };
  let markup = title && tag("text", { x: PADDING, y, ...font }, escapeText(clipped(title, room(FONT.title))));
  let x = width;
  for (const entry of key) {
    const label = clipped(entry.label, room(FONT.text) - 4);
    const length = SWATCH_WIDTH + Math.ceil(CHARACTER_WIDTH * FONT.text * label.length);
    if (x + length > width - PADDING) [x, y] = [PADDING, y + LINE_HEIGHT];
    const content = swatch(entry) + tag("text", { x: SWATCH_WIDTH }, escapeText(label));
    markup += tag("g", { transform: `translate(${x},${y + 2})` }, content);
    x += length + PADDING;
  }
  return { markup, height: y + PADDING };
}

/** Plot numbers its clip paths as it makes them. Named by their shapes, they cannot clash between pictures on a page. */
function nameClipPaths(chart: Element): void {
  for (const clipPath of Array.from(chart.querySelectorAll("[id^=plot-clip]"))) {
    const frame = clipPath.querySelector("rect");
    if (!frame) continue;
    const id = `softwall-${["x", "y", "width", "height"].map((side) => frame.getAttribute(side)).join("-")}`;
    const users = chart.querySelectorAll(`[clip-path="url(#${clipPath.id})"]`);
    for (const user of Array.from(users)) user.setAttribute("clip-path", `url(#${id})`);
    clipPath.id = id;
  }
}

function drawChart({ Plot, document }: Libraries, options: PlotOptions): Element {
  const chart = Plot.plot({ ...CHART_MARGINS, ...options, document });
  if (chart.localName !== "svg") {
    throw new TypeError(
      "Plot draws a chart's title, caption and legends in HTML, which an SVG file cannot hold. " +
        "Leave them out, and give plotChart the options title and key.",
    );
  }
  nameClipPaths(chart);
  return chart;
}

export async function drawPicture(picture: Picture): Promise<string> {
  const libraries = await loadLibraries();
  const { title = "", width = SIZE.width, height = SIZE.height } = picture;
  const head = heading(title, picture.key, width);
  const charts = picture.charts(libraries.Plot);
  const size = { width: (width - 2 * INSET) / charts.length, height: height - head.height - INSET };
  const panels = charts.map((options, k) => {
    const content = contentOf(drawChart(libraries, { ...options, ...size }));
    return tag(
      "g",
      { transform: `translate(${INSET + k * size.width},${head.height})`, "text-anchor": "middle" },
      content,
    );
  });
  // The card is opaque, so that the picture can be read on a page of any colour.
  const card = { x: 0.5, y: 0.5, width: width - 1, height: height - 1, rx: 8, "stroke-opacity": 0.3 };
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    class: ROOT_CLASS,
    role: "img",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    color: PALETTE.ink,
    fill: "currentColor",
    "font-family": "system-ui, sans-serif",
    "font-size": FONT.text,
  };
  const parts = [
    tag("title", {}, escapeText(title)),
    tag("style", {}, STYLE_SHEET),
    tag("rect", { ...card, fill: PALETTE.paper, stroke: PALETTE.grey }),
    head.markup,
    ...panels,
  ];
  return `${tag("svg", root, `\n${parts.join("\n")}\n`)}\n`;
}
