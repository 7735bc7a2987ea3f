// How a model's data from before a change lines up with its data after it. Neither is ever altered.
import type { Block, ModelData } from "./base/graph";
import { sizeOf } from "./base/shape";

const STRUCTURES = new WeakMap<ModelData, ModelData>();
const AS_ADDED = new WeakMap<Block, Block>();
const INDEXES = new WeakMap<readonly Block[], Map<Block, Block>>();

export type Limits = Pick<ModelData, "lower" | "upper" | "rowLower" | "rowUpper">;

/** The same functions between other bounds or limits. */
export function withLimits(data: ModelData, limits: Partial<Limits>): ModelData {
  const changed = { ...data, ...limits };
  STRUCTURES.set(changed, structureOf(data));
  return changed;
}

/** One object for all data that differ only in bounds and limits: the key for whatever is compiled without them. */
export function structureOf(data: ModelData): ModelData {
  return STRUCTURES.get(data) ?? data;
}

const asAdded = (block: Block): Block => AS_ADDED.get(block) ?? block;

/** Notes that two blocks are one constraint, before and after a change. */
export function continueAs(block: Block, earlier: Block): Block {
  AS_ADDED.set(block, asAdded(earlier));
  return block;
}

/** The block that a constraint has in `data`, given its block in any other data of the same model. */
export function sameConstraintIn({ constraints }: ModelData, block: Block): Block | undefined {
  const index = INDEXES.get(constraints) ?? new Map(constraints.map((each) => [asAdded(each), each]));
  INDEXES.set(constraints, index);
  return index.get(asAdded(block));
}

/** A number for each row of `from`, put in the rows of `to`. A row that `from` lacks gets 0. */
export function carryRows(values: Float64Array, from: ModelData, to: ModelData): Float64Array {
  const carried = new Float64Array(to.rowLower.length);
  for (const block of to.constraints) {
    const offset = sameConstraintIn(from, block)?.offset;
    if (offset !== undefined) carried.set(values.subarray(offset, offset + sizeOf(block.shape)), block.offset);
  }
  return carried;
}
