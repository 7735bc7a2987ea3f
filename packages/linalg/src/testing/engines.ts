// Runs a group of tests with and without WebAssembly.
import { afterEach, beforeEach, describe, vi } from "vitest";

export function describeEachEngine(body: () => void) {
  describe.each(["WebAssembly", "JavaScript"])("in %s", (engine) => {
    beforeEach(() => {
      if (engine === "JavaScript") vi.stubGlobal("WebAssembly", undefined);
    });
    afterEach(() => {
      vi.unstubAllGlobals();
    });
    body();
  });
}
