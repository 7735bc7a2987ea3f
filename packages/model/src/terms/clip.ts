// Keeps each element between two limits.
import { refuseElements } from "../base/constant";
import { brief } from "../base/print";
import { denseOf, type Term } from "../base/term";
import { commonShape, elementwise } from "./elementwise";
import { toTerm } from "./operand";

export function clipByValue(x: unknown, lower: unknown, upper: unknown): Term {
  const [term, low, high] = [x, lower, upper].map((operand) => toTerm(operand, "clipByValue"));
  commonShape("clipByValue", [term, low, high]);
  const widths = denseOf(elementwise("sub", high, low));
  const what = (): string => `In clipByValue of ${brief(term)}, the upper limit less the lower`;
  if (widths) refuseElements(widths, (width) => width < 0, what, "Give the lower limit first.");
  // An infinite limit is left out, so that what remains is known to be convex or concave.
  const raised = low.detail === -Infinity ? term : elementwise("maximum", term, low);
  return high.detail === Infinity ? raised : elementwise("minimum", raised, high);
}
