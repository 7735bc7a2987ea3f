// A sweep's trade-off curve: one number against another, over many solves.

import { Result } from "@softwall/core";
import {
  checkOptions,
  describeValue,
  Expression,
  formatShape,
  type OptionRule,
  type OptionTable,
} from "@softwall/model";
import { axisAround, marginFor } from "./axes";
import { PALETTE } from "./palette";
import { drawPicture, type KeyEntry, PICTURE_OPTIONS, type PictureOptions, TEXT } from "./picture";

/** The options of `plotSweep`. */
export interface SweepPictureOptions extends PictureOptions {
  /** What goes across: the swept parameter, or any other scalar expression. */
  x: Expression;
  /** What goes up. The default is the objective. */
  y?: Expression;
  /** By default, the name or the formula of `x`. */
  xLabel?: string;
  /** By default, the name or the formula of `y`. */
  yLabel?: string;
}

const EXPRESSION: Omit<OptionRule, "description"> = {
  kind: "other",
  expected: "a parameter or another expression",
  accepts: (value) => value instanceof Expression,
};

const OPTIONS: OptionTable<SweepPictureOptions> = {
  ...PICTURE_OPTIONS,
  x: { description: "what goes across", ...EXPRESSION },
  y: { description: "what goes up", ...EXPRESSION },
  xLabel: { description: "the label of x", ...TEXT },
  yLabel: { description: "the label of y", ...TEXT },
};

const SOLVED: KeyEntry = { label: "optimal", color: PALETTE.blue, mark: "dot" };
const UNSOLVED: KeyEntry = { label: "not optimal", color: PALETTE.red, mark: "ring" };

/** With more solves than this, their dots would hide the line. */
const MOST_DOTS = 80;

function valuesOf(results: readonly Result[], expression: Expression): number[] {
  if (expression.shape.length > 0) {
    const shape = formatShape(expression.shape);
    throw new RangeError(`plotSweep draws scalars, but ${expression} has shape ${shape}. Pick an element with at().`);
  }
  return results.map((result) => result.value(expression) as number);
}

/** The curve that a sweep's results trace. A solve that was not optimal breaks the line, and is marked with a ring. */
export async function plotSweep(results: readonly Result[], options: SweepPictureOptions): Promise<string> {
  if (!Array.isArray(results) || !results.every((result) => result instanceof Result)) {
    throw new TypeError(`plotSweep takes the results that await sweep(…) gives, but got ${describeValue(results)}.`);
  }
  if (options?.x === undefined) throw new TypeError("plotSweep needs to know what goes across. Pass { x: parameter }.");
  checkOptions(OPTIONS, options);
  const { xLabel = String(options.x), yLabel = String(options.y ?? "objective") } = options;
  const xs = valuesOf(results, options.x);
  const ys = options.y ? valuesOf(results, options.y) : results.map((result) => result.objective);
  const isOptimal = results.map((result) => result.status === "optimal");
  const solved = ys.map((value, k) => (isOptimal[k] ? value : Number.NaN));
  const unsolved = xs.filter((_, k) => !isOptimal[k]);
  const y = axisAround(yLabel, solved);
  return drawPicture({
    ...options,
    title: options.title ?? `${yLabel} against ${xLabel}`,
    key: unsolved.length > 0 ? [SOLVED, UNSOLVED] : [],
    charts: (Plot) => [
      {
        x: axisAround(xLabel, xs),
        y,
        marginLeft: marginFor(y),
        marks: [
          Plot.line(xs, { x: xs, y: solved, stroke: SOLVED.color, strokeWidth: 2 }),
          xs.length > MOST_DOTS ? null : Plot.dot(xs, { x: xs, y: solved, r: 3.2, fill: SOLVED.color }),
          // A failed solve's height means nothing, and may be vast, so its ring sits on the axis.
          Plot.dot(unsolved, { x: unsolved, frameAnchor: "bottom", r: 4, stroke: UNSOLVED.color }),
        ],
      },
    ],
  });
}
