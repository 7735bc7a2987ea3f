// Values to JSON and back. Reading trusts nothing, and a fault says where in the document it lies.
import { describeValue, nearestName } from "@softwall/model";

export type Json = number | string | boolean | null | readonly Json[] | JsonObject;

/** A key whose value is `undefined` is not written. */
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

export type Read<T> = (json: unknown) => T;

export interface Codec<T> {
  readonly write: (value: T) => Json | undefined;
  readonly read: Read<T>;
}

/** A fault in a document. Its message completes a sentence that begins with its path. */
export class Damage extends Error {
  path = "";
}

export function refuse(json: unknown, expected: string): never {
  throw new Damage(json === undefined ? "is missing" : `is ${describeValue(json)}, but must be ${expected}`);
}

/** Reads the value under a key or at a position, and adds that step to the path of any fault. */
export function within<T>(step: string | number, json: unknown, read: Read<T>): T {
  try {
    return read(json);
  } catch (error) {
    if (error instanceof Damage) error.path = (typeof step === "number" ? `[${step}]` : `.${step}`) + error.path;
    throw error;
  }
}

/** A stranger's word as a message may show it, with the known word that it resembles. */
export function unknownWord(word: string, known: Iterable<string>): string {
  const nearest = nearestName(word, known);
  return describeValue(word).replace("the string ", "") + (nearest ? ` (perhaps "${nearest}")` : "");
}

/** Takes an object's values one by one. */
export type Field = <T>(key: string, read: Read<T>) => T;

export function isObject(json: unknown): json is Readonly<Record<string, unknown>> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

/** Reads an object, and refuses a key that `read` did not ask for: a misspelt bound must not vanish in silence. */
export function readObject<T>(json: unknown, read: (field: Field) => T): T {
  if (!isObject(json)) refuse(json, "an object");
  const asked: string[] = [];
  const value = read((key, readValue) => {
    asked.push(key);
    return within(key, Object.hasOwn(json, key) ? json[key] : undefined, readValue);
  });
  for (const key in json) if (!asked.includes(key)) throw new Damage(`has the unknown key ${unknownWord(key, asked)}`);
  return value;
}

export function readList<T>(json: unknown, read: (item: unknown, index: number) => T, length?: number): T[] {
  if (!Array.isArray(json)) refuse(json, "an array");
  if (length !== undefined && json.length !== length) {
    throw new Damage(`has ${json.length} items, but must have ${length}`);
  }
  return json.map((item, index) => within(index, item, (each) => read(each, index)));
}

/** Reads a value that may be left out. */
export function maybe<T>(read: Read<T>): Read<T | undefined> {
  return (json) => (json === undefined ? undefined : read(json));
}

/** A value that JSON holds as it is. */
function plain<T extends Json>(expected: string, accepts: (json: unknown) => boolean): Codec<T> {
  return { write: (value) => value, read: (json) => (accepts(json) ? (json as T) : refuse(json, expected)) };
}

export const text: Codec<string> = plain("a string", (json) => typeof json === "string");

export const readName: Read<string> = (json) => text.read(json) || refuse(json, "a name");

export const flag: Codec<boolean> = plain("true or false", (json) => typeof json === "boolean");

export function whole(least: number, most: number = Number.MAX_SAFE_INTEGER): Codec<number> {
  return {
    write: (value) => value,
    read(json) {
      // Adding zero turns −0 into 0.
      if (Number.isInteger(json) && (json as number) >= least && (json as number) <= most) return (json as number) + 0;
      return refuse(json, `a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : " up"}`);
    },
  };
}

/** One of the keys of `choices`. As an object they are checked to be all that the type has. */
export function oneOf<T extends string>(choices: Readonly<Record<T, unknown>>): Codec<T> {
  const expected = `one of "${Object.keys(choices).join('", "')}"`;
  return plain(expected, (json) => typeof json === "string" && Object.hasOwn(choices, json));
}

/** JSON has no spelling for three of these, and many programs that rewrite it drop the sign of the fourth. */
const SPELLED: readonly unknown[] = ["Infinity", "-Infinity", "NaN", "-0"];

/** Any float64. JavaScript writes the shortest decimal that reads back to the same bits. */
export const real = {
  write(value: number): number | string {
    if (Object.is(value, -0)) return "-0";
    return Number.isFinite(value) ? value : String(value);
  },
  read(json: unknown): number {
    if (Number.isFinite(json)) return json as number;
    if (typeof json === "number") throw new Damage("is too large for a float64");
    return SPELLED.includes(json) ? Number(json) : refuse(json, "a number");
  },
} satisfies Codec<number>;

export function realThat(expected: string, accepts: (value: number) => boolean): Read<number> {
  return (json) => {
    const value = real.read(json);
    return accepts(value) ? value : refuse(value, expected);
  };
}

export const readFinite: Read<number> = realThat("a finite number", Number.isFinite);

export function writeReals(values: Float64Array): Json {
  const items = new Array<number | string>(values.length);
  for (let k = 0; k < values.length; k++) items[k] = real.write(values[k]);
  return items;
}

export function reals(length?: number, read: Read<number> = real.read): Codec<Float64Array> {
  return { write: writeReals, read: (json) => new Float64Array(readList(json, read, length)) };
}

/** Positions in something of `size` elements. */
export function positions(size: number, length?: number): Codec<Int32Array> {
  const { read } = whole(0, size - 1);
  return { write: (values) => Array.from(values), read: (json) => new Int32Array(readList(json, read, length)) };
}

export function list<T>(item: Codec<T>): Codec<readonly T[]> {
  return {
    write: (values) => values.map((value) => item.write(value) ?? null),
    read: (json) => readList(json, item.read),
  };
}

export function optional<T>(codec: Codec<T>): Codec<T | undefined> {
  return { write: (value) => (value === undefined ? undefined : codec.write(value)), read: maybe(codec.read) };
}

/** A codec for every key of `T`, so that a new one cannot be forgotten. */
export type Codecs<T> = { readonly [Key in keyof Required<T>]: Codec<T[Key]> };

export function writeFields<T>(codecs: Codecs<T>, value: T): JsonObject {
  const keys = Object.keys(codecs) as (keyof T & string)[];
  return Object.fromEntries(keys.map((key) => [key, codecs[key].write(value[key])]));
}

export function readFields<T>(codecs: Codecs<T>, field: Field): T {
  const value: Partial<T> = {};
  for (const key of Object.keys(codecs) as (keyof T & string)[]) {
    const item = field(key, codecs[key].read);
    if (item !== undefined) value[key] = item;
  }
  return value as T;
}

export function record<T>(codecs: Codecs<T>): Codec<T> {
  return {
    write: (value) => writeFields(codecs, value),
    read: (json) => readObject(json, (field) => readFields(codecs, field)),
  };
}

/** `T` with its optional keys spelt out. A reader that returns this fails to compile when `T` gains a key. */
export type Complete<T> = { [Key in keyof Required<T>]: T[Key] };
