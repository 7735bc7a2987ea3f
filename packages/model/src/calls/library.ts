// Every rule that the library has, for a program that is sent graphs which it did not build.
import { registerRule } from "../base/calls";
import type { Call, Recurrence } from "../base/graph";
import { LOOK_UP } from "../tables/look-up";
import { EXTERNAL } from "./external/evaluator";
import { LINEAR_SOLVE } from "./linear-solve";
import { LOG_DET } from "./log-det";

const RULES = [EXTERNAL, LINEAR_SOLVE, LOG_DET, LOOK_UP];

/** Every kind of call. The rule for a scan needs the compiler, and is registered there. */
export type CallKind = (typeof RULES)[number]["kind"] | Recurrence["kind"];

export function registerLibraryRules(): void {
  for (const rule of RULES) registerRule<Call>(rule);
}
