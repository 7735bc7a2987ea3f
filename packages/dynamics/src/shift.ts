// Moves a solution on by one interval, as the start of a controller's next solve.
import { type Block, isRecurrence, type ModelData, shapeOf, sizeOf, trajectoryNames } from "@softwall/model";

/** The numbers of intervals of the model's differential equations, and of steps of its scans. */
export function horizonsOf({ graph, trajectories = [] }: ModelData): number[] {
  const scans = graph.calls.filter(isRecurrence).map(({ count, steps = 1 }) => count / steps);
  return scans.concat(trajectories.map(({ operands }) => shapeOf(graph, operands[0])[0] - 1));
}

/** Moves each block one row earlier. Its last row stays as it was. */
function shiftBlocks(values: Float64Array, blocks: readonly Block[]): Float64Array {
  const shifted = values.slice();
  for (const { offset, shape } of blocks) {
    shifted.copyWithin(offset, offset + sizeOf(shape.slice(1)), offset + sizeOf(shape));
  }
  return shifted;
}

/**
 * The variables and duals, one interval later. A block runs along a horizon if its first axis has an entry for each
 * time, for each interval, or for each change from one interval to the next.
 */
export function shiftPoint(
  data: ModelData,
  x: Float64Array,
  duals: Float64Array,
): { x: Float64Array; duals: Float64Array } {
  const horizons = horizonsOf(data);
  const initialRows = data.trajectories?.map(({ name }) => trajectoryNames(name).initial) ?? [];
  const isAlongHorizon = ({ name, shape }: Block): boolean =>
    horizons.some((count) => Math.abs(shape[0] - count) <= 1) && !initialRows.includes(name);
  return {
    x: shiftBlocks(x, data.variables.filter(isAlongHorizon)),
    duals: shiftBlocks(duals, data.constraints.filter(isAlongHorizon)),
  };
}
