// Where an evaluator's vectors and interpreters lie: in WebAssembly for as long as there is room, and then in JavaScript.
import { type Heap, JAVASCRIPT_HEAP, type WebAssemblyHeap } from "@softwall/portable";

/**
 * The operations that a kernel interprets before it generates code. They take some ten milliseconds, which is about what
 * new code loses before V8 has optimised it, so that no run is much slower than the better choice would have been.
 */
const WARM_UP_WORK = 1e7;

/** It never returns to WebAssembly, so whatever is made there finds all earlier vectors there too. */
export class KernelMemory {
  constructor(
    private compiled: WebAssemblyHeap | undefined = undefined,
    readonly warmUpWork = WARM_UP_WORK,
  ) {}

  /** The heap for something that takes at most this many bytes. */
  heapFor(bytes: () => number): Heap {
    if (this.compiled && !this.compiled.hasRoomFor(bytes())) this.compiled = undefined;
    return this.compiled ?? JAVASCRIPT_HEAP;
  }

  reals(length: number): Float64Array {
    return this.heapFor(() => length * Float64Array.BYTES_PER_ELEMENT).reals(length);
  }
}
