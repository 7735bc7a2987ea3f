// A chart of the user's own, on the same card as the built-in pictures.
import { checkOptions, describeValue, type OptionTable } from "@softwall/model";
import { drawPicture, type KeyEntry, PICTURE_OPTIONS, type PictureOptions } from "./picture";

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
  return drawPicture({ ...options, key: options.key ?? [], charts: () => [chart] });
}
