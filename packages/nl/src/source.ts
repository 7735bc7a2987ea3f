// A file as it is being read: the portable cursor over its bytes, and what that leaves to JavaScript.
import { embed, type Heap, JAVASCRIPT_HEAP, sizeThreshold, WebAssemblyHeap } from "@softwall/portable";
import { MODULE } from "./module.generated";
import type { Host } from "./portable/host";
import { Scanner } from "./portable/scanner";
import { TextCursor } from "./portable/text-cursor";
import { Refusals, wordAt } from "./refusals";

/** How a binary file keeps its numbers. */
export interface BinaryForm {
  readonly opcodeBytes: 2 | 4;
  readonly integerBytes: 4 | 8;
  readonly isLittleEndian: boolean;
}

/** A smaller file is read before WebAssembly would be ready, and a larger one gives V8 time to optimise. */
const SMALLEST_COMPILED = 8000;
const LARGEST_COMPILED = 1.5e7;

/** No less than a reader takes for each byte of its file, given what the header may claim. Pages cost nothing until they are touched. */
const HEAP_PER_BYTE = 128;

/** A number has fewer characters than this, even if it is written out in full. */
const LONGEST_NUMBER = 2000;

const inWebAssembly = embed(MODULE);
const repaysInstance = sizeThreshold(SMALLEST_COMPILED, LARGEST_COMPILED);

function heapFor({ length }: Uint8Array, host: Host): Heap {
  if (!repaysInstance(length)) return JAVASCRIPT_HEAP;
  const heap = inWebAssembly((instance) => new WebAssemblyHeap(instance), HEAP_PER_BYTE * length, undefined, {
    ...host,
  });
  return heap ?? JAVASCRIPT_HEAP;
}

export class Source {
  readonly heap: Heap;
  readonly cursor: TextCursor;
  readonly scanner: Scanner;

  /** It reads text from `position` on, unless it is given a binary `form`. */
  constructor(
    private readonly bytes: Uint8Array,
    position: number,
    private readonly form?: BinaryForm,
  ) {
    const host: Host = {
      refuse: (fault, first, ...others) => this.refuse().fault(fault, first, ...others),
      numberAt: (at) => this.numberAt(at),
    };
    // Only a header is read from the first byte, and that is short.
    this.heap = position > 0 ? heapFor(bytes, host) : JAVASCRIPT_HEAP;
    this.cursor = this.heap.create({ TextCursor }, bytes, bytes.length, host);
    this.cursor.moveTo(position);
    const { opcodeBytes = 0, integerBytes = 0, isLittleEndian = true } = form ?? {};
    this.scanner = this.heap.create({ Scanner }, this.cursor, opcodeBytes, integerBytes, isLittleEndian);
  }

  refuse(): Refusals {
    return new Refusals(this.bytes, this.cursor.position, this.form !== undefined);
  }

  name(): string {
    const { cursor, scanner, bytes } = this;
    if (!this.form) {
      if (!cursor.hasField()) this.refuse().expected("a name");
      return new TextDecoder().decode(bytes.subarray(cursor.position, cursor.skipWord()));
    }
    const length = scanner.integerOf(4);
    if (length < 0) this.refuse().corrupt(`a name has the length ${length}`);
    return new TextDecoder().decode(bytes.subarray(scanner.take(length), cursor.position));
  }

  private numberAt(position: number): number {
    const word = String.fromCharCode(...wordAt(this.bytes, position, LONGEST_NUMBER));
    if (/^[+-]?inf(inity)?$/i.test(word)) return word[0] === "-" ? -Infinity : Infinity;
    if (word.length < LONGEST_NUMBER && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word)) return Number(word);
    return this.refuse().expected("a number");
  }
}
