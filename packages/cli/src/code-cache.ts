// Keeps V8's bytecode beside a CommonJS bundle, since compiling the solver takes longer than solving a small problem.
import { readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

/** The cache opens with a copy of the source that it was made from, because V8 compares only the lengths. */
const cachePath = (bundle: string): string => `${bundle}.cache`;

function compile(bundle: string, source: Buffer, cachedData?: Buffer): Script {
  return new Script(`(function (require) {${source}\n})`, { filename: bundle, cachedData });
}

function readBytecode(bundle: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(cachePath(bundle));
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Compiles every function of the bundle, and saves the bytecode. This is a step of the build. */
export async function writeCodeCache(bundle: string): Promise<void> {
  // Loaded here, so that the command does not wait for it.
  const { setFlagsFromString } = await import("node:v8");
  const source = readFileSync(bundle);
  setFlagsFromString("--no-lazy");
  const script = compile(bundle, source);
  // The cache records V8's flags, which must be those of an ordinary run.
  setFlagsFromString("--lazy");
  writeFileSync(cachePath(bundle), Buffer.concat([source, script.createCachedData()]));
}

/**
 * The bundle as a script whose value is a function of `require`. It is compiled from source if the cache is missing or
 * stale, or if V8 finds that another version made it. Nothing is written.
 */
export function loadBundle(bundle: string): Script {
  const source = readFileSync(bundle);
  return compile(bundle, source, readBytecode(bundle, source));
}
