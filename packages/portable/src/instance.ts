// An instance of a WebAssembly module, and the passing of arrays to and from it.

/** The position of an array or an object in an instance's memory. Above 2 GB it is negative. */
export type Address = number;

/** See assembly/index.ts. */
interface MemoryExports {
  readonly memory: WebAssembly.Memory;
  ints(length: number): Address;
  reals(length: number): Address;
  releaseWorkspace(mark: number): void;
}

const PAGE = 65_536;
/** Room for a module's static data. */
const STATIC_PAGES = 4;
/** A generous estimate must not be what makes an engine refuse, so past 2 GB memory is taken only as it is needed. */
const MOST_PAGES = 32_768;

const host = {
  outOfMemory(): never {
    throw new RangeError("This needs more memory than WebAssembly can have, at most 4 GB. Use a smaller problem.");
  },
};

/** One job's memory. Nothing in it is freed until the collector takes the whole instance. */
export class Instance<Exports = unknown> {
  readonly exports: Exports & MemoryExports;
  /** The bytes that it can allocate before its memory must grow. */
  readonly room: number;

  constructor(module: WebAssembly.Module, room: number, imports: WebAssembly.ModuleImports) {
    this.room = room;
    const memory = new WebAssembly.Memory({ initial: Math.min(STATIC_PAGES + Math.ceil(room / PAGE), MOST_PAGES) });
    this.exports = new WebAssembly.Instance(module, { host, Math: Math as never, own: imports, env: { memory } })
      .exports as Exports & MemoryExports;
  }

  copyIn(array: Int32Array): Address {
    const address = this.exports.ints(array.length);
    new Int32Array(this.exports.memory.buffer, address >>> 0, array.length).set(array);
    return address;
  }

  copyOut(address: Address, length: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, address >>> 0, length).slice();
  }
}

/** An array of reals inside an instance. A caller's array may be longer, and the rest of it is left alone. */
export class SharedReals {
  readonly address: Address;
  private readonly memory: WebAssembly.Memory;
  private readonly length: number;
  private current: Float64Array = new Float64Array(0);

  constructor({ exports }: Instance, length: number) {
    this.address = exports.reals(length);
    this.memory = exports.memory;
    this.length = length;
  }

  write(from: Float64Array): Address {
    this.view().set(from.length > this.length ? from.subarray(0, this.length) : from);
    return this.address;
  }

  read(into: Float64Array): void {
    into.set(this.view());
  }

  /** The array itself, until the memory grows and its old views become empty. */
  view(): Float64Array {
    if (this.current.length === 0) this.current = new Float64Array(this.memory.buffer, this.address >>> 0, this.length);
    return this.current;
  }
}
