// Checks an object of options: its keys alone, or its keys and values against a table of rules.
import { describeValue, nearestName } from "./names";

/** What one option means and which values it takes. */
export interface OptionRule {
  readonly description: string;
  /** How a command line's text becomes a value. Options of kind `"other"` can only be given in code. */
  readonly kind: "number" | "integer" | "boolean" | "choice" | "other";
  /** Absent where the method decides. */
  readonly default?: number | string | boolean;
  /** The values that it takes, to follow "must be". */
  readonly expected: string;
  accepts(value: unknown): boolean;
}

/** A rule for every option of `T`. */
export type OptionTable<T> = { readonly [Name in keyof T]-?: OptionRule };

/** The part of a rule that takes numbers strictly between two limits. */
export function numberBetween(low: number, high: number): Pick<OptionRule, "kind" | "expected" | "accepts"> {
  return {
    kind: "number",
    expected: Number.isFinite(high) ? `a number above ${low} and below ${high}` : `a finite number above ${low}`,
    accepts: (value) => typeof value === "number" && value > low && value < high,
  };
}

/** The part of a rule that takes true or false. */
export const BOOLEAN: Omit<OptionRule, "description"> = {
  kind: "boolean",
  expected: "true or false",
  accepts: (value) => typeof value === "boolean",
};

function isOptions(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function remedyFor(unknown: string, known: readonly string[]): string {
  const nearest = nearestName(unknown, known);
  return nearest ? `Did you mean "${nearest}"?` : `The options are ${known.join(", ")}.`;
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "this object" : String(value);
}

/** Throws on the first option that the table lacks or refuses. An option set to `undefined` counts as not given. */
export function checkOptions<T extends object>(table: OptionTable<T>, options: T): void {
  if (!isOptions(options)) {
    throw new TypeError(`Options must be an object such as { name: value }, not ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(table, name)) {
      throw new TypeError(`Unknown option ${show(name)}. ${remedyFor(name, Object.keys(table))}`);
    }
    const rule = table[name as keyof T];
    if (value !== undefined && !rule.accepts(value)) {
      throw new RangeError(`Option "${name}" must be ${rule.expected}, not ${show(value)}.`);
    }
  }
}

/** Refuses options that are not an object, or that have a key outside `known`. */
export function checkKeys(options: unknown, known: readonly string[], what: string): void {
  if (!isOptions(options)) {
    throw new TypeError(`${what} takes an object with ${known.join(", ")}, but got ${describeValue(options)}.`);
  }
  for (const key in options) {
    if (known.includes(key)) continue;
    throw new TypeError(`${what} has an unknown option "${key}". ${remedyFor(key, known)}`);
  }
}
