// A model's differential equations as numbers: a start by simulation, the grid's error, and a solution one interval on.
export { type DiscretisationError, discretisationErrors } from "./discretisation";
export { integrate, scan } from "./recurrences";
export { horizonsOf, shiftPoint } from "./shift";
export { leaveToSimulation, withSimulatedStates } from "./start";
export { checkTimes } from "./times";
