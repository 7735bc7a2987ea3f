// Pictures of models and solves as SVG text, through Observable Plot.
export { type ChartOptions, plotChart } from "./chart";
export { type ContourOptions, plotContours } from "./contours";
export { plotConvergence } from "./convergence";
export { loadLibraries } from "./libraries";
export { PALETTE } from "./palette";
export { type PenaltyPictureOptions, plotPenalty } from "./penalty";
export type { KeyEntry, PictureOptions } from "./picture";
export { plotSweep, type SweepPictureOptions } from "./sweep";
