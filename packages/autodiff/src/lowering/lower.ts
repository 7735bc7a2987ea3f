// Lowers a model's graph to a program: runs the pass over its nodes, unpacks the stages, and puts them in order.
import { CODE, type Graph, type ModelData, TENSOR_OPERATIONS } from "@softwall/model";
import { type Engine, engineFor, JAVASCRIPT, Unpacker } from "../engine";
import { CONSTANTS, EVEN_SLOTS, NONLINEAR } from "../portable/codes";
import { IntColumn } from "../portable/columns";
import { LevelOrder } from "../portable/levels";
import type { Nodes } from "../portable/nodes";
import type { Family, Layout, Levelled, LinearEntries, Operand, Program, Schedule, StagePlan } from "../program";
import { makeView, type View } from "../view";
import { fuseFamilies } from "./fusion";
import { FIRST_TENSOR_CODE, TensorLowering } from "./tensor-lowering";

const TENSOR_CODES = (["constant", "sparse", ...TENSOR_OPERATIONS] as const).map((operation) => CODE[operation]);

export function lower(data: ModelData): Program {
  const { graph, objective, rowNodes } = data;
  const layout = layoutOf(data);
  const isScalar = isAllScalar(data);
  const engine = isScalar ? engineFor(graph.size + graph.linear.column.length) : JAVASCRIPT;
  const nodes = nodesOf(graph, engine);
  const tensors = isScalar ? null : new TensorLowering(graph, nodes, layout);
  const lowering =
    tensors ??
    engine.core.createLowering(nodes, layout.variableCount, layout.firstRow, layout.objective, FIRST_TENSOR_CODE);
  const result = new Unpacker(
    engine,
    engine.core.runLowering(lowering, objective, engine.ints(rowNodes), rowNodes.length),
  );
  const slotCount = result.number();
  const stages: Levelled<StagePlan>[] = [
    ...result.list(() => unpackLinear(result)),
    ...fuseFamilies(result.list(() => unpackFamily(result)).concat(tensors?.builder.families ?? [])),
    ...(tensors?.builder.products ?? []),
    ...(tensors?.builder.calls ?? []),
  ];
  const [rowDegree, objectiveDegree] = [result.number(), result.number()];
  engine.release();
  return {
    layout: { ...layout, slotCount },
    stages: stages.map(({ plan }) => plan),
    schedule: scheduleOf(stages),
    linearRows: rowDegree <= 1,
    quadraticObjective: objectiveDegree < NONLINEAR,
  };
}

function layoutOf({ start, parameterValues, rowLower }: ModelData): Omit<Layout, "slotCount"> {
  const one = start.length + parameterValues.length;
  const rowCount = rowLower.length;
  return { variableCount: start.length, one, firstRow: one + 1, rowCount, objective: one + 1 + rowCount };
}

/** Scalar outputs that need no tensor operation are made of scalars throughout. */
function isAllScalar({ graph, rowNodes }: ModelData): boolean {
  if (TENSOR_CODES.some((code) => graph.code.includes(code))) return false;
  return graph.shapes.length === 1 || rowNodes.every((node) => graph.shapeId[node] === 0);
}

function nodesOf(graph: Graph, engine: Engine): Nodes {
  const { rowStart, column, value } = graph.linear;
  const linear = engine.core.createLinearRows(engine.ints(rowStart), engine.ints(column), engine.reals(value));
  const [operandStart, operands] = [engine.ints(graph.operandStart), engine.ints(graph.operands)];
  return engine.core.createNodes(
    graph.size,
    engine.bytes(graph.code),
    operandStart,
    operands,
    engine.reals(graph.data),
    linear,
  );
}

function unpackLinear(from: Unpacker): Levelled<LinearEntries> {
  const [role, ranges] = [from.number(), from.ints()];
  return {
    plan: { kind: "linear", role, target: from.ints(), source: from.ints(), coefficient: from.reals() },
    ranges,
  };
}

function unpackFamily(from: Unpacker): Levelled<Family> {
  const [role, count, ranges] = [from.number(), from.number(), from.ints()];
  const slots = (form: number): View => {
    if (form !== EVEN_SLOTS) return makeView([count], [1], 0, from.ints());
    const first = from.number();
    return makeView([count], [from.number()], first, null);
  };
  const operand = (): Operand => {
    const form = from.number();
    if (form !== CONSTANTS) return { view: slots(form), data: null, active: from.number() === 1 };
    const data = from.reals();
    return { view: makeView([count], [data.length > 1 ? 1 : 0], 0, null), data, active: false };
  };
  const target = slots(from.number());
  const terms = [{ operands: from.list(operand), tokens: from.ints() }];
  return { plan: { kind: "family", role, target, terms, distinctSlots: true }, ranges };
}

function scheduleOf(stages: readonly Levelled<StagePlan>[]): Schedule {
  const [levels, stage, begin, end] = Array.from({ length: 4 }, () => new IntColumn());
  stages.forEach(({ ranges }, id) => {
    for (let k = 0; k < ranges.length; k += 3) {
      stage.push(id);
      levels.push(ranges[k]);
      begin.push(ranges[k + 1]);
      end.push(ranges[k + 2]);
    }
  });
  const order = new LevelOrder(levels);
  const sorted = (column: IntColumn): Int32Array => order.ints(column).toArray().subarray(0, column.count);
  return { stage: sorted(stage), begin: sorted(begin), end: sorted(end) };
}
