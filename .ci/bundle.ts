// Bundles a program that has only `Model` and `solve` from the built package, runs it, and checks its size.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** A tenth more than version 0.1.0 needed. */
const MOST_KILOBYTES = 599;

const PROGRAM = `
  import { Model, solve } from "softwall";
  const model = new Model();
  const x = model.variable("x", { lower: 1 });
  model.minimize(x.square());
  if (solve(model).status !== "optimal") throw new Error("The bundle gives no answer.");`;

for (const platform of ["browser", "node"] as const) {
  const [{ contents }] = buildSync({
    stdin: { contents: PROGRAM, resolveDir: fileURLToPath(new URL("..", import.meta.url)) },
    // Without the project's paths, the name leads through the manifest to dist/.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    platform,
    write: false,
    logLevel: "error",
  }).outputFiles;
  execFileSync(process.execPath, ["--input-type=module"], { input: contents });
  const kilobytes = contents.length / 1000;
  console.log(`${platform}: ${kilobytes.toFixed(1)} kB, of at most ${MOST_KILOBYTES}`);
  if (kilobytes > MOST_KILOBYTES) process.exitCode = 1;
}
