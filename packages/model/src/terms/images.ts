// conv2d, avgPool and maxPool: reads their arguments as TensorFlow.js does, and lays the window.
import { describeValue } from "../base/names";
import { withShape } from "../base/print";
import type { Term } from "../base/term";
import { arePaddings, areWhole } from "./layout";
import { toTerm } from "./operand";
import { reshaped, transpose } from "./structure";
import { convolve, poolLargest, poolMean, type Slide, slideAlong, spanOf, type Window } from "./windows";

/** One number for both the height and the width, or one for each. */
export type Pair = number | readonly number[];
/** `"valid"` for none, `"same"`, a width for all sides, or a pair [before, after] for each of the four axes. */
export type Padding = "valid" | "same" | number | readonly (readonly number[])[];
/** How the number of windows is rounded where the padding is given in numbers. The default is `"floor"`. */
export type Rounding = "floor" | "round" | "ceil";
/** The order of the axes: batch, height, width and channels, or with the channels second. */
export type DataFormat = "NHWC" | "NCHW";

/** The arguments that say where a window goes. */
interface Placement {
  readonly sizes: Pair;
  readonly strides: Pair;
  readonly dilations: Pair;
  readonly padding: Padding;
  readonly rounding: Rounding | undefined;
  readonly format: DataFormat;
}

function refuse(operation: string, argument: string, value: unknown, remedy: string): never {
  throw new RangeError(`The argument "${argument}" of ${operation} is ${describeValue(value)}. ${remedy}`);
}

function readPair(operation: string, argument: string, value: Pair): readonly number[] {
  const pair = typeof value === "number" ? [value, value] : value;
  if (areWhole(pair, 2, 1)) return pair;
  return refuse(operation, argument, value, "Give a whole number, 1 or more, or two as [height, width].");
}

/** The pairs [before, after] for the height and the width. */
function readMargins(operation: string, { padding, format }: Placement): (readonly number[])[] {
  if (typeof padding === "number" && areWhole([padding], 1, 0)) return Array(2).fill([padding, padding]);
  if (arePaddings(padding, 4)) {
    const [batch, height, width, channels] = format === "NCHW" ? [...padding.toSpliced(1, 1), padding[1]] : padding;
    if ([...batch, ...channels].every((margin) => margin === 0)) return [height, width];
  }
  const remedy = 'Give "valid", "same", a whole number, or [before, after] for each axis, with zeros for';
  return refuse(operation, "pad", padding, `${remedy} the batch and the channels.`);
}

function slidesOver(operation: string, images: Term, placement: Placement): Slide[] {
  const { padding, rounding } = placement;
  const sizes = readPair(operation, "filterSize", placement.sizes);
  const strides = readPair(operation, "strides", placement.strides);
  const dilations = readPair(operation, "dilations", placement.dilations);
  const windows = sizes.map((size, axis): Window => ({ size, stride: strides[axis], dilation: dilations[axis] }));
  if (padding === "same" || padding === "valid") {
    if (rounding) refuse(operation, "dimRoundingMode", rounding, `Leave it out with the padding "${padding}".`);
    return windows.map((window, axis) => slideAlong(images.shape[axis + 1], window, padding));
  }
  if (rounding && !["floor", "round", "ceil"].includes(rounding)) {
    refuse(operation, "dimRoundingMode", rounding, 'Give "floor", "round" or "ceil".');
  }
  return readMargins(operation, placement).map(([before, after], axis) => {
    // Given one number, TensorFlow.js counts the windows of both axes by the height's size and stride.
    const counted = windows[typeof padding === "number" ? 0 : axis];
    const spare = images.shape[axis + 1] + before + after - spanOf(counted);
    return { ...windows[axis], before, stops: Math[rounding || "floor"](spare / counted.stride + 1) };
  });
}

/** Runs `operate` on a batch with its channels last, and gives the result the rank and the order that `x` has. */
function onImages(operation: string, x: unknown, format: DataFormat, operate: (images: Term) => Term): Term {
  if (format !== "NHWC" && format !== "NCHW") refuse(operation, "dataFormat", format, 'Give "NHWC" or "NCHW".');
  const term = toTerm(x, operation);
  const rank = term.shape.length;
  if (rank !== 3 && rank !== 4) {
    throw new RangeError(
      `${operation} takes an image or a batch of images, but got ${withShape(term)}. ` +
        "Give it a height, a width and channels: expandDims(-1) adds one channel.",
    );
  }
  const batch = rank === 3 ? reshaped(term, [1, ...term.shape]) : term;
  const result = format === "NHWC" ? operate(batch) : transpose(operate(transpose(batch, [0, 2, 3, 1])), [0, 3, 1, 2]);
  return reshaped(result, result.shape.slice(-rank));
}

export function conv2d(
  x: unknown,
  filter: unknown,
  strides: Pair,
  padding: Padding,
  format: DataFormat = "NHWC",
  dilations: Pair = 1,
  rounding?: Rounding,
): Term {
  return onImages("conv2d", x, format, (images) => {
    const weights = toTerm(filter, "conv2d", x);
    if (weights.shape.length !== 4 || weights.shape[2] !== images.shape[3]) {
      throw new RangeError(
        `The filter of conv2d is ${withShape(weights)}. Give it the shape [height, width, ${images.shape[3]}, outputs].`,
      );
    }
    const placement = { sizes: weights.shape.slice(0, 2), strides, dilations, padding, rounding, format };
    return convolve("conv2d", images, weights, slidesOver("conv2d", images, placement));
  });
}

export function pool(
  operation: "avgPool" | "maxPool",
  x: unknown,
  sizes: Pair,
  strides: Pair,
  padding: Padding,
  rounding?: Rounding,
): Term {
  return onImages(operation, x, "NHWC", (images) => {
    const slides = slidesOver(operation, images, { sizes, strides, dilations: 1, padding, rounding, format: "NHWC" });
    return (operation === "avgPool" ? poolMean : poolLargest)(operation, images, slides);
  });
}
