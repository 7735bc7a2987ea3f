// A result as a modelling language takes it: a short message, a result code, and the duals of bounds as suffixes.
import { BoundDuals } from "@softwall/analysis";
import type { Result } from "@softwall/core";
import { type Block, elementName } from "@softwall/model";
import type { Solution } from "@softwall/nl";
import { BANNER } from "./help";
import { resultCode } from "./result-code";
import { forCommand } from "./wording";

/** The message that AMPL shows after a solve. */
export function summary({ status, objective, iterations, message, progress, nodes, bound }: Result): string {
  const search = progress.length > 0 ? `; ${nodes} nodes; bound ${bound}` : "";
  return `${BANNER}: ${status}; objective ${objective}; ${iterations} iterations${search}\n${forCommand(message)}`;
}

/** The bits of AMPL's option `wantsol`. */
export const WANT = { file: 1, values: 2, duals: 4, silence: 8 } as const;

/** The lists that `wantsol` asks for. */
export function listings({ data, x, duals }: Result, wanted: number): string[] {
  const list = (heading: string, blocks: readonly Block[], values: Float64Array): string =>
    [`\n${heading}`, ...Array.from(values, (value, k) => `${elementName(blocks, k)}  ${value}`)].join("\n");
  return [
    ...(wanted & WANT.values ? [list("variable  value", data.variables, x)] : []),
    ...(wanted & WANT.duals ? [list("constraint  dual value", data.constraints, duals)] : []),
  ];
}

/** As Ipopt writes them, the duals of the two bounds add up to the reduced cost, and each finite bound has an entry. */
function boundSuffixes(result: Result): Solution["suffixes"] {
  const { lower, upper, sense } = result.data;
  const rc = new BoundDuals(result.data, result.solution).at(result.x.keys());
  const side = (bounds: Float64Array, sign: number): (number | undefined)[] =>
    rc.map((dual, i) => (Number.isFinite(bounds[i]) ? (sign * sense * dual > 0 ? dual : 0) : undefined));
  return { rc, ipopt_zL_out: side(lower, 1), ipopt_zU_out: side(upper, -1) };
}

export function solutionOf(result: Result, tolerance: number): Solution {
  const { x, duals } = result;
  return { message: summary(result), code: resultCode(result, tolerance), x, duals, suffixes: boundSuffixes(result) };
}
