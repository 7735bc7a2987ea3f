#!/usr/bin/env node
// Becomes dist/cli.js, which starts the bundle of main.ts from its bytecode.
import { join } from "node:path";
import { loadBundle } from "./code-cache";

loadBundle(join(__dirname, "main.js")).runInThisContext()(require);
