// A look at the problem before the solver is loaded. It chooses how to start, and never what is computed.
import { closeSync, openSync, readSync, statSync } from "node:fs";

export interface Glance {
  /** Reading and compiling it are over before V8 would optimise anything. */
  readonly isSmall: boolean;
  readonly hasIntegers: boolean;
}

/** The extension of the code cache that holds the search too, which a continuous problem need not load. */
export const SEARCH_CACHE = "search.cache";

const SMALL_BYTES = 16_384;

/** Enough for the lines of a .nl header as far as the counts of discrete variables, with their comments. */
const HEADER_BYTES = 1024;
const DISCRETE_LINE = 6;

function openingOf(path: string): string {
  const [descriptor, bytes] = [openSync(path, "r"), Buffer.allocUnsafe(HEADER_BYTES)];
  try {
    return bytes.toString("latin1", 0, readSync(descriptor, bytes, 0, HEADER_BYTES, 0));
  } finally {
    closeSync(descriptor);
  }
}

function glanceAtFile(path: string): Glance | undefined {
  try {
    const file = statSync(path, { throwIfNoEntry: false });
    // What is read from a pipe is lost to the next reader.
    if (!file?.isFile()) return undefined;
    const counts = openingOf(path).split("\n")[DISCRETE_LINE] ?? "";
    return { isSmall: file.size < SMALL_BYTES, hasIntegers: /^[\s0]*[1-9]/.test(counts) };
  } catch {
    // The reader will say what is wrong.
    return undefined;
  }
}

/** Looks at the first argument that names a .nl file, with or without its extension. */
export function glanceAt(args: readonly string[]): Glance {
  for (const argument of args) {
    const glance = glanceAtFile(/\.nl$/i.test(argument) ? argument : `${argument}.nl`);
    if (glance) return glance;
  }
  return { isSmall: false, hasIntegers: false };
}
