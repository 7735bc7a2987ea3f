// Variables, parameters and constraints in a document: lists of named tensors, which a model keeps end to end.
import { type Block, MAX_ELEMENTS, sizeOf } from "@softwall/model";
import {
  type Complete,
  Damage,
  type Field,
  type Json,
  type JsonObject,
  maybe,
  type Read,
  readFinite,
  readList,
  readName,
  readObject,
  realThat,
  text,
  within,
} from "./json/codec";
import { readShape, type TensorReader, writeShape, writeTensor } from "./json/tensors";
import { countElements } from "./nodes/leaves";

/** A key under which each block has a number for each of its elements. */
export interface Column {
  readonly read: Read<number>;
  /** What every element has where the key is left out. Without it, the key is required. */
  readonly absent?: number;
}

// Limits may cross, as they may in a .nl file. A solve then reports them as the conflict.
export const LOWER: Column = {
  read: realThat("a number below Infinity", (value) => value < Infinity),
  absent: -Infinity,
};
export const UPPER: Column = {
  read: realThat("a number above -Infinity", (value) => value > -Infinity),
  absent: Infinity,
};
export const SCALE: Column = {
  read: realThat("finite, and 0 or more", (value) => value >= 0 && value < Infinity),
  absent: 0,
};
export const START: Column = { read: readFinite, absent: 0 };

export const PARAMETER = { value: { read: readFinite } };

type Numbers = Float64Array | Uint8Array | undefined;

export function writeBlocks<Key extends string>(
  blocks: readonly Block[],
  columns: Readonly<Record<Key, Column>>,
  values: Readonly<Record<NoInfer<Key>, Numbers>>,
  more: (block: Block, index: number) => JsonObject = () => ({}),
): Json {
  return blocks.map((block, index) => {
    const { name, offset, shape, labels } = block;
    const tensors = (Object.keys(columns) as Key[]).map((key) => {
      const own = values[key]?.subarray(offset, offset + sizeOf(shape));
      const isAbsent = !own || own.every((value) => Object.is(value, columns[key].absent));
      return [
        key,
        isAbsent ? undefined : writeTensor(own instanceof Float64Array ? own : Float64Array.from(own), shape),
      ];
    });
    return { name, shape: writeShape(shape), ...more(block, index), ...Object.fromEntries(tensors), labels };
  });
}

export interface ReadBlocks<Key extends string> {
  readonly blocks: Block[];
  /** Each column over all the blocks. */
  readonly values: Readonly<Record<Key, Float64Array>>;
}

/** `more` reads the keys that only one kind of block has. */
export function readBlocks<Key extends string>(
  json: unknown,
  columns: Readonly<Record<Key, Column>>,
  tensors: TensorReader,
  more: (field: Field, block: Block) => Partial<Block> = () => ({}),
): ReadBlocks<Key> {
  const keys = Object.keys(columns) as Key[];
  const blocks: Block[] = [];
  const given = readList(json, (item) =>
    readObject(item, (field) => {
      const [name, shape] = [field("name", readName), field("shape", readShape)];
      const offset = countElements(blocks);
      if (offset + sizeOf(shape) > MAX_ELEMENTS) {
        throw new Damage(
          `is too large: it goes over the limit of ${MAX_ELEMENTS.toLocaleString("en")} elements in all`,
        );
      }
      const labels = field(
        "labels",
        maybe((list) => readList(list, text.read, sizeOf(shape))),
      );
      const block: Complete<Block> = { name, offset, shape, labels, form: undefined, isBinary: undefined };
      blocks.push({ ...block, ...more(field, block) });
      return keys.map((key) => field(key, (tensor) => tensor));
    }),
  );
  const values = keys.map((key, k) => {
    const { read, absent } = columns[key];
    const all = tensors.allocate(countElements(blocks));
    for (const [index, { offset, shape }] of blocks.entries()) {
      const own = all.subarray(offset, offset + sizeOf(shape));
      if (given[index][k] === undefined && absent !== undefined) tensors.fill(own, absent);
      else
        within(index, given[index][k], (tensor) =>
          within(key, tensor, () => tensors.readInto(own, tensor, shape, read)),
        );
    }
    return [key, all];
  });
  return { blocks, values: Object.fromEntries(values) };
}
