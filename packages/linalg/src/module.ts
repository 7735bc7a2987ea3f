// The WebAssembly build of src/portable/.
import { type Address, embed } from "@softwall/portable";
import { MODULE } from "./module.generated";

/** The kinds of sparse factor. */
export type Method = "Simplicial" | "Multifrontal" | "Pivoted";

type FactorExports = Record<`create${Method}`, (start: Address, index: Address, elimination: Address) => Address> &
  Record<`factor${Method}`, (factor: Address, values: Address, negativeLimit: number) => number> &
  Record<`solve${Method}`, (factor: Address, b: Address) => void>;

/** See assembly/index.ts. */
export interface Exports extends FactorExports {
  chooseElimination(size: number, start: Address, index: Address): Address;
  createElimination(size: number, order: Address, parent: Address, below: Address): Address;
  orderOf(elimination: Address): Address;
  parentOf(elimination: Address): Address;
  belowOf(elimination: Address): Address;
  createDense(rows: number, columns: number, values: Address): Address;
  multiply(matrix: Address, v: Address, out: Address): void;
  multiplyTransposed(matrix: Address, u: Address, out: Address): void;
  weightedGram(matrix: Address, weights: Address, out: Address): void;
}

export const inWebAssembly = embed<Exports>(MODULE);
