// Calls a function in a process of its own, from a bundle. Run through tsx the same code is slower, and in a shared
// process each measurement would inherit the heap and the compiled code of the last.
import { fork } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const BENCH = fileURLToPath(new URL(".", import.meta.url));
export const ROOT = join(BENCH, "..");

/** Inside node_modules, so that a bundle finds the packages that it leaves out. */
const CACHE = join(ROOT, "node_modules", ".cache");

/** In milliseconds. Node fires a longer timer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

type Reply<Output> = { readonly output: Output } | { readonly error: string };

/** The process was killed at its time limit. */
export class Timeout extends Error {}

function bundle(path: string, name: string): string {
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, "bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  const contents = `
    import { ${name} as job } from ${JSON.stringify(path)};
    process.once("disconnect", () => process.exit());
    process.once("message", async (input) => {
      try { process.send({ output: await job(input) }); } catch (error) { process.send({ error: String(error) }); }
    });`;
  buildSync({
    stdin: { contents, resolveDir: BENCH },
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    // A peer that is imported late is then loaded late.
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    tsconfig: join(ROOT, "tsconfig.json"),
    // Paths in the bundle are still relative to this folder.
    define: { "import.meta.url": JSON.stringify(import.meta.url) },
  });
  return join(folder, "stdin.mjs");
}

/** The export `name` of the module at `path`, relative to this folder. Each call starts Node afresh, with no flags. */
export function isolate<Input, Output>(
  path: string,
  name: string,
): (input: Input, seconds?: number) => Promise<Output> {
  const script = bundle(path, name);
  const { NODE_OPTIONS, ...env } = process.env;
  return (input, seconds) =>
    new Promise((resolve, reject) => {
      const timeout = seconds && Math.min(Math.ceil(1000 * seconds), LONGEST_TIMER);
      const child = fork(script, { execArgv: [], env, serialization: "advanced", timeout, killSignal: "SIGKILL" });
      let reply: Reply<Output> | undefined;
      child.once("message", (message: Reply<Output>) => {
        reply = message;
        child.disconnect();
      });
      child.once("error", reject);
      child.once("exit", (code, signal) => {
        if (reply) "output" in reply ? resolve(reply.output) : reject(new Error(reply.error));
        else if (child.killed) reject(new Timeout(`No answer in ${seconds} s.`));
        else reject(new Error(`The process ended with ${signal ?? `exit code ${code}`}.`));
      });
      child.send(input ?? {});
    });
}
