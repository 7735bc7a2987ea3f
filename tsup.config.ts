// Builds the library into dist/lib, and the command into dist/cli.js.
import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { defineConfig, type Options } from "tsup";
import { exports } from "./package.json";

/** Each dist/lib/NAME.js in the manifest's `exports`, under any condition, comes from packages/softwall/src/NAME.ts. */
const ENTRIES = JSON.stringify(exports)
  .match(/dist\/lib\/[\w-]+\.js/g)
  ?.map((path) => `packages/softwall/src/${basename(path, ".js")}.ts`);

const writeManifest = (folder: string, manifest: object): void =>
  writeFileSync(`${folder}/package.json`, `${JSON.stringify(manifest)}\n`);

const library: Options = {
  entry: ENTRIES,
  outDir: "dist/lib",
  format: ["esm", "cjs"],
  clean: true,
  // Entry points share chunks, so that there is one copy of each class.
  splitting: true,
  // Rollup then writes the CommonJS chunks. The default would rewrite `?.` and `??` as slow calls.
  treeshake: true,
  dts: { compilerOptions: { ignoreDeprecations: "6.0", stripInternal: true } },
  onSuccess: async () => writeManifest("dist/lib", { type: "module", sideEffects: false }),
};

/** One CommonJS file, because Node takes some 10 ms longer to start an ES module. */
const command: Options = {
  entry: { cli: "packages/cli/src/main.ts" },
  format: "cjs",
  outExtension: () => ({ js: ".js" }),
  banner: { js: "#!/usr/bin/env node" },
  onSuccess: async () => writeManifest("dist", { type: "commonjs" }),
};

export default defineConfig([library, command]);
