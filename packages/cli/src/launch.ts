#!/usr/bin/env node
// Becomes dist/cli.js, which starts the bundle of main.ts from its bytecode.
import { join } from "node:path";
import { loadBundle } from "./code-cache";
import type * as Main from "./main";

const bundle = join(__dirname, "main.js");

// Pictures need `import()`, which a script made from bytecode cannot call.
const draws = process.argv.some((argument) => argument.startsWith("--plot"));
const command: typeof Main = draws ? require(bundle) : loadBundle<typeof Main>(bundle, require).exports;
command.main();
