// Sorts the indices of one line of a sparse pattern, which mostly come short, or already rising or falling.
import { greater, type Ints, type int, lesser } from "@softwall/portable";

const LONGEST_INSERTION_SORT: int = 32;
/** Reading 2⁵ marks costs about as much as sorting one index. */
const SCAN_BITS: int = 5;

/** Sorts distinct indices, which are just those whose mark is at least `least`. */
export function sortMarked(list: Ints, begin: int, end: int, marks: Ints, least: int): void {
  if (end - begin > LONGEST_INSERTION_SORT) {
    sortLong(list, begin, end, marks, least);
    return;
  }
  if (end - begin < 2) return;
  if (list[begin] > list[end - 1])
    for (let low = begin, high = end - 1; low < high; low++, high--) swap(list, low, high);
  for (let k = begin + 1; k < end; k++) if (list[k - 1] > list[k]) insert(list, begin, k);
}

function sortLong(list: Ints, begin: int, end: int, marks: Ints, least: int): void {
  let lowest = list[begin];
  let highest = lowest;
  let rising = true;
  for (let k = begin + 1; k < end; k++) {
    if (list[k] < highest) rising = false;
    lowest = lesser(lowest, list[k]);
    highest = greater(highest, list[k]);
  }
  if (rising) return;
  if ((highest - lowest) >> SCAN_BITS > end - begin) heapSort(list, begin, end - begin);
  else for (let index = lowest, k = begin; index <= highest; index++) if (marks[index] >= least) list[k++] = index;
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
