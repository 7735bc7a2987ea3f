// Sets one or more charts on a card, under a title and a key, as a standalone SVG file.

import type { PlotOptions } from "@observablehq/plot";
import { numberBetween, type OptionRule, type OptionTable } from "@softwall/model";
import { loadLibraries, type PlotLibrary } from "./libraries";
import { type Attributes, escapeText, tag } from "./markup";
import { PALETTE, ROOT_CLASS, STYLE_SHEET } from "./palette";
import { CHARACTER_WIDTH, drawPanel, FONT, PLOT_BACKGROUND } from "./panel";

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

export const MOST_PIXELS = 9999;
/** Below the least, the margins leave no room for a chart. */
const PIXELS = numberBetween(199, MOST_PIXELS + 1);

export const PICTURE_OPTIONS: OptionTable<PictureOptions> = {
  title: { description: "the title", ...TEXT },
  width: { description: "the width in pixels", ...PIXELS },
  height: { description: "the height in pixels", ...PIXELS },
};

export const DASHES = "5 4";

const SIZE = { width: 640, height: 400 };
const PADDING = 16;
/** Plot sets the labels of axes 3 pixels from its edge, so this lines them up with the title. */
const INSET = PADDING - 3;
const LINE_HEIGHT = 20;
const SWATCH_WIDTH = 24;
export const CHART_MARGINS = { marginTop: 26, marginRight: 12, marginBottom: 38, marginLeft: 50 };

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
  const charactersPerLine = (size: number): number => Math.floor((width - 2 * PADDING) / (CHARACTER_WIDTH * size));
  let y = title ? PADDING + FONT.title - 2 : 0;
  const font = { "font-size": FONT.title, "font-weight": 600 };
  let markup =
    title && tag("text", { x: PADDING, y, ...font }, escapeText(clipped(title, charactersPerLine(FONT.title))));
  let x = width;
  for (const entry of key) {
    const label = clipped(entry.label, charactersPerLine(FONT.text) - 4);
    const length = SWATCH_WIDTH + Math.ceil(CHARACTER_WIDTH * FONT.text * label.length);
    if (x + length > width - PADDING) [x, y] = [PADDING, y + LINE_HEIGHT];
    const content = swatch(entry) + tag("text", { x: SWATCH_WIDTH }, escapeText(label));
    markup += tag("g", { transform: `translate(${x},${y + 2})` }, content);
    x += length + PADDING;
  }
  return { markup, height: y + PADDING };
}

/** How a card looks where a chart of the user's says so. */
export interface Look {
  readonly background?: string;
  /** For the group around each chart. */
  readonly panel?: Attributes;
  /** For the whole picture. */
  readonly root?: Attributes;
}

/** A card with its heading, and the room that is left on it for charts. */
export class Card {
  /** The room for charts. */
  readonly inner: { readonly width: number; readonly height: number };
  private readonly title: string;
  private readonly width: number;
  private readonly head: { markup: string; height: number };

  constructor({ title = "", width = SIZE.width, height = SIZE.height }: PictureOptions, key: readonly KeyEntry[]) {
    this.title = title;
    this.width = width;
    this.head = heading(title, key, width);
    this.inner = { width: width - 2 * INSET, height: height - this.head.height - INSET };
  }

  /** The file, with charts of one size from left to right. */
  write(charts: readonly string[], chartHeight: number, look: Look = {}): string {
    const { width, head, inner } = this;
    const { background = PALETTE.paper } = look;
    const height = Math.round(head.height + chartHeight + INSET);
    const panels = charts.map((content, k) => {
      const transform = `translate(${INSET + (k * inner.width) / charts.length},${head.height})`;
      const painted = content.replaceAll(`="${PLOT_BACKGROUND}"`, () => `="${escapeText(background)}"`);
      return tag("g", { transform, "text-anchor": "middle", ...look.panel }, painted);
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
      ...look.root,
    };
    const parts = [
      tag("title", {}, escapeText(this.title)),
      tag("style", {}, STYLE_SHEET),
      tag("rect", { ...card, fill: background, stroke: PALETTE.grey }),
      head.markup,
      ...panels,
    ];
    return `${tag("svg", root, `\n${parts.join("\n")}\n`)}\n`;
  }
}

export async function drawPicture(picture: Picture): Promise<string> {
  const libraries = await loadLibraries();
  const card = new Card(picture, picture.key);
  const charts = picture.charts(libraries.Plot);
  const size = { width: card.inner.width / charts.length, height: card.inner.height };
  const panels = await Promise.all(
    charts.map((chart) => drawPanel(libraries, { ...CHART_MARGINS, ...chart, ...size })),
  );
  const contents = panels.map(({ content }) => content);
  return card.write(contents, size.height);
}
