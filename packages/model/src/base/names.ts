// Names for messages: of a model's elements, of a stray value, and of what a misspelt word may have meant.
import type { Block, Shape } from "./graph";
import { indicesOf } from "./shape";

/** Which block holds a position of the flat vector. */
export function blockIndexAt(blocks: readonly { readonly offset: number }[], flatIndex: number): number {
  let low = 0;
  for (let high = blocks.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (blocks[middle].offset <= flatIndex) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The block that holds a position of the flat vector. */
export function blockAt<T extends { readonly offset: number }>(blocks: readonly T[], flatIndex: number): T {
  return blocks[blockIndexAt(blocks, flatIndex)];
}

/** `[2, 3]` for a row-major position, or nothing in a scalar. */
export function subscript(position: number, shape: Shape): string {
  return shape.length === 0 ? "" : `[${indicesOf(position, shape).join(", ")}]`;
}

/** The name of one variable, parameter or row: `x[2, 3]`, `far`, or the label that a file gave it. */
export function elementName(blocks: readonly Block[], flatIndex: number): string {
  const { name, offset, shape, labels } = blockAt(blocks, flatIndex);
  return labels?.[flatIndex - offset] ?? name + subscript(flatIndex - offset, shape);
}

/** Edits that turn `a` into `b`, where a swap of neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replaced = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] = Math.min(replaced, table[i - 1][j] + 1, table[i][j - 1] + 1);
      if (swapped) table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
    }
  }
  return table[a.length][b.length];
}

/** No name is this long, so the rest of a word cannot help to find one. */
const LONGEST_WORD = 40;

/** The candidate that `word` is most likely a misspelling, abbreviation or extension of, if any is close. */
export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  const given = word.slice(0, LONGEST_WORD).toLowerCase().replace(/[_-]/g, "");
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const distance = editDistance(given, known);
    const prefix = Math.min(given.length, known.length) >= 3 && (known.startsWith(given) || given.startsWith(known));
    const close = prefix || distance <= Math.max(given.length, known.length) * 0.4;
    if (close && distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** A short account of a value that was not what a function wanted. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, LONGEST_WORD))}`;
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `the bigint ${value}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (!Array.isArray(value)) return "an object";
  const short = value.length <= 8 && value.every((item) => typeof item === "number");
  return short ? `[${value.join(", ")}]` : "an array";
}

/** The item that is called `name`. `kind` says in an error what the items are. */
export function findNamed<T extends { readonly name: string }>(items: readonly T[], name: string, kind: string): T {
  const found = items.find((item) => item.name === name);
  if (found) return found;
  const names = items.map((item) => item.name);
  const nearest = nearestName(String(name), names);
  const remedy = nearest ? `Did you mean "${nearest}"?` : `See model.${kind}s for those that it has.`;
  throw new RangeError(`The model has no ${kind} named "${String(name)}". ${remedy}`);
}
