// Any elementwise operation by its code. WebAssembly calls back to this for those that it has no loop of its own for.
import { type ElementwiseOperation, OPERATIONS, RULES } from "@softwall/model";
import type { int } from "@softwall/portable";

export function scalarFunction(code: int, a: number, b: number, c: number): number {
  return RULES[OPERATIONS[code] as ElementwiseOperation].value(a, b, c);
}
