// The stored form of the operations that bring their own rules.

import { formatShape, isRecurrence, type LookUp, registerLibraryRules, type Shape } from "@softwall/model";
import { Damage, text, unknownWord } from "../codec";
import type { NodeFormat } from "./node-format";
import { readScan, writeScan } from "./scan";
import { readLookUp, writeLookUp } from "./tables";

const isSquare = (shape: Shape): boolean => shape.length === 2 && shape[0] === shape[1];

/** The shape of each kind's result, or nothing if it does not take such operands. */
const SHAPES: Readonly<Record<string, (operands: readonly Shape[]) => Shape | undefined>> = {
  linearSolve: ([a, b, ...rest]) =>
    isSquare(a) && b?.[0] === a[0] && b.length <= 2 && rest.length === 0 ? b : undefined,
  interpolant: ([coordinate]) => coordinate,
  logDet: ([a, ...rest]) => (isSquare(a) && rest.length === 0 ? [] : undefined),
};

function readKind(json: unknown): string {
  const kind = text.read(json);
  if (kind === "scan" || Object.hasOwn(SHAPES, kind)) return kind;
  throw new Damage(`is the unknown kind of call ${unknownWord(kind, Object.keys(SHAPES))}`);
}

export const CALL: NodeFormat = {
  arity: "some",
  write(node) {
    const call = node.graph.calls[node.data];
    const { kind } = call;
    if (isRecurrence(call)) return writeScan(call, node);
    if (kind === "interpolant") return { kind, ...writeLookUp(call as LookUp, node) };
    if (Object.hasOwn(SHAPES, kind)) return { kind };
    throw new TypeError(`A model that uses ${kind} cannot be saved. Write that part with other operations.`);
  },
  read(node) {
    const { field, operands, builder } = node;
    const kind = field("kind", readKind);
    if (kind === "scan") return readScan(node);
    const shape = SHAPES[kind](operands);
    if (!shape) throw new Damage(`gives ${kind} arguments of shapes ${operands.map(formatShape).join(" and ")}`);
    registerLibraryRules();
    return { shape, data: builder.storeCall(kind === "interpolant" ? readLookUp(node) : { kind }) };
  },
};
