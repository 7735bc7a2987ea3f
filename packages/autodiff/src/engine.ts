// Runs portable code as WebAssembly or as plain JavaScript. A pass over a large model is made once, and is over before
// V8 would have optimised it, whereas WebAssembly is fast from its first instruction. Both give the same bits.
import { type Bytes, type Instance, type Ints, type Reals, SharedReals, sizeThreshold } from "@softwall/portable";
import type { Pattern } from "./evaluator";
import { inWebAssembly } from "./module";
import * as core from "./portable/core";
import type { Parcel } from "./portable/lists";

/** A smaller job does not repay an instance. */
const SMALLEST_COMPILED_JOB = 400;
/** A larger one gives V8 time to optimise, and should not have its memory held twice over. */
const LARGEST_COMPILED_JOB = 2e6;

/** Bytes enough that an instance seldom has to grow. */
const LEAST_BYTES = 1e6;
const BYTES_PER_ITEM = 200;

type Core = typeof core;

/** An array of reals that both sides can reach. A view lasts until portable code next allocates. */
export interface Shared {
  readonly handle: Reals;
  view(): Float64Array;
}

/** In WebAssembly, what the core's types call an array or an object is really its address. */
export interface Engine {
  readonly core: Core;
  /** The array for portable code, which may or may not be a copy. */
  bytes(array: Uint8Array): Bytes;
  ints(array: Int32Array): Ints;
  reals(array: Float64Array): Reals;
  /** A function that gives portable code the array as it is then. */
  mirror(array: Float64Array): () => Reals;
  share(length: number): Shared;
  viewInts(handle: Ints, length: number): Int32Array;
  /** An array that outlives the engine. */
  readInts(handle: Ints, length: number): Int32Array;
  readReals(handle: Reals, length: number): Float64Array;
  /** Says that nothing in the engine is needed any more. */
  release(): void;
}

export const JAVASCRIPT: Engine = {
  core,
  bytes: (array) => array,
  ints: (array) => array,
  reals: (array) => array,
  mirror: (array) => () => array,
  share(length) {
    const array = new Float64Array(length);
    return { handle: array, view: () => array };
  },
  viewInts: (array) => array,
  readInts: (array, length) => (length === array.length ? array : array.slice(0, length)),
  readReals: (array, length) => (length === array.length ? array : array.slice(0, length)),
  release() {},
};

/** The last instance to be released. The first touch of a page is slow, so the next job is glad of its memory. */
let spare: WeakRef<Instance<Core>> | undefined;
const repaysInstance = sizeThreshold(SMALLEST_COMPILED_JOB, LARGEST_COMPILED_JOB);

const asHandle = <Handle>(address: number): Handle => address as Handle;
const asAddress = (handle: Bytes | Ints | Reals): number => (handle as unknown as number) >>> 0;

class CompiledEngine implements Engine {
  readonly core: Core;

  constructor(private readonly instance: Instance<Core>) {
    this.core = instance.exports;
  }

  bytes(array: Uint8Array): Bytes {
    const handle = this.core.bytes(array.length);
    new Uint8Array(this.instance.exports.memory.buffer).set(array, asAddress(handle));
    return handle;
  }

  ints(array: Int32Array): Ints {
    return asHandle(this.instance.copyIn(array));
  }

  reals(array: Float64Array): Reals {
    return this.mirror(array)();
  }

  mirror(array: Float64Array): () => Reals {
    const copy = new SharedReals(this.instance, array.length);
    return () => asHandle(copy.write(array));
  }

  share(length: number): Shared {
    const array = new SharedReals(this.instance, length);
    return { handle: asHandle(array.address), view: () => array.view() };
  }

  viewInts(handle: Ints, length: number): Int32Array {
    return new Int32Array(this.instance.exports.memory.buffer, asAddress(handle), length);
  }

  readInts(handle: Ints, length: number): Int32Array {
    return this.viewInts(handle, length).slice();
  }

  readReals(handle: Reals, length: number): Float64Array {
    return new Float64Array(this.instance.exports.memory.buffer, asAddress(handle), length).slice();
  }

  release(): void {
    spare = new WeakRef(this.instance);
  }
}

/** An engine for a job on about this many nodes or entries, whose results may take `extraBytes` more bytes. */
export function engineFor(size: number, extraBytes = 0): Engine {
  if (!repaysInstance(size)) return JAVASCRIPT;
  const used = spare?.deref();
  spare = undefined;
  return (
    inWebAssembly((instance) => new CompiledEngine(instance), LEAST_BYTES + BYTES_PER_ITEM * size + extraBytes, used) ??
    JAVASCRIPT
  );
}

/** Takes a parcel's items out in order. */
export class Unpacker {
  constructor(
    private readonly engine: Engine,
    private readonly parcel: Parcel,
  ) {}

  number(): number {
    return this.engine.core.takeItem(this.parcel);
  }

  ints(): Int32Array {
    const length = this.number();
    return this.engine.readInts(this.engine.core.intsOfItem(this.parcel), length);
  }

  reals(): Float64Array {
    const length = this.number();
    return this.engine.readReals(this.engine.core.realsOfItem(this.parcel), length);
  }

  pattern(): Pattern {
    return { start: this.ints(), index: this.ints() };
  }

  /** A count, and then that many of what `read` takes. */
  list<T>(read: () => T): T[] {
    return Array.from({ length: this.number() }, read);
  }
}
