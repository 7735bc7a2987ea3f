// Runs a loop by the interpreter until it has done enough work to repay generated code, and by that code from then on.
import { sizeOf } from "@softwall/model";
import { generate } from "./generator";
import { LoopInterpreter } from "./interpreter";
import type { Loop, Run } from "./loop";

/**
 * The operations that are interpreted first. They take some ten milliseconds, which is about what new code loses before
 * V8 has optimised it, so that no run is much slower than the better choice would have been.
 */
export const WARM_UP_WORK = 1e7;

/** What the interpreter spends on choosing an operation, in elements. */
const DISPATCH_WORK = 4;

export class Kernel {
  private interpreter: LoopInterpreter | null = null;
  private generated: Run | null = null;
  private readonly workPerElement: number;

  constructor(
    private readonly loop: Loop,
    private workLeft: number,
  ) {
    this.workPerElement = (loop.nodes.length + loop.sums.length) * sizeOf(loop.shape.slice(0, -1));
  }

  run(begin: number, end: number): void {
    if (this.workLeft >= 0) {
      this.workLeft -= this.workPerElement * (end - begin + DISPATCH_WORK);
      if (this.workLeft < 0) this.generated = generate(this.loop);
    }
    if (this.generated !== null) this.generated(begin, end);
    else {
      this.interpreter ??= new LoopInterpreter(this.loop);
      this.interpreter.run(begin, end);
    }
  }
}
