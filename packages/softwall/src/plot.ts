// The entry point "softwall/plot". It loads the plotting libraries only when it first draws.
export {
  type ChartOptions,
  type ContourOptions,
  type KeyEntry,
  PALETTE,
  type PenaltyPictureOptions,
  type PictureOptions,
  plotChart,
  plotContours,
  plotConvergence,
  plotPenalty,
  plotSweep,
  type SweepPictureOptions,
} from "@softwall/plot";
