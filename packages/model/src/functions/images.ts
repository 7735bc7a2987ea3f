// Convolution and pooling as functions.

import type { Operand, RankOf } from "../base/rank";
import { Expression } from "../expression";
import type { DataFormat, Padding, Pair, Rounding } from "../terms/images";
import * as images from "../terms/images";

/** The convolution of an image, or a batch, with a filter of shape [height, width, channels, outputs]. */
export function conv2d<X extends Operand>(
  x: X,
  filter: Operand,
  strides: Pair,
  pad: Padding,
  dataFormat?: DataFormat,
  dilations?: Pair,
  dimRoundingMode?: Rounding,
): Expression<RankOf<X>> {
  return new Expression(images.conv2d(x, filter, strides, pad, dataFormat, dilations, dimRoundingMode));
}

type Pooling = <X extends Operand>(
  x: X,
  filterSize: Pair,
  strides: Pair,
  pad: Padding,
  dimRoundingMode?: Rounding,
) => Expression<RankOf<X>>;

/** The mean of each window of an image [height, width, channels], or of a batch. The padding does not count. */
export const avgPool: Pooling = (x, ...window) => new Expression(images.pool("avgPool", x, ...window));
/** The greatest element of each window of an image [height, width, channels], or of a batch. */
export const maxPool: Pooling = (x, ...window) => new Expression(images.pool("maxPool", x, ...window));
