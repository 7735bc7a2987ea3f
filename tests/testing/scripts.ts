// Runs a TypeScript file in a process of its own, as a user would, with "softwall" taken from the sources.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Resolves to what the script printed, and rejects with its errors if it fails. */
export async function runScript(path, cwd = ROOT) {
  const env = { ...process.env, TSX_TSCONFIG_PATH: join(ROOT, "tsconfig.json") };
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", path], { cwd, env });
  return stdout;
}
