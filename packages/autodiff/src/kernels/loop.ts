// A loop over a family's elements that loads from arrays, works out nodes of a formula, and stores some of them.
import type { Shape } from "@softwall/model";
import type { View } from "../view";
import type { Formula } from "./formula";

/** Numbers in an array, one for each element of a loop. */
export interface Stream {
  readonly array: Float64Array;
  readonly view: View;
}

/** Where a node's values go. */
export interface Store {
  readonly node: number;
  readonly stream: Stream;
}

/** No store may change a number that the same run of the loop loads. */
export interface Loop {
  readonly shape: Shape;
  readonly formula: Formula;
  /** The nodes that are needed, in rising order. */
  readonly nodes: readonly number[];
  /** The nodes that are read instead of worked out. */
  readonly loads: ReadonlyMap<number, Stream>;
  /** These overwrite, and no two of their addresses are the same. */
  readonly writes: readonly Store[];
  /** These add: for each element in turn, each store in turn. That order fixes the rounding where addresses repeat. */
  readonly sums: readonly Store[];
}

/** Runs a loop with its last axis from `begin` up to `end`. */
export type Run = (begin: number, end: number) => void;
