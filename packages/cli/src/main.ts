// Connects the command to the process that it runs in.
import { fstatSync, writeSync } from "node:fs";
import type * as V8 from "node:v8";
import { runCommand } from "./command";

export { runCommand };

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
/** How long to wait for the reader of a full pipe. */
const PIPE_WAIT_MILLISECONDS = 2;

/** Less inlining and peeling, no waiting for threads that are busy compiling, and no optimising of code that is barely warm. */
const HURRY = [
  "--no-turbo-loop-peeling",
  "--max-inlined-bytecode-size=100",
  "--max-inlined-bytecode-size-cumulative=200",
  "--no-parallel-scavenge",
  "--no-baseline-batch-compilation",
  "--wasm-tiering-budget=15000000",
];

/** Writes a line at once. `process.stdout` would take longer to set up than a small problem takes to solve. */
function writeLine(descriptor: number, text: string, end = "\n"): void {
  const bytes = Buffer.from(text + end);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") return; // The reader has seen enough, as `head` does.
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_WAIT_MILLISECONDS);
    }
  }
}

/**
 * A run of the command lasts about as long as V8 takes to optimise its loops, so quicker compilation pays more than
 * better code. Node 20 has no middle tier to bridge the wait. Later engines do, and may not know these flags.
 * It must come before any work, because V8 can crash if they change while it is optimising.
 */
function hurryOptimiser(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  const { setFlagsFromString }: typeof V8 = require("node:v8");
  setFlagsFromString(HURRY.join(" "));
}

/** Runs the command on this process's arguments, and exits. Loading node:v8 is not worth its time if the run `isBrief`. */
export async function main(isBrief: boolean): Promise<never> {
  const args = process.argv.slice(2);
  if (!isBrief) hurryOptimiser();

  // The solver's `verbose` table must not get into JSON.
  console.log = (text: string): void => writeLine(args.includes("--json") ? STANDARD_ERROR : STANDARD_OUTPUT, text);

  // The first signal asks for the best point so far. A second finds no listener, and ends the process.
  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interruption.abort());

  const code = await runCommand({
    args,
    environmentOptions: process.env.softwall_options ?? "",
    signal: interruption.signal,
    print: (text) => writeLine(STANDARD_OUTPUT, text),
    printError: (text) => writeLine(STANDARD_ERROR, text),
    // `isatty` would load Node's networking. The only other such device in common use discards what it is given.
    draw: (text) => fstatSync(STANDARD_ERROR).isCharacterDevice() && writeLine(STANDARD_ERROR, text, ""),
  });
  process.exit(code);
}
