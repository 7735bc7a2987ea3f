// Takes the WebAssembly modules out of a bundle for Node, where they would slow every start.
import { mkdirSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { inflateRawSync } from "node:zlib";
import type { Plugin } from "esbuild";

/** A file that holds a module, and the expression by which a bundle beside it gets the bytes. */
type Form = (name: string, bytes: Buffer) => { file: string; contents: string | Buffer; load: string };

/** The quickest to load. */
export const AS_BINARY: Form = (name, contents) => ({
  file: `${name}.wasm`,
  contents,
  load: `require("node:fs").readFileSync(__dirname + "/${name}.wasm")`,
});

/** A user's bundler can follow this. */
export const AS_SCRIPT: Form = (name, bytes) => ({
  file: `${name}-module.cjs`,
  contents: `module.exports = Buffer.from("${bytes.toString("base64")}", "base64");\n`,
  load: `require("./${name}-module.cjs")`,
});

export const modulesAsFiles = (folder: string, form: Form): Plugin => ({
  name: "modules-as-files",
  setup({ onLoad }) {
    // No module is left that is compressed.
    onLoad({ filter: /[\\/]unpack\.ts$/ }, () => ({ contents: "export const unpack = undefined;" }));
    onLoad({ filter: /module\.generated\.ts$/ }, async ({ path }) => {
      const packed = (await readFile(path, "utf8")).split('"').at(-2) as string;
      const { file, contents, load } = form(
        basename(resolve(path, "../..")),
        inflateRawSync(Buffer.from(packed, "base64")),
      );
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, file), contents);
      return { contents: `export const MODULE = () => ${load};` };
    });
  },
});
