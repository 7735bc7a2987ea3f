// Runs a loop without generating code, one operation at a time over a block of elements, to the same bits.
import { sizeOf } from "@softwall/model";
import { positionOf, type View } from "../view";
import { type BlockOperation, blockOperation } from "./block-operations";
import { NONE, type ScalarOperation } from "./formula";
import type { Loop, Store, Stream } from "./loop";

/** Enough elements to hide the cost of choosing an operation, and few enough that the registers stay in cache. */
const BLOCK = 64;

/** Moves numbers between a stream and a register. */
class Port {
  readonly array: Float64Array;
  readonly index: Int32Array | null;
  readonly stride: number;
  /** The position of the first element of the current line. */
  origin: number;
  private readonly view: View;

  constructor(
    { array, view }: Stream,
    readonly register: number,
  ) {
    this.array = array;
    this.index = view.index;
    this.stride = view.strides[view.strides.length - 1];
    this.origin = view.offset;
    this.view = view;
  }

  moveTo(element: number): void {
    this.origin = positionOf(this.view, element);
  }

  load(r: Float64Array, first: number, count: number): void {
    const { array, index, stride, register } = this;
    let position = this.origin + stride * first;
    if (index === null) for (let i = 0; i < count; i++, position += stride) r[register + i] = array[position];
    else for (let i = 0; i < count; i++, position += stride) r[register + i] = array[index[position]];
  }

  write(r: Float64Array, first: number, count: number): void {
    const { array, index, stride, register } = this;
    for (let i = 0, position = this.origin + stride * first; i < count; i++, position += stride) {
      array[index === null ? position : index[position]] = r[register + i];
    }
  }
}

function addSums(sums: readonly Port[], r: Float64Array, first: number, count: number): void {
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < sums.length; k++) {
      const { array, index, stride, origin, register } = sums[k];
      const position = origin + stride * (first + i);
      array[index === null ? position : index[position]] += r[register + i];
    }
  }
}

export class LoopInterpreter {
  /** A block of numbers for each node. Those of constants are filled once. */
  private readonly registers: Float64Array;
  private readonly loads: Port[] = [];
  private readonly operations: BlockOperation[] = [];
  /** For each operation, the registers of its result and its three operands. */
  private readonly arguments: number[] = [];
  private readonly writes: Port[];
  private readonly sums: Port[];
  private readonly ports: Port[];
  private readonly lineLength: number;
  private readonly elementCount: number;

  constructor({ shape, formula, nodes, loads, writes, sums }: Loop) {
    this.lineLength = shape[shape.length - 1];
    this.elementCount = sizeOf(shape);
    const width = Math.min(BLOCK, this.lineLength);
    this.registers = new Float64Array(width * nodes.length);
    const registerOf = new Array<number>(formula.nodes.length);
    const operand = (node: number): number => (node === NONE ? 0 : registerOf[node]);
    nodes.forEach((node, k) => {
      const { operation, a, b, c, value } = formula.nodes[node];
      const stream = loads.get(node);
      registerOf[node] = k * width;
      if (stream !== undefined) this.loads.push(new Port(stream, k * width));
      else if (operation === "constant") this.registers.fill(value, k * width, (k + 1) * width);
      else {
        this.operations.push(blockOperation(operation as ScalarOperation));
        this.arguments.push(k * width, operand(a), operand(b), operand(c));
      }
    });
    const port = ({ node, stream }: Store): Port => new Port(stream, registerOf[node]);
    this.writes = writes.map(port);
    this.sums = sums.map(port);
    this.ports = this.loads.concat(this.writes, this.sums);
  }

  run(begin: number, end: number): void {
    const { ports, lineLength, elementCount } = this;
    for (let line = 0; line < elementCount; line += lineLength) {
      if (lineLength < elementCount) for (let k = 0; k < ports.length; k++) ports[k].moveTo(line);
      for (let first = begin; first < end; first += BLOCK) this.runBlock(first, Math.min(BLOCK, end - first));
    }
  }

  private runBlock(first: number, count: number): void {
    const { registers, loads, operations, arguments: at, writes } = this;
    for (let k = 0; k < loads.length; k++) loads[k].load(registers, first, count);
    for (let k = 0; k < operations.length; k++) {
      operations[k](registers, count, at[4 * k], at[4 * k + 1], at[4 * k + 2], at[4 * k + 3]);
    }
    for (let k = 0; k < writes.length; k++) writes[k].write(registers, first, count);
    addSums(this.sums, registers, first, count);
  }
}
