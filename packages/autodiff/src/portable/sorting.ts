// Sorts the indices of one line of a sparse pattern, which mostly come short, or already rising or falling.
import type { Ints, int } from "@softwall/portable";

const LONGEST_INSERTION_SORT: int = 32;

export function sortRange(list: Ints, begin: int, end: int): void {
  if (end - begin < 2) return;
  if (list[begin] > list[end - 1])
    for (let low = begin, high = end - 1; low < high; low++, high--) swap(list, low, high);
  let sorted = begin + 1;
  while (sorted < end && list[sorted - 1] <= list[sorted]) sorted++;
  if (sorted === end) return;
  if (end - begin > LONGEST_INSERTION_SORT) heapSort(list, begin, end - begin);
  else for (let k = sorted; k < end; k++) insert(list, begin, k);
}

function swap(list: Ints, i: int, j: int): void {
  const item = list[i];
  list[i] = list[j];
  list[j] = item;
}

function insert(list: Ints, begin: int, position: int): void {
  const item = list[position];
  let hole = position;
  for (; hole > begin && list[hole - 1] > item; hole--) list[hole] = list[hole - 1];
  list[hole] = item;
}

function heapSort(list: Ints, begin: int, count: int): void {
  for (let root = (count >> 1) - 1; root >= 0; root--) siftDown(list, begin, root, count);
  for (let last = count - 1; last > 0; last--) {
    swap(list, begin, begin + last);
    siftDown(list, begin, 0, last);
  }
}

function siftDown(list: Ints, begin: int, root: int, count: int): void {
  const item = list[begin + root];
  let hole = root;
  for (let child = 2 * hole + 1; child < count; child = 2 * hole + 1) {
    if (child + 1 < count && list[begin + child + 1] > list[begin + child]) child++;
    if (list[begin + child] <= item) break;
    list[begin + hole] = list[begin + child];
    hole = child;
  }
  list[begin + hole] = item;
}
