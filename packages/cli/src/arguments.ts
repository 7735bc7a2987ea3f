// Reads the command line, in the dialect of AMPL's solvers and in the usual one.
import { parseArgs } from "node:util";
import { nearestName } from "@softwall/model";
import { UsageError } from "./usage-error";

const FLAGS = {
  ampl: { type: "boolean" },
  sol: { type: "boolean", short: "s" },
  json: { type: "boolean" },
  plot: { type: "string" },
  relax: { type: "boolean" },
  options: { type: "boolean", short: "=" },
  version: { type: "boolean", short: "v" },
  help: { type: "boolean", short: "h" },
} as const;

/** Spellings that AMPL's solvers take, and `parseArgs` does not. */
const AMPL_SPELLINGS = new Map([
  ["-AMPL", "--ampl"],
  ["-?", "--help"],
]);

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

export interface Arguments {
  readonly flags: Flags;
  /** The .nl file, with or without its extension. */
  readonly problem: string | undefined;
  /** The words after it, which set options. */
  readonly settings: string[];
}

function refuseFlag(argument: string): never {
  const nearest = nearestName(argument.replace(/=.*/s, ""), Object.keys(FLAGS));
  const remedy = nearest ? `Did you mean ${nearest === "ampl" ? "-AMPL" : `--${nearest}`}?` : "Options are key=value.";
  throw new UsageError(`There is no flag ${argument}. ${remedy}`);
}

export function readArguments(given: readonly string[]): Arguments {
  const args = given.map((argument) => AMPL_SPELLINGS.get(argument) ?? argument);
  // A strict parse would refuse the same arguments, but with advice that does not fit this command.
  const { values, positionals, tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(FLAGS, token.name)) refuseFlag(given[token.index]);
    const takesValue = (FLAGS[token.name as keyof Flags].type as string) === "string";
    if (takesValue === (token.value === undefined)) {
      throw new UsageError(`The flag ${token.rawName} takes ${takesValue ? "a" : "no"} value.`);
    }
  }
  const [problem, ...settings] = positionals;
  return { flags: values as Flags, problem, settings };
}
