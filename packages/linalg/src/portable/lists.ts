// Small tools for arrays of integers.
import { type Ints, type int, ints } from "@softwall/portable";

/** No vertex, no parent, or the end of a linked list. */
export const NONE: int = -1;

export function filled(length: int, value: int): Ints {
  const array = ints(length);
  for (let i = 0; i < length; i++) array[i] = value;
  return array;
}

export function copyOf(source: Ints, length: int): Ints {
  const array = ints(length);
  for (let i = 0; i < length; i++) array[i] = source[i];
  return array;
}

export function inverseOf(permutation: Ints, length: int): Ints {
  const inverse = ints(length);
  for (let i = 0; i < length; i++) inverse[permutation[i]] = i;
  return inverse;
}

/**
 * Turns the lengths of `count` lists into the positions at which they end when laid one after another, and returns
 * their total, which also goes in `lengths[count]`. Filling each list backwards then leaves the positions of the
 * starts.
 */
export function lengthsToEnds(lengths: Ints, count: int): int {
  let total = 0;
  for (let i = 0; i < count; i++) {
    total += lengths[i];
    lengths[i] = total;
  }
  lengths[count] = total;
  return total;
}
