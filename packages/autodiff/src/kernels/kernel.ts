// Runs a loop by the interpreter until it has done enough work to repay generated code, and by that code from then on.
import { sizeOf } from "@softwall/model";
import { generate } from "./generator";
import { interpreterBytes, interpreterFor } from "./interpreter";
import type { KernelMemory } from "./kernel-memory";
import type { Loop, Run } from "./loop";
import type { BlockInterpreter } from "./portable/block-interpreter";

/** What the interpreter spends on choosing an operation, in elements. */
const DISPATCH_WORK = 4;

export class Kernel {
  private interpreter: BlockInterpreter | null = null;
  private generated: Run | null = null;
  private workLeft: number;
  private readonly workPerElement: number;

  constructor(
    private readonly loop: Loop,
    private readonly memory: KernelMemory,
  ) {
    this.workLeft = memory.warmUpWork;
    this.workPerElement = (loop.nodes.length + loop.sums.length) * sizeOf(loop.shape.slice(0, -1));
  }

  run(begin: number, end: number): void {
    if (this.workLeft >= 0) {
      this.workLeft -= this.workPerElement * (end - begin + DISPATCH_WORK);
      if (this.workLeft < 0) this.generated = generate(this.loop);
    }
    if (this.generated !== null) this.generated(begin, end);
    else {
      this.interpreter ??= this.createInterpreter();
      this.interpreter.run(begin, end);
    }
  }

  private createInterpreter(): BlockInterpreter {
    const heap = this.memory.heapFor(() => interpreterBytes(this.loop));
    return interpreterFor(this.loop, heap);
  }
}
