// Reads and checks lower and upper limits, which variables and constraints share.
import { nameOf, type Subject } from "./constant";
import type { Shape } from "./graph";
import { subscript } from "./names";
import { sizeOf } from "./shape";
import type { Fill } from "./store";

export function fillAt(fill: Fill, position: number): number {
  return typeof fill === "number" ? fill : fill[position];
}

/** Refuses limits between which no finite number lies. `noun` is "bound" or "limit". */
export function checkLimits(lower: Fill, upper: Fill, shape: Shape, what: Subject, noun: string): void {
  const isUniform = typeof lower === "number" && typeof upper === "number";
  for (let k = 0, count = isUniform ? 1 : sizeOf(shape); k < count; k++) {
    const low = fillAt(lower, k);
    const high = fillAt(upper, k);
    if (low <= high && low < Infinity && high > -Infinity) continue;
    const place = isUniform ? "" : ` at ${subscript(k, shape)}`;
    const problem =
      low > high
        ? `a lower ${noun} of ${low} above its upper ${noun} of ${high}${place}. Swap or widen them.`
        : `${low > 0 ? "a lower" : "an upper"} ${noun} of ${low}${place}, which no number meets. Give a finite one.`;
    throw new RangeError(`${nameOf(what)} has ${problem}`);
  }
}
