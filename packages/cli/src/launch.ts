#!/usr/bin/env node
// Becomes dist/cli.js, which starts the bundle of main.ts from its bytecode.
import { join } from "node:path";
import { loadBundle } from "./code-cache";

const bundle = join(__dirname, "main.js");

// Pictures need `import()`, which a script made from bytecode cannot call.
if (process.argv.some((argument) => argument.startsWith("--plot"))) require(bundle);
else loadBundle(bundle).runInThisContext()(require);
