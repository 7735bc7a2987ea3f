// Runs a loop without generating code, one operation at a time over a block of elements, to the same bits.
import { type Ints, type int, lesser, type Reals, real, reals, truncate } from "@softwall/portable";
import { applyToBlock } from "./block-operations";

/** Enough elements to hide the cost of choosing an operation, and few enough that the registers stay in cache. */
export const BLOCK = 64;

/** An instruction is a code, and the registers of its result and its three operands. */
const INSTRUCTION = 5;

/** Moves numbers between a stream and a register. Ports of one kind form a list. */
export class Port {
  /** The position of the first element of the current line. */
  private origin: int;

  /** `stride` is along the last axis. `outer` has the length and stride of each other axis, from the last but one back. */
  constructor(
    readonly next: Port | null,
    private readonly register: int,
    private readonly array: Reals,
    private readonly index: Ints | null,
    private readonly offset: int,
    private readonly stride: int,
    private readonly outer: Ints | null,
  ) {
    this.origin = offset;
  }

  moveTo(line: int): void {
    const outer = this.outer as Ints;
    this.origin = this.offset;
    for (let k = 0, rest = line; rest > 0; k += 2) {
      this.origin += (rest % outer[k]) * outer[k + 1];
      rest = truncate(real(rest) / real(outer[k]));
    }
  }

  load(r: Reals, first: int, count: int): void {
    const { array, index, stride, register } = this;
    let position = this.origin + stride * first;
    if (index === null) for (let i = 0; i < count; i++, position += stride) r[register + i] = array[position];
    else for (let i = 0; i < count; i++, position += stride) r[register + i] = array[index[position]];
  }

  write(r: Reals, first: int, count: int): void {
    const { array, register } = this;
    for (let i = 0; i < count; i++) array[this.addressOf(first + i)] = r[register + i];
  }

  /** Adds element i of the block that begins at `first`. */
  add(r: Reals, first: int, i: int): void {
    const address = this.addressOf(first + i);
    this.array[address] += r[this.register + i];
  }

  private addressOf(element: int): int {
    const { index } = this;
    const position = this.origin + this.stride * element;
    return index === null ? position : index[position];
  }
}

function moveAll(ports: Port | null, line: int): void {
  let port = ports;
  while (port !== null) {
    port.moveTo(line);
    port = port.next;
  }
}

function loadAll(ports: Port | null, r: Reals, first: int, count: int): void {
  let port = ports;
  while (port !== null) {
    port.load(r, first, count);
    port = port.next;
  }
}

function writeAll(ports: Port | null, r: Reals, first: int, count: int): void {
  let port = ports;
  while (port !== null) {
    port.write(r, first, count);
    port = port.next;
  }
}

/** For each element in turn, each port in turn. */
function addAll(ports: Port | null, r: Reals, first: int, count: int): void {
  for (let i = 0; i < count; i++) {
    let port = ports;
    while (port !== null) {
      port.add(r, first, i);
      port = port.next;
    }
  }
}

export class BlockInterpreter {
  /** A block of numbers for each node. The caller fills those of constants. */
  readonly registers: Reals;

  constructor(
    registerCount: int,
    private readonly instructions: Ints,
    private readonly instructionEnd: int,
    private readonly lineCount: int,
    private readonly loads: Port | null,
    private readonly writes: Port | null,
    private readonly sums: Port | null,
  ) {
    this.registers = reals(registerCount);
  }

  run(begin: int, end: int): void {
    for (let line = 0; line < this.lineCount; line++) {
      if (this.lineCount > 1) {
        moveAll(this.loads, line);
        moveAll(this.writes, line);
        moveAll(this.sums, line);
      }
      for (let first = begin; first < end; first += BLOCK) this.runBlock(first, lesser(BLOCK, end - first));
    }
  }

  private runBlock(first: int, count: int): void {
    const { registers, instructionEnd } = this;
    const at = this.instructions;
    loadAll(this.loads, registers, first, count);
    for (let k = 0; k < instructionEnd; k += INSTRUCTION) {
      applyToBlock(at[k], registers, count, at[k + 1], at[k + 2], at[k + 3], at[k + 4]);
    }
    writeAll(this.writes, registers, first, count);
    addAll(this.sums, registers, first, count);
  }
}
