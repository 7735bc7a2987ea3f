// Builds the library into dist/lib and dist/node, and the command into dist/cli.js.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { defineConfig, type Options } from "tsup";
import { exports } from "./package.json";
import { writeCodeCache } from "./packages/bytecode/src/code-cache";
import { SEARCH_CACHE } from "./packages/cli/src/glance";
import { rehearse, rehearseSearch } from "./packages/cli/src/rehearsal";
import { THREAD_SCRIPT } from "./packages/softwall/src/node/thread-script";
import { buildForNode } from "./packages/softwall/src/node-build/build";
import { AS_BINARY, modulesAsFiles } from "./packages/softwall/src/node-build/modules-as-files";

/** Each dist/lib/NAME.js in the manifest's `exports`, under any condition, comes from packages/softwall/src/NAME.ts. */
const ENTRIES = [...new Set(JSON.stringify(exports).match(/dist\/lib\/[\w-]+\.js/g))].map(
  (path) => `packages/softwall/src/${basename(path, ".js")}.ts`,
);

/** Web Workers and the command load these by their paths, so they are in no export. */
const LOADED_BY_PATH = ["softwall-worker", "worker-command"].map((name) => `packages/softwall/src/${name}.ts`);

const writeManifest = (folder: string, manifest: object): void =>
  writeFileSync(`${folder}/package.json`, `${JSON.stringify(manifest)}\n`);

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/** Node's threads start from text. In this repository it is bundled on the spot, and in the package it is a constant. */
const threadScriptAsText: Plugin = {
  name: "thread-script-as-text",
  setup(build) {
    build.onLoad({ filter: /thread-script\.ts$/ }, () => ({
      contents: `export const THREAD_SCRIPT = ${JSON.stringify(THREAD_SCRIPT)};`,
    }));
  },
};

const library: Options = {
  entry: [...ENTRIES, ...LOADED_BY_PATH],
  outDir: "dist/lib",
  format: ["esm", "cjs"],
  clean: true,
  // Entry points share chunks, so that there is one copy of each class.
  splitting: true,
  // Rollup then writes the CommonJS chunks. The default would rewrite `?.` and `??` as slow calls.
  treeshake: true,
  esbuildPlugins: [threadScriptAsText],
  esbuildOptions(options, { format }) {
    // No bundler finds a Web Worker's file from CommonJS, and Rollup's stand-in for this would need Node's modules.
    if (format === "cjs") options.define = { ...options.define, "import.meta.url": "undefined" };
  },
  dts: { entry: ENTRIES, compilerOptions: { ignoreDeprecations: "6.0", stripInternal: true } },
  onSuccess: async () => {
    writeManifest("dist/lib", { type: "module", sideEffects: false });
    await buildForNode(resolve("dist/node"), [threadScriptAsText]);
  },
};

/** CommonJS, because Node takes some 10 ms longer to start an ES module. */
const command: Options = {
  entry: { cli: "packages/cli/src/launch.ts", main: "packages/cli/src/main.ts" },
  format: "cjs",
  outExtension: () => ({ js: ".js" }),
  minify: true,
  esbuildPlugins: [modulesAsFiles("dist", AS_BINARY) as Plugin],
  onSuccess: async () => {
    writeManifest("dist", { type: "commonjs" });
    const bundle = resolve("dist/main.js");
    await writeCodeCache(bundle, createRequire(bundle), rehearse);
    await writeCodeCache(bundle, createRequire(bundle), rehearseSearch, SEARCH_CACHE);
  },
};

// `COMMAND_ONLY=1 tsup` skips the library and its types, which take most of the time.
export default defineConfig(process.env.COMMAND_ONLY ? command : [library, command]);
