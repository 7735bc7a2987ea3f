// Levels order the work: what has level k reads only slots that lower levels have finished.

/** The items in rising level, with ties in their first order, or null where they are in that order already. */
export function orderByLevel(levels: ArrayLike<number>, count: number): Int32Array | null {
  let sorted = 1;
  while (sorted < count && levels[sorted - 1] <= levels[sorted]) sorted++;
  if (sorted >= count) return null;
  const keys = new Float64Array(count);
  for (let k = 0; k < count; k++) keys[k] = levels[k] * count + k;
  keys.sort();
  const order = new Int32Array(count);
  for (let k = 0; k < count; k++) order[k] = keys[k] % count;
  return order;
}

/** The first `count` records of `width` numbers each, in the given order. */
export function inOrder<T extends Int32Array | Float64Array>(
  records: T,
  order: Int32Array | null,
  count: number,
  width = 1,
): T {
  if (order === null) return records.subarray(0, count * width) as T;
  const ordered = records.slice(0, count * width) as T;
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < width; j++) ordered[k * width + j] = records[order[k] * width + j];
  }
  return ordered;
}

/** For items sorted by level, three numbers for each level present: the level, its first item, and one past its last. */
export function levelRanges(levels: Int32Array): number[] {
  const ranges: number[] = [];
  for (let begin = 0, end = 0; begin < levels.length; begin = end) {
    if (levels[begin] === levels[levels.length - 1]) end = levels.length;
    else while (levels[end] === levels[begin]) end++;
    ranges.push(levels[begin], begin, end);
  }
  return ranges;
}

/** A stage with the level of each of its ranges, as `levelRanges` gives them. */
export interface Levelled<Plan> {
  readonly plan: Plan;
  readonly ranges: readonly number[];
}
