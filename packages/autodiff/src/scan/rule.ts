// Makes scans known to the evaluators. A program that has none does not bundle them.
import { type Recurrence, registerRule, scanAdjoint, sizeOf, type TensorRule } from "@softwall/model";
import { registerStage } from "../stages/call-stage";
import { ScanStage } from "./stage";
import { Step } from "./step";

const SCAN: TensorRule<Recurrence> = {
  kind: "scan",
  adjoint: scanAdjoint,
  needsBounds: true,
  domain: "a finite state after every step. A stiff equation takes more steps for that, or a trajectory",
  open: ({ call, operands }) => ({
    evaluate(input, out) {
      const size = sizeOf(operands[0]);
      const step = new Step(call, []);
      const tape = new Float64Array(input.length + out.length);
      tape.set(input.subarray(0, size));
      tape.set(input.subarray(size), size + out.length);
      for (let k = 0; k < call.count; k++) step.advance(tape, k);
      out.set(tape.subarray(size, size + out.length));
    },
  }),
};

export function registerScan(): void {
  registerRule(SCAN);
  registerStage(SCAN.kind, (plan, workspace, bounds) => new ScanStage(plan, workspace, bounds));
}
