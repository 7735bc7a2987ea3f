// TensorFlow.js is an optional peer, so nothing may import it at run time.
import { buildSync } from "esbuild";
import { expect, it } from "vitest";

it.each(["softwall", "softwall/tfjs"])("%s loads no TensorFlow.js", (entry) => {
  const { metafile } = buildSync({
    stdin: { contents: `export * from "${entry}";`, resolveDir: import.meta.dirname },
    bundle: true,
    platform: "node",
    format: "esm",
    metafile: true,
    write: false,
  });
  const files = Object.keys(metafile.inputs);
  expect(files).toContain("packages/analysis/src/sensitivity/sensitivity.ts");
  expect(files.filter((file) => file.includes("@tensorflow"))).toEqual([]);
});
