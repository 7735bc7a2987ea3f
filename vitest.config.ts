// Tests import packages by name, and run on their sources.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@softwall\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^softwall$/, replacement: `${packages}/softwall/src/node.ts` },
      { find: /^softwall\/(\w+)$/, replacement: `${packages}/softwall/src/$1.ts` },
    ],
  },
  test: {
    include: ["packages/*/src/**/*.test.ts", "tests/**/*.test.ts"],
    // No test measures time; this only stops one that hangs.
    testTimeout: 120_000,
  },
});
