// Loads the optional peers. Observable Plot is only an ES module, so this is what makes every picture a promise.

export type PlotLibrary = typeof import("@observablehq/plot");

export interface Libraries {
  readonly Plot: PlotLibrary;
  readonly document: Document;
}

/** Without the package `canvas`, linkedom's canvases have no context, and Plot would fail on a null. */
function refusingCanvases(document: Document): Document {
  const create = document.createElement.bind(document);
  const createElement = (name: string): HTMLElement => {
    if (name !== "canvas" || create(name).getContext("2d")) return create(name);
    throw new TypeError(
      "Plot.raster and the legend of a continuous scale need a canvas, and there is none outside a browser. " +
        "Use Plot.contour or Plot.cell for a raster, and plotChart's option key for a legend.",
    );
  };
  return Object.assign(document, { createElement });
}

/** The page's own document where there is one, and otherwise linkedom's. */
async function loadDocument(): Promise<Document> {
  return globalThis.document ?? refusingCanvases((await import("linkedom")).parseHTML("<html></html>").document);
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
