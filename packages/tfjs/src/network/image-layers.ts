// Convolution and pooling in one to three dimensions, and the layers that pad, crop and enlarge images.
import {
  convolutionPatches,
  convolve,
  Expression,
  poolingPatches,
  poolMean,
  type Shape,
  type Slide,
  sizeOf,
  slideAlong,
  tapPositions,
} from "@softwall/model";
import type { Conversion, Conversions, LayerReader } from "./layer-reader";

/** A step of a layer, on images of shape [batch, ...space, channels]. */
type Step = (images: Expression, layer: LayerReader) => Expression;

const spaceOf = ({ shape }: Expression): Shape => shape.slice(1, -1);

function slidesOf(space: Shape, sizes: Shape, layer: LayerReader): Slide[] {
  const padding = layer.setting<"same" | "valid" | "causal">("padding");
  if (padding === "causal") return layer.refuseSetting("padding", 'TensorFlow.js cannot run. Use "same" or "valid".');
  const strides = layer.setting<number[]>("strides");
  const dilations = layer.field<number[] | undefined>("dilationRate");
  return space.map((length, axis) =>
    slideAlong(length, { size: sizes[axis], stride: strides[axis], dilation: dilations?.[axis] ?? 1 }, padding),
  );
}

function refuseDilation(layer: LayerReader): void {
  if (layer.field<number[]>("dilationRate").every((rate) => rate === 1)) return;
  layer.refuseSetting("dilationRate", "TensorFlow.js ignores in such a layer when it predicts. Leave it out.");
}

function refuseChannelsFirst(layer: LayerReader): void {
  if (!layer.isChannelsFirst()) return;
  layer.refuseSetting("dataFormat", "TensorFlow.js follows only in part in such a layer. Put the channels last.");
}

const convolution: Step = (images, layer) => {
  const kernel = layer.weight("kernel");
  const slides = slidesOf(spaceOf(images), kernel.shape, layer);
  return new Expression(convolve("a convolution layer", images.term, kernel.term, slides));
};

/** Each channel has filters of its own. */
const depthwise: Step = (images, layer) => {
  const kernel = layer.weight("depthwise_kernel");
  const slides = slidesOf(spaceOf(images), kernel.shape, layer);
  const patches = new Expression(convolutionPatches("a convolution layer", images.term, slides));
  const products = patches.expandDims(-1).mul(kernel.reshape([-1, ...kernel.shape.slice(-2)]));
  return products.sum(-3).reshape([...patches.shape.slice(0, -2), -1]);
};

const separable: Step = (images, layer) =>
  depthwise(images, layer).matMul(layer.weight("pointwise_kernel").squeeze([0, 1]));

/** The adjoint of a convolution: each pixel adds a patch to the larger image, where the convolution would read one. */
const transposed: Step = (images, layer) => {
  const kernel = layer.weight("kernel");
  const [filters, channels] = kernel.shape.slice(-2);
  const isValid = layer.setting("padding") === "valid";
  const strides = layer.setting<number[]>("strides");
  const space = spaceOf(images).map(
    (length, axis) => length * strides[axis] + (isValid ? Math.max(kernel.shape[axis] - strides[axis], 0) : 0),
  );
  const targets = tapPositions(space, slidesOf(space, kernel.shape, layer));
  const patches = images.matMul(kernel.reshape([-1, channels]), false, true).reshape([-1, targets.length, filters]);
  const pixels = patches.transpose([1, 0, 2]).unsortedSegmentSum(targets, sizeOf(space));
  return pixels.transpose([1, 0, 2]).reshape([-1, ...space, filters]);
};

/** The activation comes after the channels are back in place, which matters to softmax. */
function filtering(step: Step, check?: (layer: LayerReader) => void): Conversion {
  return ([x], layer) => {
    check?.(layer);
    return layer.activate(layer.withChannelsLast(x, (images) => layer.addBias(step(images, layer))));
  };
}

function onImages(step: Step): Conversion {
  return ([x], layer) => layer.withChannelsLast(x, (images) => step(images, layer));
}

const averagePooling = onImages((images, layer) => {
  const slides = slidesOf(spaceOf(images), layer.setting("poolSize"), layer);
  return new Expression(poolMean("a pooling layer", images.term, slides));
});

const maxPooling = onImages((images, layer) => {
  const slides = slidesOf(spaceOf(images), layer.setting("poolSize"), layer);
  return layer.context.maxima.max(new Expression(poolingPatches("a pooling layer", images.term, slides)), -2);
});

/** [batch, pixels, channels]. */
function pixelsOf(x: Expression, layer: LayerReader): Expression {
  const images = layer.channelsLast(x);
  return images.reshape([images.shape[0], -1, images.shape[images.rank - 1]]);
}

const globalAverage: Conversion = ([x], layer) => pixelsOf(x, layer).mean(1);
const globalMax: Conversion = ([x], layer) => layer.context.maxima.max(pixelsOf(x, layer), 1);

const crop: Step = (images, layer) => {
  const margins = layer.setting<number[][]>("cropping");
  const sizes = margins.map(([before, after], axis) => images.shape[axis + 1] - before - after);
  return images.slice([0, ...margins.map(([before]) => before)], [-1, ...sizes]);
};

/** Pixel k of the larger image lies at k/factor in the smaller, and those past its last pixel repeat that. */
function enlarge(images: Expression, axis: number, factor: number, isLinear: boolean): Expression {
  const length = images.shape[axis];
  const places = Array.from({ length: length * factor }, (_, k) => Math.min(k / factor, length - 1));
  const [lower, upper] = [Math.floor, Math.ceil].map((round) => images.gather(places.map(round), axis));
  if (!isLinear) return lower;
  const weights = places.map((place) => (axis === 1 ? [[place % 1]] : [place % 1]));
  return lower.add(upper.sub(lower).mul(weights));
}

const upSample: Step = (images, layer) => {
  const [down, across] = layer.setting<number[]>("size");
  if (![down, across].every(Number.isInteger)) layer.refuseSetting("size", "must be two whole numbers.");
  const isLinear = layer.setting("interpolation") === "bilinear";
  return enlarge(enlarge(images, 1, down, isLinear), 2, across, isLinear);
};

export const IMAGE_LAYERS: Conversions = {
  Conv1D: filtering(convolution, refuseChannelsFirst),
  Conv2D: filtering(convolution),
  Conv3D: filtering(convolution),
  DepthwiseConv2D: filtering(depthwise, refuseDilation),
  SeparableConv2D: filtering(separable, refuseChannelsFirst),
  Conv2DTranspose: filtering(transposed, refuseDilation),
  Conv3DTranspose: filtering(transposed, refuseDilation),
  AveragePooling1D: averagePooling,
  AveragePooling2D: averagePooling,
  AveragePooling3D: averagePooling,
  MaxPooling1D: maxPooling,
  MaxPooling2D: maxPooling,
  MaxPooling3D: maxPooling,
  GlobalAveragePooling1D: globalAverage,
  GlobalAveragePooling2D: globalAverage,
  GlobalMaxPooling1D: globalMax,
  GlobalMaxPooling2D: globalMax,
  ZeroPadding2D: onImages((images, layer) => images.pad([[0, 0], ...layer.setting<number[][]>("padding"), [0, 0]])),
  Cropping2D: onImages(crop),
  UpSampling2D: onImages(upSample),
};
