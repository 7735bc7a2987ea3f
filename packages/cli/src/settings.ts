// Turns key=value words, from `softwall_options` and the command line, into options for the solver.

import { OPTIONS } from "@softwall/core";
import { nearestName } from "@softwall/model";
import { isIpoptOption } from "./ipopt-options";
import { UsageError } from "./usage-error";

/** An option that can be given as text. */
export interface Keyword {
  readonly kind: string;
  readonly description: string;
  readonly default?: unknown;
  /** What it takes, in words, where `accepts` can refuse something. */
  readonly expected?: string;
  accepts?(value: unknown): boolean;
  /** For another solver's name of an option: the settings that a value comes to, given those so far. */
  translate?(value: number, settings: Settings): Settings;
}

export type Settings = Readonly<Record<string, unknown>>;

function synonym(name: "tolerance" | "maxIterations"): Keyword {
  return {
    ...OPTIONS[name],
    default: undefined,
    description: `Ipopt's name for ${name}`,
    translate: (value) => ({ [name]: value }),
  };
}

/** Ipopt stops at the first of its two limits on time. softwall has one thread, so one clock serves both. */
function timeLimit(own: string, other: string): Keyword {
  return {
    ...OPTIONS.timeLimit,
    description: "Ipopt's name for timeLimit",
    translate: (value, settings) => ({ [own]: value, timeLimit: Math.min(value, Number(settings[other] ?? Infinity)) }),
  };
}

function upTo(most: number): Pick<Keyword, "kind" | "expected" | "accepts"> {
  const accepts = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most;
  return { kind: "integer", expected: `a whole number from 0 to ${most}`, accepts };
}

/** Ipopt prints a row for each iteration from this level on. */
const TABLE_LEVEL = 5;
const verbosity: Keyword = {
  ...upTo(12),
  description: `Ipopt's level of output: from ${TABLE_LEVEL} on, the same as verbose=1`,
  translate: (level) => ({ verbose: level >= TABLE_LEVEL }),
};

/** The solver's options that text can express, and those that users of other AMPL solvers know. */
export const KEYWORDS: Readonly<Record<string, Keyword>> = {
  ...Object.fromEntries(Object.entries(OPTIONS).filter(([, { kind }]) => kind !== "other")),
  wantsol: {
    ...upTo(15),
    description: "without -AMPL: 1 writes the .sol file, 2 lists values, 4 duals, 8 drops the report",
  },
  version: { kind: "boolean", description: "print the version before solving" },
  tol: synonym("tolerance"),
  max_iter: synonym("maxIterations"),
  maxit: synonym("maxIterations"),
  max_cpu_time: timeLimit("cpuTime", "wallTime"),
  max_wall_time: timeLimit("wallTime", "cpuTime"),
  print_level: verbosity,
  outlev: verbosity,
};

const TRUE_WORDS = ["1", "true", "yes", "on"];
const FALSE_WORDS = ["0", "false", "no", "off"];

/** A key, then "=" or blanks, then a value that may be quoted. */
const SETTING = /([^\s=]*)\s*=\s*("[^"]*"|'[^']*'|\S*)|([^\s=]+)(?:\s+([^\s=]+)(?![^\s=]|\s*=))?/g;

/** AMPL's keywords ignore case, and are often written with underscores. */
const simplified = (key: string): string => key.toLowerCase().replace(/[_-]/g, "");

function keywordName(key: string, source: string): string {
  const names = new Map(Object.keys(KEYWORDS).map((known) => [simplified(known), known]));
  const name = names.get(simplified(key));
  if (name) return name;
  const nearest = names.get(nearestName(key, names.keys()) ?? "");
  const remedy = nearest ? `Did you mean "${nearest}"?` : "softwall -= lists the options.";
  throw new UsageError(`Unknown option "${key}" ${source}. ${remedy}`);
}

function readBoolean(name: string, text: string): boolean {
  const word = text.toLowerCase();
  if (TRUE_WORDS.includes(word) || FALSE_WORDS.includes(word)) return TRUE_WORDS.includes(word);
  throw new UsageError(`The option ${name} takes 1 or 0, but got "${text}".`);
}

function readValue(name: string, text: string | undefined): unknown {
  const { kind, accepts, expected } = KEYWORDS[name];
  if (kind === "boolean") return readBoolean(name, text ?? "1");
  if (!text?.trim()) throw new UsageError(`The option ${name} needs a value. Write ${name}=VALUE.`);
  const number = /^\+?inf(inity)?$/i.test(text) ? Infinity : Number(text);
  const value = Number.isNaN(number) ? text : number;
  if (accepts?.(value)) return value;
  throw new UsageError(`The option ${name} takes ${expected}, but got "${text}".`);
}

/** What lines of settings come to. */
export interface Reading {
  readonly settings: Settings;
  /** The options of Ipopt's that were given, and mean nothing here. */
  readonly ignored: readonly string[];
}

/** Reads lines of settings, each under the words for its source. Of two settings with one name, the later holds. */
export function readSettings(lines: Readonly<Record<string, string>>): Reading {
  const given: Record<string, unknown> = {};
  const ignored = new Set<string>();
  for (const [source, line] of Object.entries(lines)) {
    for (const [, key, value, bareKey, bareValue] of line.matchAll(SETTING)) {
      if (isIpoptOption(key ?? bareKey)) {
        ignored.add(key ?? bareKey);
        continue;
      }
      const name = keywordName(key ?? bareKey, source);
      const read = readValue(name, value?.replace(/^(["'])(.*)\1$/s, "$2") ?? bareValue);
      Object.assign(given, KEYWORDS[name].translate?.(read as number, given) ?? { [name]: read });
    }
  }
  const { cpuTime, wallTime, ...settings } = given;
  return { settings, ignored: [...ignored] };
}
