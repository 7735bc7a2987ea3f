// The paper's g and h, and the smoothed penalty F̃ with its derivatives.
export { type Growth, growthOf, LINEAR, type PenaltyChoice } from "./growth";
export {
  PAPER_PENALTY,
  PENALTY_OPTIONS,
  type PenaltyOptions,
} from "./options";
export { type Limits, PenalizedFunction, type Walls } from "./penalized-function";
export { Penalty } from "./penalty";
export { overshoot } from "./portable/overshoot";
export { WallPolynomial } from "./portable/wall-polynomial";
export { type SmoothedPenalty, smoothedPenalty } from "./smoothed-penalty";
export { type Smoothing, Wall } from "./wall";
