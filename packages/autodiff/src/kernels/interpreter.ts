// Turns a loop into instructions and ports for the block interpreter.
import { CODE, type ElementwiseOperation, sizeOf } from "@softwall/model";
import type { Heap } from "@softwall/portable";
import { NONE } from "./formula";
import type { Loop, Store } from "./loop";
import { BLOCK, BlockInterpreter, Port } from "./portable/block-interpreter";
import * as block from "./portable/block-operations";

const BLOCK_CODES: Readonly<Record<string, number>> = {
  add: block.BLOCK_ADD,
  sub: block.BLOCK_SUB,
  mul: block.BLOCK_MUL,
  div: block.BLOCK_DIV,
  scale: block.BLOCK_SCALE,
  neg: block.BLOCK_NEG,
  square: block.BLOCK_SQUARE,
  sqrt: block.BLOCK_SQRT,
  pow: block.BLOCK_POW,
  exp: block.BLOCK_EXP,
  log: block.BLOCK_LOG,
  sin: block.BLOCK_SIN,
  cos: block.BLOCK_COS,
};

/** No less than a port takes, apart from its arrays, or an instruction. */
const BYTES_PER_PART = 256;

/** No less than a loop's interpreter takes of a heap, if all the arrays that it reads have to be copied there. */
export function interpreterBytes({ nodes, loads, writes, sums }: Loop): number {
  const streams = [...loads.values(), ...sums.map(({ stream }) => stream)];
  const arrays = new Set(streams.flatMap(({ array, view }) => (view.index ? [array, view.index] : [array])));
  let bytes = (nodes.length + writes.length + sums.length) * (BYTES_PER_PART + BLOCK * Float64Array.BYTES_PER_ELEMENT);
  for (const { byteLength } of arrays) bytes += byteLength;
  return bytes;
}

function portsFor(stores: readonly Store[], registerOf: readonly number[], heap: Heap): Port | null {
  return stores.reduceRight<Port | null>((next, { node, stream: { array, view } }) => {
    const { shape, strides, index, offset } = view;
    const last = shape.length - 1;
    const outer =
      last > 0
        ? Int32Array.from(shape.slice(0, last).flatMap((length, axis) => [strides[axis], length])).reverse()
        : null;
    return heap.create({ Port }, next, registerOf[node], array, index, offset, strides[last], outer);
  }, null);
}

/** Every array of the loop that is not constant must lie in `heap`. */
export function interpreterFor({ shape, formula, nodes, loads, writes, sums }: Loop, heap: Heap): BlockInterpreter {
  const width = Math.min(BLOCK, shape[shape.length - 1]);
  const registerOf = new Array<number>(formula.nodes.length);
  const operand = (node: number): number => (node === NONE ? 0 : registerOf[node]);
  const [loaded, constants, instructions]: [Store[], number[], number[]] = [[], [], []];
  nodes.forEach((node, k) => {
    const { operation, a, b, c } = formula.nodes[node];
    const stream = loads.get(node);
    registerOf[node] = k * width;
    if (stream !== undefined) loaded.push({ node, stream });
    else if (operation === "constant") constants.push(node);
    else {
      const code = BLOCK_CODES[operation] ?? CODE[operation as ElementwiseOperation];
      instructions.push(code, k * width, operand(a), operand(b), operand(c));
    }
  });
  const interpreter = heap.create(
    { BlockInterpreter },
    width * nodes.length,
    new Int32Array(instructions),
    instructions.length,
    sizeOf(shape.slice(0, -1)),
    portsFor(loaded, registerOf, heap),
    portsFor(writes, registerOf, heap),
    portsFor(sums, registerOf, heap),
  );
  for (const node of constants)
    interpreter.registers.fill(formula.nodes[node].value, registerOf[node], registerOf[node] + width);
  return interpreter;
}
