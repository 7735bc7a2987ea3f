// The solver's own copy of a program, with the heap in which its vectors lie.
import { embed, type Heap, JAVASCRIPT_HEAP, sizeThreshold, WebAssemblyHeap } from "@softwall/portable";
import { MODULE } from "../module.generated";
import { Scratch } from "../support/portable/scratch";
import { Jacobian, jacobianEntries } from "./jacobian";
import { Limits } from "./portable/limits";
import type { Program } from "./program";

/** Entries of J and H above which they would take more than a gigabyte or so with their indices. */
export const MAX_MATRIX_ENTRIES = 2.5e7;

/** With fewer variables, rows and entries than this, WebAssembly takes longer to set up and to call than it saves. */
const WEBASSEMBLY_SIZE = 400;

// No less than all the parts of a solver take, with the copies of a call's arguments. Pages cost nothing until they are
// touched. Addresses must stay below 2 GB.
const BYTES_PER_ELEMENT = 800;
const BYTES_PER_ENTRY = 32;
const MAX_BYTES = 2e9;

const inWebAssembly = embed(MODULE);
const repaysInstance = sizeThreshold(WEBASSEMBLY_SIZE);

/** Presolve tightens its limits. */
export interface WorkingProgram extends Program {
  readonly heap: Heap;
  /** The owner of the program's limits and scales. */
  readonly limits: Limits;
  readonly jacobian: Jacobian;
  /** Each vector has an element for each variable and each row, and loses its contents when its user returns. */
  readonly scratch: Scratch;
}

function heapFor({ lower, rowLower, evaluator }: Program): Heap {
  const elements = lower.length + rowLower.length;
  const { hessianEntries } = evaluator.cost();
  const entries =
    jacobianEntries(evaluator, rowLower.length) + (hessianEntries > MAX_MATRIX_ENTRIES ? 0 : hessianEntries);
  const bytes = BYTES_PER_ELEMENT * elements + BYTES_PER_ENTRY * entries;
  if (bytes > MAX_BYTES || !repaysInstance(elements + entries)) return JAVASCRIPT_HEAP;
  return inWebAssembly((instance) => new WebAssemblyHeap(instance), bytes) ?? JAVASCRIPT_HEAP;
}

/** Gives `copy` the limits and scales of `program` as they now stand. */
export function renewLimits(copy: WorkingProgram, program: Program): void {
  const { limits } = copy;
  limits.lower.set(program.lower);
  limits.upper.set(program.upper);
  limits.rowLower.set(program.rowLower);
  limits.rowUpper.set(program.rowUpper);
  if (program.scale) limits.scale.set(program.scale);
  if (program.rowScale) limits.rowScale.set(program.rowScale);
}

export function workingCopyOf(program: Program): WorkingProgram {
  const [size, rowCount] = [program.lower.length, program.rowLower.length];
  const heap = heapFor(program);
  const limits = heap.create({ Limits }, size, rowCount);
  const { lower, upper, rowLower, rowUpper } = limits;
  const jacobian = new Jacobian(program.evaluator, rowCount, heap);
  const scratch = heap.create({ Scratch }, size + rowCount);
  const copy = { ...program, lower, upper, rowLower, rowUpper, heap, limits, jacobian, scratch };
  renewLimits(copy, program);
  return copy;
}
