// A window that slides over images of shape [batch, ...space, channels], and the convolution and pooling made with it.
import type { Shape } from "../base/graph";
import { withShape } from "../base/print";
import { checkSize, formatShape, indicesOf, sizeOf } from "../base/shape";
import { constantTerm, type Term } from "../base/term";
import { derive } from "./derive";
import { elementwise, zeros } from "./elementwise";
import { gather } from "./indexing";
import { productOf } from "./products";
import { concat, reshape, reshaped } from "./structure";

/** Where a window stops along one axis. Tap t of stop s reads the position s·stride + t·dilation − before. */
export interface Slide {
  readonly size: number;
  readonly stride: number;
  readonly dilation: number;
  readonly before: number;
  readonly stops: number;
}

/** A window along one axis, before it is laid on an image. */
export type Window = Pick<Slide, "size" | "stride" | "dilation">;

/** The distance that a window covers. */
export function spanOf({ size, dilation }: Window): number {
  return (size - 1) * dilation + 1;
}

/** TensorFlow's two paddings: none, or as much as gives a stop for each stride, with the odd one after the image. */
export function slideAlong(length: number, window: Window, padding: "same" | "valid"): Slide {
  const stops = Math.ceil((padding === "same" ? length : length - spanOf(window) + 1) / window.stride);
  const overhang = (stops - 1) * window.stride + spanOf(window) - length;
  return { ...window, stops, before: Math.max(0, Math.floor(overhang / 2)) };
}

/** For each stop and then each tap, the row-major position in `space` that it reads, or −1 in the padding. */
export function tapPositions(space: Shape, slides: readonly Slide[]): Int32Array {
  const [stops, sizes] = [slides.map(({ stops }) => stops), slides.map(({ size }) => size)];
  checkSize([sizeOf(stops), sizeOf(sizes)], "The table of a window's stops and taps");
  const taps = Array.from({ length: sizeOf(sizes) }, (_, tap) => indicesOf(tap, sizes));
  const positions = new Int32Array(sizeOf(stops) * taps.length);
  for (let next = 0; next < positions.length; ) {
    const stop = indicesOf(next / taps.length, stops);
    for (const tap of taps) {
      positions[next++] = slides.reduce((position, { stride, dilation, before }, axis) => {
        const along = stop[axis] * stride + tap[axis] * dilation - before;
        return position < 0 || along < 0 || along >= space[axis] ? -1 : position * space[axis] + along;
      }, 0);
    }
  }
  return positions;
}

/** A window laid on images. */
class Patches {
  /** The positions read at each stop. */
  readonly taps: Int32Array[];
  private readonly positions: Int32Array;
  private readonly channels: number;

  constructor(
    private readonly operation: string,
    private readonly images: Term,
    private readonly slides: readonly Slide[],
  ) {
    if (slides.some(({ stops }) => stops < 1)) {
      throw new RangeError(
        `The window of ${operation} covers ${formatShape(slides.map(spanOf))}, which does not fit in ` +
          `${withShape(images)}. Make it smaller, or pad with "same".`,
      );
    }
    const count = sizeOf(slides.map(({ size }) => size));
    this.channels = images.shape[images.shape.length - 1];
    this.positions = tapPositions(images.shape.slice(1, -1), slides);
    this.taps = Array.from({ length: this.positions.length / count }, (_, stop) =>
      this.positions.subarray(stop * count, (stop + 1) * count),
    );
  }

  /** [batch, ...stops, taps, channels], with zeros in the padding. */
  zeroPadded(): Term {
    const pixels = this.pixels();
    // The position −1 counts from the end, where the zeros are put.
    const padded = this.positions.includes(-1) ? concat([pixels, zeros(pixels.shape.with(1, 1))], 1) : pixels;
    return this.read(padded, this.positions);
  }

  /** The same, but a tap in the padding reads again the first that its stop has inside the image. */
  repeating(): Term {
    const firsts = this.insides().map((inside) => inside[0]);
    const count = this.taps[0].length;
    const positions = this.positions.map((position, k) => (position < 0 ? firsts[Math.floor(k / count)] : position));
    return this.read(this.pixels(), positions);
  }

  /** The positions that each stop reads inside the image. Pooling needs at least one. */
  insides(): Int32Array[] {
    const insides = this.taps.map((taps) => taps.filter((position) => position >= 0));
    if (insides.every(({ length }) => length > 0)) return insides;
    throw new RangeError(
      `A window of ${this.operation} on ${withShape(this.images)} lies wholly in the padding. Pad by less.`,
    );
  }

  private pixels(): Term {
    return reshape(this.images, [this.images.shape[0], -1, this.channels]);
  }

  private read(pixels: Term, positions: Int32Array): Term {
    const stops = this.slides.map(({ stops }) => stops);
    return reshape(gather(pixels, positions, 1), [pixels.shape[0], ...stops, -1, this.channels]);
  }
}

/** What each stop covers, as [batch, ...stops, taps, channels], with zeros in the padding. */
export function convolutionPatches(operation: string, images: Term, slides: readonly Slide[]): Term {
  return new Patches(operation, images, slides).zeroPadded();
}

/** The same for a maximum, which the padding must not win: it repeats an element of its window. */
export function poolingPatches(operation: string, images: Term, slides: readonly Slide[]): Term {
  return new Patches(operation, images, slides).repeating();
}

/** The cross-correlation with a filter of shape [...window, channels, outputs], as one matrix product. */
export function convolve(operation: string, images: Term, filter: Term, slides: readonly Slide[]): Term {
  const patches = convolutionPatches(operation, images, slides);
  const matrix = reshape(filter, [-1, filter.shape[filter.shape.length - 1]]);
  const product = productOf(operation, reshape(patches, [-1, matrix.shape[0]]), matrix);
  return reshaped(product, [...patches.shape.slice(0, -2), matrix.shape[1]]);
}

function reduceTaps(reduction: "sum" | "max", patches: Term): Term {
  return derive(reduction, [patches], patches.shape.toSpliced(-2, 1), patches.shape.length - 2);
}

export function poolLargest(operation: string, images: Term, slides: readonly Slide[]): Term {
  return reduceTaps("max", poolingPatches(operation, images, slides));
}

/** The padding does not count towards a mean. */
export function poolMean(operation: string, images: Term, slides: readonly Slide[]): Term {
  const patches = new Patches(operation, images, slides);
  const values = Float64Array.from(patches.insides(), ({ length }) => length);
  const counts = constantTerm({ shape: [...slides.map(({ stops }) => stops), 1], values });
  return elementwise("div", reduceTaps("sum", patches.zeroPadded()), counts);
}
