// The format of a scan, whose step is a graph of its own.
import { registerScan } from "@softwall/autodiff";
import { MAX_ELEMENTS, type Recurrence, type Shape } from "@softwall/model";
import { type Complete, Damage, maybe, whole } from "../json/codec";
import { callOf, misfit, type NodeFormat, type ReadNode } from "./node-format";

function readScan({ field, operands, builder, readBody }: ReadNode): { shape: Shape; data: number } {
  const count = field("count", whole(1, MAX_ELEMENTS).read);
  const sliced = field("sliced", whole(0, operands.length - 1).read);
  const steps = field("steps", maybe(whole(1, count).read));
  const shapes = operands.map((shape, k) => {
    if (k === 0 || k > sliced) return shape;
    return shape[0] === count ? shape.slice(1) : misfit(operands, `${count} rows in each one that is sliced`);
  });
  if (steps && !(count % steps === 0 && sliced >= 2 && shapes[1].length + shapes[2].length === 0)) {
    throw new Damage("has Runge–Kutta steps, but not a time and a length for each, or not whole intervals of them");
  }
  const body = field("body", (json) => readBody(json, shapes));
  const name = steps ? "integrate" : undefined;
  const recurrence: Complete<Recurrence> = { kind: "scan", name, body, count, sliced, steps };
  registerScan();
  return { shape: [count, ...operands[0]], data: builder.storeCall(recurrence) };
}

export const SCAN: NodeFormat = {
  arity: "some",
  write(node) {
    const { count, sliced, steps, body } = callOf<Recurrence>(node);
    return { count, sliced, steps, body: node.writeBody(body) };
  },
  read: readScan,
};
