// Objects of portable classes, and arrays that they share with JavaScript, with or without WebAssembly behind them.
import type { Address, Instance } from "./instance";

type Constructor<Arguments extends unknown[], Made> = new (...args: Arguments) => Made;

/**
 * JavaScript uses an object from a heap as it would any other of its class, within these rules:
 *
 * - It sees the methods, and the public fields that hold numbers or whole arrays. It can set no field.
 * - Nothing is freed before the whole heap is. A method that is given an array must not allocate.
 * - An array from elsewhere is copied in, and after a method, back. A constructor keeps its copy, and takes the
 *   array to be constant.
 */
export interface Heap {
  reals(length: number): Float64Array;
  /** The class is given as `{ Name }`, since a minifier would change its own name. */
  create<Arguments extends unknown[], Made>(
    named: Record<string, Constructor<Arguments, Made>>,
    ...args: Arguments
  ): Made;
}

export const JAVASCRIPT_HEAP: Heap = {
  reals: (length) => new Float64Array(length),
  create: (named, ...args) => new (Object.values(named)[0])(...args),
};

type Numbers = Float64Array | Int32Array | Uint8Array;

/** Each kind of array, by the name of the export that allocates it. */
const ARRAYS = { reals: Float64Array, ints: Int32Array, bytes: Uint8Array };
type ArrayKind = keyof typeof ARRAYS;

type Exported = (...args: number[]) => number;

/** An export is named Class$member$kind. See ../bindings.ts. */
type Kind = "method" | "test" | "number" | ArrayKind;

interface Binding {
  readonly prototype: object;
  readonly arrays: { readonly name: string; readonly kind: ArrayKind; readonly get: Exported }[];
}

interface Bound {
  $address: Address;
  [field: string]: unknown;
}

/** Its instance must never grow, since that would empty the arrays that it has handed out. */
export class WebAssemblyHeap implements Heap {
  private readonly room: number;
  private readonly buffer: ArrayBuffer;
  private readonly exports: Record<string, Exported>;
  private readonly bindings = new Map<string, Binding>();
  /** The arrays from elsewhere that the present call was given, with their copies. */
  private readonly staged = new Map<Numbers, Numbers>();
  /** The same for constructors. */
  private readonly kept = new WeakMap<Numbers, Numbers>();
  private mark = 0;

  constructor({ exports, room }: Instance) {
    this.room = room;
    this.buffer = exports.memory.buffer;
    this.exports = exports as unknown as Record<string, Exported>;
    for (const key of Object.keys(exports)) {
      const [owner, name, kind] = key.split("$");
      if (kind) this.bind(owner, name, kind as Kind, this.exports[key]);
    }
  }

  hasRoomFor(bytes: number): boolean {
    return this.exports.beginWorkspace() + bytes <= this.room;
  }

  reals(length: number): Float64Array {
    return new Float64Array(this.buffer, this.exports.reals(length), length);
  }

  create<Arguments extends unknown[], Made>(
    named: Record<string, Constructor<Arguments, Made>>,
    ...args: Arguments
  ): Made {
    const [owner] = Object.keys(named);
    const { prototype, arrays } = this.bindings.get(owner) ?? { prototype: null, arrays: [] };
    const made: Bound = Object.create(prototype);
    made.$address = this.exports[`${owner}$new`](...args.map((argument) => this.pass(this.keep(argument))));
    for (const { name, kind, get } of arrays) {
      const address = get(made.$address);
      made[name] = new ARRAYS[kind](this.buffer, address, this.exports.lengthOf(address));
    }
    return made as Made;
  }

  private bind(owner: string, name: string, kind: Kind, run: Exported): void {
    const binding: Binding = this.bindings.get(owner) ?? { prototype: {}, arrays: [] };
    this.bindings.set(owner, binding);
    if (kind === "reals" || kind === "ints" || kind === "bytes") {
      binding.arrays.push({ name, kind, get: run });
      return;
    }
    const heap = this;
    function call(this: Bound, ...args: unknown[]): number | boolean {
      for (let k = 0; k < args.length; k++) args[k] = heap.pass(args[k]);
      const result = run(this.$address, ...(args as number[]));
      if (heap.staged.size > 0) heap.copyBack();
      return kind === "test" ? result !== 0 : result;
    }
    Object.defineProperty(binding.prototype, name, kind === "number" ? { get: call } : { value: call });
  }

  private pass(argument: unknown): number {
    if (typeof argument !== "object" || argument === null) return argument as number;
    if (!ArrayBuffer.isView(argument)) return (argument as Bound).$address;
    return (argument.buffer === this.buffer ? argument : this.stage(argument as Numbers)).byteOffset;
  }

  private isForeign(argument: unknown): argument is Numbers {
    return ArrayBuffer.isView(argument) && argument.buffer !== this.buffer;
  }

  private keep(argument: unknown): unknown {
    return this.isForeign(argument) ? this.copyOf(argument, this.kept) : argument;
  }

  private stage(array: Numbers): Numbers {
    if (this.staged.size === 0) this.mark = this.exports.beginWorkspace();
    return this.copyOf(array, this.staged);
  }

  private copyOf(array: Numbers, copies: WeakMap<Numbers, Numbers>): Numbers {
    const known = copies.get(array);
    if (known) return known;
    const kind = array instanceof Float64Array ? "reals" : array instanceof Int32Array ? "ints" : "bytes";
    const copy = new ARRAYS[kind](this.buffer, this.exports[kind](array.length), array.length);
    copy.set(array);
    copies.set(array, copy);
    return copy;
  }

  private copyBack(): void {
    for (const [array, copy] of this.staged) array.set(copy);
    this.staged.clear();
    this.exports.releaseWorkspace(this.mark);
  }
}
