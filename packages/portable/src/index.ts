// Lets one source run as JavaScript and as WebAssembly, which needs no warming up and has SIMD.
export { embed } from "./embed";
export { type Heap, JAVASCRIPT_HEAP, WebAssemblyHeap } from "./heap";
export { type Address, type Instance, SharedReals } from "./instance";
export * from "./memory";
export { sizeThreshold } from "./threshold";
export { unpack } from "./unpack";
