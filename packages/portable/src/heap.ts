// Objects of portable classes, and arrays that they share with JavaScript, with or without WebAssembly behind them.
import type { Address, Instance } from "./instance";

type Constructor<Arguments extends unknown[], Made> = new (...args: Arguments) => Made;

/**
 * JavaScript uses an object from a heap as it would any other of its class, within these rules:
 *
 * - It sees the methods, and the fields that hold arrays or numbers. It can set no field.
 * - Only a constructor allocates, and nothing is freed before the whole heap is.
 * - An array from elsewhere is copied in, and after a method, back. A constructor keeps its copy.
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

type Numbers = Float64Array | Int32Array;
type Exported = (...args: number[]) => number;

/** An export is named Class$member$kind. See ../bindings.ts. */
type Kind = "method" | "test" | "number" | "Reals" | "Ints";

interface Binding {
  readonly prototype: object;
  readonly arrays: { readonly name: string; readonly kind: Kind; readonly get: Exported }[];
}

interface Bound {
  $address: Address;
  [field: string]: unknown;
}

/** Its instance must never grow, since that would empty the arrays that it has handed out. */
export class WebAssemblyHeap implements Heap {
  private readonly buffer: ArrayBuffer;
  private readonly exports: Record<string, Exported>;
  private readonly bindings = new Map<string, Binding>();
  /** The arrays from elsewhere that the present call was given, with their copies. */
  private readonly staged = new Map<Numbers, Numbers>();
  private mark = 0;

  constructor({ exports }: Instance) {
    this.buffer = exports.memory.buffer;
    this.exports = exports as unknown as Record<string, Exported>;
    for (const key of Object.keys(exports)) {
      const [owner, name, kind] = key.split("$");
      if (kind) this.bind(owner, name, kind as Kind, this.exports[key]);
    }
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
    made.$address = this.exports[`${owner}$new`](...args.map((argument) => this.pass(argument)));
    this.staged.clear();
    for (const { name, kind, get } of arrays) {
      const address = get(made.$address);
      made[name] = new (kind === "Ints" ? Int32Array : Float64Array)(
        this.buffer,
        address,
        this.exports.lengthOf(address),
      );
    }
    return made as Made;
  }

  private bind(owner: string, name: string, kind: Kind, run: Exported): void {
    const binding: Binding = this.bindings.get(owner) ?? { prototype: {}, arrays: [] };
    this.bindings.set(owner, binding);
    if (kind === "Reals" || kind === "Ints") {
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
    if (typeof argument !== "object") return argument as number;
    if (!ArrayBuffer.isView(argument)) return (argument as Bound).$address;
    return (argument.buffer === this.buffer ? argument : this.copyIn(argument as Numbers)).byteOffset;
  }

  private copyIn(array: Numbers): Numbers {
    const { staged, exports } = this;
    if (staged.size === 0) this.mark = exports.beginWorkspace();
    const { length } = array;
    const copy =
      staged.get(array) ??
      (array instanceof Int32Array ? new Int32Array(this.buffer, exports.ints(length), length) : this.reals(length));
    copy.set(array);
    staged.set(array, copy);
    return copy;
  }

  private copyBack(): void {
    for (const [array, copy] of this.staged) array.set(copy);
    this.staged.clear();
    this.exports.releaseWorkspace(this.mark);
  }
}
