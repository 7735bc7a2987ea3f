// Every rule that the library has, for a program that is sent graphs which it did not build.
import { registerRule } from "../base/calls";
import { LOOK_UP } from "../tables/look-up";
import { EXTERNAL } from "./external/evaluator";
import { LINEAR_SOLVE } from "./linear-solve";
import { LOG_DET } from "./log-det";

export function registerLibraryRules(): void {
  for (const rule of [EXTERNAL, LINEAR_SOLVE, LOG_DET, LOOK_UP]) registerRule(rule);
}
