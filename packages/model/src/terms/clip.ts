// Keeps each element between two limits.

import { brief } from "../base/print";
import { broadcastTo } from "../base/shape";
import { denseOf, type Term } from "../base/term";
import { checkLimits } from "../limits";
import { commonShape, elementwise } from "./elementwise";
import { toTerm } from "./operand";

export function clipByValue(x: unknown, lower: unknown, upper: unknown): Term {
  const [term, low, high] = [x, lower, upper].map((operand) => toTerm(operand, "clipByValue"));
  commonShape("clipByValue", [term, low, high]);
  const [least, most] = [denseOf(low), denseOf(high)];
  if (least && most) {
    const shape = commonShape("clipByValue", [low, high]);
    const [from, to] = [least, most].map((limit) => (shape.length === 0 ? limit.values[0] : broadcastTo(limit, shape)));
    checkLimits(from, to, shape, () => `clipByValue of ${brief(term)}`, "limit");
  }
  // An infinite limit is left out, so that what remains is known to be convex or concave.
  const raised = low.detail === -Infinity ? term : elementwise("maximum", term, low);
  return high.detail === Infinity ? raised : elementwise("minimum", raised, high);
}
