// The code of a thread as one script. A thread that needs no file of its own survives any bundler.
// The build runs this module, and publishes the text in its place.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const THREAD_SCRIPT: string = buildSync({
  entryPoints: [fileURLToPath(new URL("thread.ts", import.meta.url))],
  bundle: true,
  platform: "node",
  target: "es2022",
  minify: true,
  write: false,
}).outputFiles[0].text;
