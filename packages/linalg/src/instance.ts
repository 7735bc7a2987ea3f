// Instances of the embedded WebAssembly module, and the passing of arrays to and from them.
import { MODULE } from "./module.generated";

/** The position of an array or an object in an instance's memory. Above 2 GB it is negative. */
export type Address = number;

/** The kinds of sparse factor. */
export type Method = "Simplicial" | "Multifrontal" | "Pivoted";

type FactorExports = Record<`create${Method}`, (start: Address, index: Address, elimination: Address) => Address> &
  Record<`factor${Method}`, (factor: Address, values: Address, negativeLimit: number) => number> &
  Record<`solve${Method}`, (factor: Address, b: Address) => void>;

/** See assembly/index.ts. */
interface Exports extends FactorExports {
  readonly memory: WebAssembly.Memory;
  ints(length: number): Address;
  reals(length: number): Address;
  releaseWorkspace(mark: number): void;
  chooseElimination(size: number, start: Address, index: Address): Address;
  createElimination(size: number, order: Address, parent: Address, below: Address): Address;
  orderOf(elimination: Address): Address;
  parentOf(elimination: Address): Address;
  belowOf(elimination: Address): Address;
  createDense(rows: number, columns: number, values: Address): Address;
  multiply(matrix: Address, v: Address, out: Address): void;
  multiplyTransposed(matrix: Address, u: Address, out: Address): void;
  weightedGram(matrix: Address, weights: Address, out: Address): void;
}

const host = {
  outOfMemory(): never {
    throw new RangeError("The matrix needs more memory than WebAssembly can have, at most 4 GB. Use a smaller one.");
  },
};

/** One job's memory. Nothing in it is freed until the collector takes the whole instance. */
export class Instance {
  readonly exports: Exports;

  constructor(module: WebAssembly.Module) {
    this.exports = new WebAssembly.Instance(module, { host }).exports as unknown as Exports;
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
  private view: Float64Array = new Float64Array(0);

  constructor({ exports }: Instance, length: number) {
    this.address = exports.reals(length);
    this.memory = exports.memory;
    this.length = length;
  }

  write(from: Float64Array): Address {
    this.current().set(from.length > this.length ? from.subarray(0, this.length) : from);
    return this.address;
  }

  read(into: Float64Array): void {
    into.set(this.current());
  }

  /** When the memory grows, its old views become empty. */
  private current(): Float64Array {
    if (this.view.length === 0) this.view = new Float64Array(this.memory.buffer, this.address >>> 0, this.length);
    return this.view;
  }
}

let compiled: WebAssembly.Module | null | undefined;

/** Null where there is no SIMD, or where a content security policy or a limit on synchronous compilation forbids it. */
function compile(): WebAssembly.Module | null {
  // Node's own decoder saves some milliseconds of every cold start.
  const bytes = globalThis.Buffer?.from(MODULE, "base64") ?? Uint8Array.from(atob(MODULE), (c) => c.charCodeAt(0));
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return null;
  }
}

/**
 * Each instance reserves gigabytes of addresses, so a process can hold only some thousands at once. The engine collects
 * all garbage before it refuses another, which is slow, so after a refusal this many jobs go without asking.
 */
const JOBS_AFTER_REFUSAL = 1000;
let jobsToSkip = 0;

function instantiate(): Instance | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  if (compiled === undefined) compiled = compile();
  if (jobsToSkip > 0) jobsToSkip--;
  if (compiled === null || jobsToSkip > 0) return undefined;
  try {
    return new Instance(compiled);
  } catch {
    jobsToSkip = JOBS_AFTER_REFUSAL;
    return undefined;
  }
}

/**
 * Runs `job` on a new instance, or on `spare`, whose contents are lost. Returns undefined where WebAssembly is not
 * available or has too little memory.
 */
export function inWebAssembly<Result>(job: (instance: Instance) => Result, spare?: Instance): Result | undefined {
  spare?.exports.releaseWorkspace(0);
  const instance = spare ?? instantiate();
  try {
    return instance && job(instance);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
