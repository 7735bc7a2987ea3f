// Keeps V8's bytecode beside a CommonJS bundle, since compiling the solver takes longer than solving a small problem.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Script } from "node:vm";

/**
 * A bundle may have a cache for each kind of work, told apart by their extensions. Each opens with a copy of the source
 * that it was made from, because V8 compares only the lengths.
 */
const USUAL_EXTENSION = "cache";

/** A bundle that has been run, with what it exports. */
export interface Loaded<Exports> {
  readonly script: Script;
  readonly exports: Exports;
}

function readBytecode(path: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(path);
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

function run<Exports>(bundle: string, source: Buffer, load: NodeJS.Require, cachedData?: Buffer): Loaded<Exports> {
  const script = new Script(`(function (require, module, __dirname) {${source}\n})`, { filename: bundle, cachedData });
  const module = { exports: {} as Exports };
  script.runInThisContext()(load, module, dirname(bundle));
  return { script, exports: module.exports };
}

/**
 * Saves the bytecode of the functions that `rehearse` causes to run. This is a step of the build. The rest are compiled
 * if they are ever called, because loading bytecode costs about as much time as its size suggests.
 */
export async function writeCodeCache<Exports>(
  bundle: string,
  load: NodeJS.Require,
  rehearse: (exports: Exports) => unknown,
  extension = USUAL_EXTENSION,
): Promise<void> {
  const source = readFileSync(bundle);
  const { script, exports } = run<Exports>(bundle, source, load);
  // The collector would drop bytecode that has not run lately. A cache records the flags, so they are put back first.
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--no-flush-bytecode");
  await rehearse(exports);
  setFlagsFromString("--flush-bytecode");
  writeFileSync(`${bundle}.${extension}`, Buffer.concat([source, script.createCachedData()]));
}

/**
 * Runs the bundle, with `load` as its `require`. It is compiled from source if the cache is missing or stale, or if V8
 * finds that another version made it. Nothing is written.
 */
export function loadBundle<Exports>(
  bundle: string,
  load: NodeJS.Require,
  extension = USUAL_EXTENSION,
): Loaded<Exports> {
  const source = readFileSync(bundle);
  return run(bundle, source, load, readBytecode(`${bundle}.${extension}`, source));
}
