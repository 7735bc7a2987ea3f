// Builds a page with Vite as a user would: in a project of its own, with no configuration, against the built package.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";

/** Serves the build of the page in `folder` on the loopback address. */
export async function serveViteBuild(folder: URL): Promise<{ url: string; close(): Promise<void> }> {
  const root = mkdtempSync(join(tmpdir(), "softwall-vite-"));
  cpSync(folder, root, { recursive: true });
  for (const part of ["package.json", "dist"]) {
    cpSync(new URL(`../../${part}`, import.meta.url), join(root, "node_modules/softwall", part), { recursive: true });
  }
  await build({ root, logLevel: "error" });
  const server = await preview({ root, preview: { host: "127.0.0.1", port: 0 } });
  return {
    url: server.resolvedUrls?.local[0] as string,
    close: () => server.close().then(() => rmSync(root, { recursive: true })),
  };
}
