// One quick pass that spares the analysis of kinks where every root and absolute value is plainly smooth.
import { CODE, type Graph, type ModelData, OPERATIONS } from "@softwall/model";
import { KINK_CODES } from "./kinks";

/** A number above 0, or a sum with one among its terms. Were the other terms squares, it could never reach 0. */
const OFF_ZERO = 1;
/** A node that may be a kink. */
const SUSPECT = 2;

/** |r|ᵖ has two derivatives at r = 0 for p > 2, so there is no kink to remove and no square to cancel. */
function isSmoothPower({ code, data, operands, operandStart }: Graph, node: number): boolean {
  if (code[node] !== CODE.pow) return false;
  const base = operands[operandStart[node]];
  const exponent = operands[operandStart[node] + 1];
  return code[base] === CODE.abs && code[exponent] === CODE.number && data[exponent] > 2;
}

/** False only if the model has no kink to remove, whatever its parameters. √(1 + r²) and |r|³ are the common cases. */
export function mayHaveKinks({ graph, objective, rowNodes }: ModelData): boolean {
  const { size, code, data, operands, operandStart } = graph;
  if (!KINK_CODES.some((kink) => code.includes(kink))) return false;
  const ownMarks = new Uint8Array(OPERATIONS.length);
  for (const kink of KINK_CODES) ownMarks[kink] = SUSPECT;
  const { number, add, addN, sqrt } = CODE;
  const marks = new Uint8Array(size);
  for (let node = 0; node < size; node++) {
    let below = 0;
    for (let k = operandStart[node]; k < operandStart[node + 1]; k++) below |= marks[operands[k]];
    if (below & SUSPECT && !isSmoothPower(graph, node)) return true;
    const operation = code[node];
    if (operation === number) marks[node] = data[node] > 0 ? OFF_ZERO : 0;
    else if (operation === add || operation === addN) marks[node] = below;
    else if (operation !== sqrt || below !== OFF_ZERO) marks[node] = ownMarks[operation];
  }
  return marks[objective] === SUSPECT || rowNodes.some((node) => marks[node] === SUSPECT);
}
