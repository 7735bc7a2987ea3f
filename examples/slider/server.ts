// Bundles a page's script for the browser, and serves it with the page's folder on the loopback address.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const source = (name: string): string =>
  fileURLToPath(new URL(`../../packages/softwall/src/${name}.ts`, import.meta.url));

/** The bundle is page.js, is kept in memory, and is built again for each request if a source has changed. */
export async function servePage(script: URL): Promise<{ url: string; close(): Promise<void> }> {
  const entry = fileURLToPath(script);
  const folder = dirname(entry);
  const bundler = await context({
    entryPoints: { page: entry },
    bundle: true,
    format: "esm",
    outdir: folder,
    write: false,
    // An installed package needs no alias, since its `exports` give browsers these.
    alias: { softwall: source("index"), "softwall/plot": source("plot") },
    // A browser has a document of its own, and never asks for this.
    external: ["linkedom"],
  });
  const { port } = await bundler.serve({ host: "127.0.0.1", servedir: folder });
  return { url: `http://127.0.0.1:${port}/`, close: () => bundler.dispose() };
}
