// Starts a CommonJS bundle under Node from the bytecode that the build saved.
export { loadBundle, writeCodeCache } from "./code-cache";
