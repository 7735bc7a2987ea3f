// A model's differential equations as numbers: a start by simulation, the grid's error, and a solution one interval on.
export { type DiscretisationError, discretisationErrors } from "./discretisation";
export { horizonsOf, shiftPoint } from "./shift";
export { withSimulatedStates } from "./start";
export { checkTimes } from "./times";
