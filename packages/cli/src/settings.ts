// Turns key=value words, from `softwall_options` and the command line, into options for the solver.

import { OPTIONS } from "@softwall/core";
import { nearestName } from "@softwall/model";
import { UsageError } from "./usage-error";

/** An option that can be given as text. */
export interface Keyword {
  readonly kind: string;
  readonly description: string;
  readonly default?: unknown;
  /** What it takes, in words, where `accepts` can refuse something. */
  readonly expected?: string;
  accepts?(value: unknown): boolean;
}

/** The solver's options that text can express, and the reader's. */
export const KEYWORDS: Readonly<Record<string, Keyword>> = {
  ...Object.fromEntries(Object.entries(OPTIONS).filter(([, { kind }]) => kind !== "other")),
  relax: { kind: "boolean", default: false, description: "treat integer variables as continuous" },
};

const TRUE_WORDS = ["1", "true", "yes", "on"];
const FALSE_WORDS = ["0", "false", "no", "off"];

/** A key, then "=" or blanks, then a value that may be quoted. */
const SETTING = /([^\s=]*)\s*=\s*("[^"]*"|'[^']*'|\S*)|([^\s=]+)(?:\s+([^\s=]+)(?![^\s=]|\s*=))?/g;

/** AMPL's keywords ignore case, and are often written with underscores. */
const simplified = (key: string): string => key.toLowerCase().replace(/[_-]/g, "");

function keywordName(key: string, source: string): string {
  const names = Object.keys(KEYWORDS);
  const name = names.find((known) => simplified(known) === simplified(key));
  if (name) return name;
  const nearest = nearestName(key, names);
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

/** The options that a line of settings gives. Of two with one name, the later holds. */
export function readSettings(line: string, source: string): Record<string, unknown> {
  const settings: Record<string, unknown> = {};
  for (const [, key, value, bareKey, bareValue] of line.matchAll(SETTING)) {
    const name = keywordName(key ?? bareKey, source);
    settings[name] = readValue(name, value?.replace(/^(["'])(.*)\1$/s, "$2") ?? bareValue);
  }
  return settings;
}
