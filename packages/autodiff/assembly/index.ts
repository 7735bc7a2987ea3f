// What the WebAssembly module exports: the same functions that src/engine.ts otherwise calls as JavaScript.
export * from "../src/portable/core";
