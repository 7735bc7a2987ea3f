#!/usr/bin/env node
// Becomes dist/cli.js, which starts the bundle of main.ts from its bytecode.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { loadBundle } from "@softwall/bytecode";
import { glanceAt, SEARCH_CACHE } from "./glance";
import type * as Main from "./main";

const args = process.argv.slice(2);

/** A problem may be called "worker" too, and is then solved unless a URL follows. */
function startsWorker(): boolean {
  if (args[0] !== "worker") return false;
  return args.some((argument) => argument.includes("://")) || !existsSync("worker.nl");
}

function startSolver(): void {
  const bundle = join(__dirname, "main.js");
  const { isSmall, hasIntegers } = glanceAt(args);
  const cache = hasIntegers ? SEARCH_CACHE : undefined;
  // Pictures need `import()`, which a script made from bytecode cannot call.
  const draws = args.some((argument) => argument.startsWith("--plot"));
  const command: typeof Main = draws ? require(bundle) : loadBundle<typeof Main>(bundle, require, cache).exports;
  command.main(isSmall && !hasIntegers);
}

if (startsWorker()) require(join(__dirname, "lib/worker-command.cjs"));
else startSolver();
