// Completes the start of a solve with the states of the model's trajectories.

import { joinValues, type ModelData, radauScheme, sizeOf, type TrajectoryData } from "@softwall/model";
import { Interpreter } from "@softwall/reformulate";
import { follow } from "./follow";
import { type Parts, Path, partsOf } from "./path";
import { RadauStepper } from "./stepper";
import { largestMagnitude, relativeDistance, rowAt } from "./vectors";

/** The solve's own Newton steps mend what is left. */
const TOLERANCE = 1e-6;
/** A step that changes the state by more than this share may have jumped over a pole, as where a mass passes 0. */
const SAFE_CHANGE = 0.1;
/**
 * A simulation whose second half is this many times the size of its first has run away: a power of t would need an
 * exponent of 10 for that. It says nothing of where a solution lies, and would mislead the solver about the states' units.
 */
const RUNAWAY_GROWTH = 1e3;

function clamp(values: Float64Array, lower: Float64Array, upper: Float64Array, first = 0): void {
  for (let k = 0; k < values.length; k++) values[k] = Math.min(Math.max(values[k], lower[first + k]), upper[first + k]);
}

/** The states at the collocation points of one interval, or nothing if the equation cannot be followed through it. */
function stagesFrom(stepper: RadauStepper, start: Float64Array, t: number, length: number): Float64Array | undefined {
  const isNear = (state: Float64Array): boolean => relativeDistance(state, start, start) <= SAFE_CHANGE;
  if (stepper.step(start, t, length) && stepper.states.every(isNear)) return stepper.stages;
  const { points } = stepper.scheme;
  const states = [start];
  for (const [j, point] of points.entries()) {
    const from = points[j - 1] ?? 0;
    const state = follow(stepper, states[j], t + from * length, (point - from) * length);
    if (!state) return undefined;
    states.push(state);
  }
  return joinValues(states.slice(1));
}

/** Fills in the states from the first, within the bounds at the times. Returns false if they do not stay finite. */
function simulate(path: Path, degree: number, { states, interior }: Parts, lower: Parts, upper: Parts): boolean {
  const { size } = path.slope;
  const stepper = new RadauStepper(path.slope, degree, TOLERANCE);
  const inside = (degree - 1) * size;
  for (let k = 0; k < path.count; k++) {
    const stages = stagesFrom(stepper, rowAt(states, k, size), ...path.enter(k));
    if (!stages) return false;
    const end = stages.subarray(inside);
    clamp(end, lower.states, upper.states, (k + 1) * size);
    states.set(end, (k + 1) * size);
    interior.set(stages.subarray(0, inside), k * inside);
  }
  const firstHalf = states.subarray(0, Math.ceil(1 + path.count / 2) * size);
  return largestMagnitude(states) <= RUNAWAY_GROWTH * Math.max(1, largestMagnitude(firstHalf));
}

/** Puts the points inside each interval on the line between its ends. */
function interpolate({ degree, slope }: TrajectoryData, { states, interior }: Parts): void {
  const size = sizeOf(slope.arguments[0]);
  const points = radauScheme(degree).points.slice(0, -1);
  for (let first = 0, next = 0; next < interior.length; first += size) {
    for (const point of points) {
      for (let k = first; k < first + size; k++) interior[next++] = states[k] + point * (states[k + size] - states[k]);
    }
  }
}

/** Writes the trajectory's simulation to `x`, or else holds it at its initial state. */
function simulateOrHold(data: ModelData, trajectory: TrajectoryData, x: Float64Array): void {
  const path = new Path(data, trajectory, new Interpreter(data.graph, x, data.parameterValues));
  const [parts, lower, upper] = [x, data.lower, data.upper].map((vector) => partsOf(data, trajectory, vector));
  const { states } = parts;
  if (path.initial?.every(Number.isFinite)) states.set(path.initial);
  if (simulate(path, trajectory.degree, parts, lower, upper)) return;
  for (let k = path.slope.size; k < states.length; k++) states[k] = states[k - path.slope.size];
  interpolate(trajectory, parts);
}

/**
 * `given`, with the parts of trajectories that are still as they were declared filled in. One with no start of its own
 * is simulated, from the other variables and the parameters of `data`. One that is given only at its times is joined up
 * by straight lines.
 */
export function withSimulatedStates(data: ModelData, given: Float64Array): Float64Array {
  const isAsDeclared = (trajectory: TrajectoryData, part: keyof Parts): boolean => {
    const declared = partsOf(data, trajectory, data.start)[part];
    return partsOf(data, trajectory, given)[part].every((value, k) => value === declared[k]);
  };
  const open = data.trajectories?.filter((trajectory) => isAsDeclared(trajectory, "interior")) ?? [];
  if (open.length === 0) return given;
  const x = given.slice();
  clamp(x, data.lower, data.upper);
  for (const trajectory of open) {
    if (trajectory.simulated && isAsDeclared(trajectory, "states")) simulateOrHold(data, trajectory, x);
    else interpolate(trajectory, partsOf(data, trajectory, x));
    clamp(x, data.lower, data.upper);
  }
  return x;
}

/** Puts back, as they were declared, the states that an initial state determines, so that a solve from `x` simulates them. */
export function leaveToSimulation(data: ModelData, x: Float64Array): void {
  for (const trajectory of data.trajectories?.filter(({ simulated, initial }) => simulated && initial >= 0) ?? []) {
    const [own, declared] = [x, data.start].map((vector) => partsOf(data, trajectory, vector));
    own.states.set(declared.states);
    own.interior.set(declared.interior);
  }
}
