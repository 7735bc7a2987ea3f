// What every module exports, beside its own package's functions. src/instance.ts has the types.
export { beginWorkspace, bytes, ints, lengthOf, reals, releaseWorkspace } from "./memory";
