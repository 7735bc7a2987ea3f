// Builds dist/node, the form of the library that Node itself runs. Bundlers and browsers take dist/lib.
//
// The main entry point is one CommonJS bundle with a code cache, since compiling the solver takes longer than a small
// solve. The other files take the packages that they share with it from that bundle, so each class has one copy.
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeCodeCache } from "@softwall/bytecode";
import { type BuildOptions, build, type Plugin } from "esbuild";
import type * as Softwall from "../index";
import { AS_SCRIPT, modulesAsFiles } from "./modules-as-files";
import { rehearse } from "./rehearsal";

const SOURCES = fileURLToPath(new URL("..", import.meta.url));
const BUNDLE = "softwall-bundle.cjs";
const SHARED = "softwall-shared.cjs";

/** The packages that the main entry point does without. Each goes into the file of its own entry point. */
const OPTIONAL = ["cluster", "nl", "plot", "tfjs"];

/** Packages that are loaded at the first call of one of their functions. These are all that the bundle may take from them. */
const DEFERRED: Readonly<Record<string, readonly string[]>> = {
  integer: ["fixedAt", "searchIntegers"],
  storage: ["loadModel", "loadResult", "saveModel", "saveResult"],
};

/** What node.ts imports late. */
const LATE = ["pool", "progress-bar"];

const COMMON: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "es2022",
  packages: "external",
  external: ["*.cjs"],
  // Names are kept for stack traces, and lines are short because Node prints the one that an error comes from.
  minifyWhitespace: true,
  lineLimit: 120,
};

const indexOf = (name: string): string => join(SOURCES, "../..", name, "src/index.ts");

/** Puts the module that `textFor` gives in the place of a package. One that `isReplaced` passes over is bundled. */
const replacing = (isReplaced: (name: string) => boolean, textFor: (name: string) => Promise<string>): Plugin => ({
  name: "replacing",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^@softwall\// }, ({ path }) =>
      isReplaced(basename(path)) ? { path: basename(path), namespace: "stub" } : undefined,
    );
    onLoad({ filter: /./, namespace: "stub" }, async ({ path }) => ({ contents: await textFor(path) }));
  },
});

async function exportsOf(name: string): Promise<string[]> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: [indexOf(name)],
    format: "esm",
    write: false,
    metafile: true,
  });
  return Object.values(metafile.outputs)[0].exports;
}

const lateAsFiles: Plugin = {
  name: "late-as-files",
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^\\./node/(${LATE.join("|")})$`) }, ({ path }) => ({
      path: `./${basename(path)}.cjs`,
      external: true,
    }));
  },
};

/** Builds all that is outside the bundle, and returns the packages that it takes from there. */
async function buildRest(outdir: string, plugins: Plugin[]): Promise<string[]> {
  const shared = new Set<string>();
  const fromOtherFiles = replacing(
    (name) => !OPTIONAL.includes(name),
    async (name) => {
      if (!DEFERRED[name]) shared.add(name);
      const source = DEFERRED[name] ? `require("./${name}.cjs")` : `require("./${SHARED}").${name}`;
      // Constants, since a getter at each use would slow the loops that use them.
      return `export const { ${await exportsOf(name)} } = ${source};`;
    },
  );
  const entryPoints = Object.fromEntries([
    ...OPTIONAL.map((name) => [name, join(SOURCES, `${name}.ts`)]),
    ...LATE.map((name) => [name, join(SOURCES, `node/${name}.ts`)]),
    ...Object.keys(DEFERRED).map((name) => [name, indexOf(name)]),
  ]);
  const outExtension = { ".js": ".cjs" };
  await build({
    ...COMMON,
    entryPoints,
    outdir,
    outExtension,
    plugins: [fromOtherFiles, modulesAsFiles(outdir, AS_SCRIPT), ...plugins],
  });
  return [...shared].sort();
}

async function buildBundle(outfile: string, shared: readonly string[]): Promise<void> {
  const deferring = replacing(
    (name) => name in DEFERRED,
    async (name) =>
      DEFERRED[name].map((f) => `export const ${f} = (...args) => require("./${name}.cjs").${f}(...args);`).join(""),
  );
  const lines = shared.map((name) => `export * as ${name} from "@softwall/${name}";`);
  await build({
    ...COMMON,
    stdin: { contents: ['export * as main from "./node";', ...lines].join("\n"), resolveDir: SOURCES },
    outfile,
    supported: {
      // A script made from bytecode cannot call it.
      "dynamic-import": false,
      // Such patterns become escaped strings. One character beyond ASCII would make V8 decode the source to two bytes each.
      "regexp-sticky-and-unicode-flags": false,
    },
    // Only a Web Worker needs it.
    define: { "import.meta.url": "undefined" },
    plugins: [deferring, lateAsFiles, modulesAsFiles(dirname(outfile), AS_SCRIPT)],
  });
}

/**
 * Gives an ES module the exports of NAME.cjs. To `import` them, Node would load a lexer, which takes some milliseconds.
 * A bundler that ignores the `module` condition moves this text away from the shared file, and follows the last `require`.
 */
const opening = (name: string): string => `import { createRequire } from "node:module";
let loaded;
try {
  const require = createRequire(import.meta.url);
  require("./${SHARED}");
  loaded = require("./${name}.cjs");
} catch (error) {
  if (typeof require !== "function") throw error;
  loaded = require("../lib/${name}.js");
}`;

/** Writes NAME.mjs over NAME.cjs, and the types of both. */
function writeModule(folder: string, name: string): void {
  const names = Object.keys(createRequire(join(folder, BUNDLE))(`./${name}.cjs`));
  const write = (extension: string, text: string) => writeFileSync(join(folder, `${name}.${extension}`), `${text}\n`);
  write("mjs", `${opening(name)}\nexport const { ${names.join(", ")} } = loaded;`);
  write("d.mts", `export * from "../lib/${name}.js";`);
  write("d.cts", `export * from "../lib/${name}.cjs";`);
}

/** `plugins` serve the code outside the bundle. */
export async function buildForNode(folder: string, plugins: Plugin[]): Promise<void> {
  const bundle = join(folder, BUNDLE);
  rmSync(folder, { recursive: true, force: true });
  await buildBundle(bundle, await buildRest(folder, plugins));
  await writeCodeCache<{ main: typeof Softwall }>(bundle, createRequire(bundle), ({ main }) => rehearse(main));
  await build({
    ...COMMON,
    entryPoints: [join(SOURCES, "node-build/launch.ts")],
    outfile: join(folder, SHARED),
    // The source is CommonJS in a package of ES modules.
    logOverride: { "commonjs-variable-in-esm": "silent" },
  });
  writeFileSync(join(folder, "node.cjs"), `module.exports = require("./${SHARED}").main;\n`);
  for (const name of ["node", ...OPTIONAL]) writeModule(folder, name);
}
