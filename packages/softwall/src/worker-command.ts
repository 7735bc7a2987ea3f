// `softwall worker URL`. It is built with the library and not with the command, whose start it must not slow.
import { parseArgs } from "node:util";
import { ClusterWorker } from "@softwall/cluster";
import { MAX_WORKERS, Threads } from "@softwall/search";
import { RELEASE } from "@softwall/storage";
import { affordableThreads, spawn } from "./node/pool";

const USAGE = `Usage: softwall worker [URL] [--threads N]

Lends this machine's cores to the searches that use the Redis at URL, until it is stopped.
URL is redis://HOST:PORT, or in full redis://USER:PASSWORD@HOST:PORT/DATABASE. Without one, it is
read from the environment variable REDIS_URL, which keeps a password out of the list of processes.

Flags:
  --threads N   how many solves run at once; by default one for each core
  -h, --help    print this text

Ctrl-C finishes the solves under way. A second ends them at once, and other workers run them again.`;

const FLAGS = { threads: { type: "string" }, help: { type: "boolean", short: "h" } } as const;

const EXIT = { stopped: 0, failed: 1, misused: 2 } as const;

/** No argument is ever repeated in a message, since any might be a URL with its password. */
function readArguments(args: string[]): { url: string; threads: number } | "help" {
  const { values, positionals } = parseArgs({ args, options: FLAGS, strict: false });
  if (values.help) return "help";
  if (positionals.length > 1 || Object.keys(values).some((flag) => !Object.hasOwn(FLAGS, flag))) {
    throw new Error("A worker takes one URL, and no flag but --threads.");
  }
  const url = positionals[0] ?? process.env.REDIS_URL;
  if (!url) throw new Error("Give the URL of Redis.");
  if (values.threads === undefined) return { url, threads: Math.min(Math.max(1, affordableThreads()), MAX_WORKERS) };
  const threads = Number(String(values.threads));
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_WORKERS) return { url, threads };
  throw new Error(`The flag --threads takes a whole number from 1 to ${MAX_WORKERS}.`);
}

/** After this, a further signal finds no listener, and ends the process. */
function nextSignal(): Promise<void> {
  const signals = ["SIGINT", "SIGTERM"];
  return new Promise((resolve) => {
    const receive = (): void => {
      for (const signal of signals) process.off(signal, receive);
      resolve();
    };
    for (const signal of signals) process.on(signal, receive);
  });
}

async function work(url: string, threads: number): Promise<void> {
  const log = (line: string): void => console.log(`softwall ${RELEASE} worker: ${line}`);
  const stopped = nextSignal();
  const worker = await ClusterWorker.start(url, { threads: new Threads(spawn, threads), log });
  await stopped;
  log("stopping");
  await worker.close();
}

async function run(args: string[]): Promise<number> {
  let isUnderstood = false;
  try {
    const asked = readArguments(args);
    isUnderstood = true;
    if (asked === "help") console.log(USAGE);
    else await work(asked.url, asked.threads);
    return EXIT.stopped;
  } catch (error) {
    console.error(`softwall: ${(error as Error).message}${isUnderstood ? "" : `\n\n${USAGE}`}`);
    return isUnderstood ? EXIT.failed : EXIT.misused;
  }
}

// The first argument is the word "worker".
run(process.argv.slice(3)).then((code) => process.exit(code));
