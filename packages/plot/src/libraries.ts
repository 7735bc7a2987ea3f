// Loads the optional peers. Observable Plot is only an ES module, so this is what makes every picture a promise.

export type PlotLibrary = typeof import("@observablehq/plot");

export interface Libraries {
  readonly Plot: PlotLibrary;
  readonly document: Document;
}

/** The page's own document where there is one, and otherwise linkedom's. */
async function loadDocument(): Promise<Document> {
  return globalThis.document ?? (await import("linkedom")).parseHTML("<html></html>").document;
}

/** @internal Rejects with the command that installs the libraries, if one is absent. */
export async function loadLibraries(): Promise<Libraries> {
  try {
    return { Plot: await import("@observablehq/plot"), document: await loadDocument() };
  } catch (cause) {
    throw new Error(
      "Pictures need Observable Plot, and linkedom outside a browser, which could not be loaded. " +
        "Install them with: npm install @observablehq/plot linkedom",
      { cause },
    );
  }
}
