// Decides whether a program's kernels are interpreted in WebAssembly.
import { sizeOf } from "@softwall/model";
import { sizeThreshold, WebAssemblyHeap } from "@softwall/portable";
import { KernelMemory } from "../kernels/kernel-memory";
import { inWebAssembly } from "../module";
import type { Program, StagePlan } from "../program";

/** With fewer operands than this, an instance takes longer to set up and to call than it saves. */
const FEWEST_OPERANDS = 400;

/** With more, generated code takes over at once, and constants should not be held twice. */
const MOST_OPERANDS = 1e6;

/** Bytes enough for the vectors and interpreters of most programs. Pages cost nothing until they are touched. */
const LEAST_BYTES = 4e6;
const BYTES_PER_OPERAND = 120;
const BYTES_PER_SLOT = 80;

const repaysInstance = sizeThreshold(FEWEST_OPERANDS, MOST_OPERANDS);

function operandCount(plan: StagePlan): number {
  if (plan.kind === "linear") return plan.source.length;
  if (plan.kind !== "family") return 0;
  return sizeOf(plan.target.shape) * plan.terms.reduce((count, { operands }) => count + operands.length, 0);
}

export function memoryFor({ stages, layout }: Program): KernelMemory {
  const operands = stages.reduce((count, plan) => count + operandCount(plan), 0);
  if (layout.slotCount > MOST_OPERANDS || !repaysInstance(operands)) return new KernelMemory();
  const bytes = LEAST_BYTES + BYTES_PER_OPERAND * operands + BYTES_PER_SLOT * layout.slotCount;
  return new KernelMemory(inWebAssembly((instance) => new WebAssemblyHeap(instance), bytes));
}
