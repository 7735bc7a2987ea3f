// Reads the command line, in the dialect of AMPL's solvers and in the usual one.
import { parseArgs } from "node:util";
import { nearestName } from "@softwall/model";
import { UsageError } from "./usage-error";

const FLAGS = {
  ampl: { type: "boolean" },
  sol: { type: "boolean", short: "s" },
  output: { type: "string", short: "o" },
  // The AMPL Solver Library's other flags.
  quiet: { type: "boolean", short: "e" },
  import: { type: "string", short: "i" },
  functions: { type: "boolean", short: "u" },
  bounds: { type: "string", short: "b" },
  json: { type: "boolean" },
  plot: { type: "string" },
  relax: { type: "boolean" },
  options: { type: "boolean", short: "=" },
  version: { type: "boolean", short: "v" },
  help: { type: "boolean", short: "h" },
} as const;

/** Spellings that AMPL's solvers take, and `parseArgs` does not. AMPL may add letters to -AMPL, as in -AMPLln. */
function respelt(argument: string): string {
  if (argument.startsWith("-AMPL")) return "--ampl";
  return argument === "-?" ? "--help" : argument;
}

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
  const args = given.map(respelt);
  // A strict parse would refuse the same arguments, but with advice that does not fit this command.
  const { values, positionals, tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    // Otherwise -output would name the file "utput".
    const lacksDash = token.rawName.length === 2 && Object.hasOwn(FLAGS, args[token.index].slice(1));
    if (lacksDash || !Object.hasOwn(FLAGS, token.name)) refuseFlag(given[token.index]);
    const takesValue = (FLAGS[token.name as keyof Flags].type as string) === "string";
    if (takesValue === (token.value === undefined)) {
      throw new UsageError(`The flag ${token.rawName} takes ${takesValue ? "a" : "no"} value.`);
    }
  }
  if (values.bounds !== undefined) {
    throw new UsageError("softwall does not read a bounds file (the flag -b). Write the .nl file with the new bounds.");
  }
  const [problem, ...settings] = positionals;
  return { flags: values as Flags, problem, settings };
}
