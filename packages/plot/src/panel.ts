// Has Plot draw one chart, and does for a standalone file what Plot leaves to a live page.
import type { PlotOptions } from "@observablehq/plot";
import type { Libraries } from "./libraries";
import { contentOf } from "./markup";

export const FONT = { text: 12, title: 15 };
/** A character's mean width, as a share of the font's size. Nothing can measure text outside a browser. */
export const CHARACTER_WIDTH = 0.58;

export interface Panel {
  readonly height: number;
  /** Markup, in which `PLOT_BACKGROUND` is still to be replaced. */
  readonly content: string;
}

/** The colour behind a chart, as Plot's marks name it. Only Plot's own style sheet defines it. */
export const PLOT_BACKGROUND = "var(--plot-background)";

const select = (root: Element, selector: string): Element[] => Array.from(root.querySelectorAll(selector));

/** FNV-1a. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) value = Math.imul(value ^ text.charCodeAt(k), 0x01000193);
  return (value >>> 0).toString(36);
}

function nameByContent(definition: Element): string {
  const frame = definition.id.startsWith("plot-clip") && definition.querySelector("rect");
  if (frame) return ["x", "y", "width", "height"].map((side) => frame.getAttribute(side)).join("-");
  const attributes = Array.from(definition.attributes, ({ name, value }) => (name === "id" ? "" : value));
  return hash(attributes.join() + contentOf(definition));
}

/** Plot numbers clip paths, markers and patterns as it makes them. Named by content, they cannot clash on a page. */
function withStableNames(chart: Element): string {
  const names = new Map(select(chart, "[id^=plot-]").map((element) => [element.id, nameByContent(element)]));
  return contentOf(chart).replace(/( id="|="url\(#)(plot-[\w-]+)/g, (whole, before, id) =>
    names.has(id) ? `${before}softwall-${names.get(id)}` : whole,
  );
}

/** What `getBBox` would say of a tip's text. */
function estimateBox(tip: Element): Pick<DOMRect, "x" | "width" | "height"> {
  const size = Number.parseFloat(tip.closest("g[font-size]")?.getAttribute("font-size") ?? "") || FONT.text;
  const lines = select(tip, "text > tspan");
  const lengths = lines.map((line) => {
    const hidden = line.querySelector("title")?.textContent ?? "";
    return (line.textContent ?? "").length - hidden.length;
  });
  const height = lines.reduce((sum, line) => sum + size * Number.parseFloat(line.getAttribute("dy") ?? "1"), 0);
  return { x: 0, width: CHARACTER_WIDTH * size * Math.max(0, ...lengths), height };
}

/** Plot hides a tip until it has measured the text, which it does in a microtask if the chart is on a page. */
async function layOutTips(chart: Element): Promise<void> {
  const hidden = (): Element[] => select(chart, "g[visibility=hidden] > g");
  for (const tip of hidden()) Object.assign(tip, { getBBox: () => estimateBox(tip) });
  await Promise.resolve();
  if (hidden().some((tip) => tip.querySelector("path:not([d])"))) {
    throw new Error("This release of Plot draws a tip only on a page. Use Plot.text for the label.");
  }
}

/** The chart has at least the given margins, and more where its marks or its options ask for that. */
export async function drawPanel({ Plot, document }: Libraries, options: PlotOptions, margins = {}): Promise<Panel> {
  const setUp = Plot.frame({
    ...margins,
    render(_index, _scales, _values, _dimensions, { ownerSVGElement }) {
      Object.defineProperty(ownerSVGElement, "isConnected", { value: true, configurable: true });
      return null;
    },
  });
  const chart = Plot.plot({ ...options, marks: [setUp, options.marks], document });
  await layOutTips(chart);
  if (chart.localName !== "svg") {
    throw new TypeError(
      "Plot draws a chart's title, caption and legends in HTML, which an SVG file cannot hold. " +
        "Leave them out, and give plotChart the options title and key.",
    );
  }
  return { height: Number(chart.getAttribute("height")), content: withStableNames(chart) };
}
