// Derivatives of a solution with respect to the model's parameters.
export { type Sensitivity, sensitivity } from "./sensitivity";
export { SolutionMap } from "./solution-map";
