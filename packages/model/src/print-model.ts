// A whole model as text: its objective, and the first few of its constraints, variables and parameters.
import type { Constraint } from "./constraint";
import type { Block, ModelData, Shape } from "./graph";
import { elementName } from "./names";
import { elementView, formatConstant, formatNumber, formatTerm } from "./print";
import { formatShape, sizeOf } from "./shape";
import { viewNode } from "./term";

/** The most lines in each section, so that any model fits on a screen or two. */
const SECTION_LINES = 20;

/** A heading and the first of `count` lines. Later lines are never made. */
function section(heading: string, lines: Iterable<string>, count: number): string[] {
  const shown: string[] = [];
  for (const line of lines) if (shown.push(`  ${line}`) === SECTION_LINES) break;
  if (count > shown.length) shown.push(`  … and ${(count - shown.length).toLocaleString("en")} more`);
  return count === 0 ? [] : [heading, ...shown];
}

/** Limits as one number where they are all equal, or nothing where they are all infinite. */
function formatLimit(values: Float64Array, shape: Shape): string | undefined {
  if (values.some((value) => value !== values[0])) return formatConstant(values, shape);
  return Number.isFinite(values[0]) ? formatNumber(values[0]) : undefined;
}

function withLimits(text: string, lower: Float64Array, upper: Float64Array, offset: number, shape: Shape): string {
  const [lows, highs] = [lower, upper].map((limits) => limits.subarray(offset, offset + sizeOf(shape)));
  const [low, high] = [formatLimit(lows, shape), formatLimit(highs, shape)];
  if (low && lows.every((value, k) => value === highs[k])) return `${text} == ${low}`;
  if (low && high) return `${low} <= ${text} <= ${high}`;
  if (low) return `${text} >= ${low}`;
  return high ? `${text} <= ${high}` : text;
}

/** The rows of a constraint that came as data, one at a time, since its block need not line up with the nodes. */
function* rowLines(data: ModelData, { offset, shape }: Block): Generator<string> {
  const { graph, rowLower, rowUpper } = data;
  const end = offset + sizeOf(shape);
  for (let k = 0, first = 0; first < end; k++) {
    const node = data.rowNodes[k];
    const next = first + sizeOf(graph.shapes[graph.shapeId[node]]);
    for (let row = Math.max(first, offset); row < Math.min(next, end); row++) {
      const body = formatTerm(elementView(viewNode(graph, node, data), row - first));
      yield `${elementName(data.constraints, row)}: ${withLimits(body, rowLower, rowUpper, row, [])}`;
    }
    first = next;
  }
}

function* constraintLines(data: ModelData, constraints: readonly Constraint[]): Generator<string> {
  for (const [k, constraint] of constraints.entries()) {
    if (constraint.relation) yield `${constraint.name}: ${constraint}`;
    else yield* rowLines(data, data.constraints[k]);
  }
}

function* variableLines({ variables, lower, upper }: ModelData): Generator<string> {
  for (const { name, offset, shape, labels } of variables) {
    if (labels) {
      for (const [k, label] of labels.entries()) yield withLimits(label, lower, upper, offset + k, []);
    } else {
      const size = shape.length === 0 ? "" : `, shape ${formatShape(shape)}`;
      yield withLimits(name, lower, upper, offset, shape) + size;
    }
  }
}

function* parameterLines({ parameters, parameterValues }: ModelData): Generator<string> {
  for (const { name, offset, shape } of parameters) yield `${name} = ${formatConstant(parameterValues, shape, offset)}`;
}

export function formatModel(data: ModelData, constraints: readonly Constraint[]): string {
  const verb = data.sense === 1 ? "minimize" : "maximize";
  const objective = data.objective < 0 ? undefined : formatTerm(viewNode(data.graph, data.objective, data));
  const constraintCount = constraints.reduce((count, { relation, shape }) => count + (relation ? 1 : sizeOf(shape)), 0);
  const variableCount = data.variables.reduce((count, { labels }) => count + (labels?.length ?? 1), 0);
  return [
    objective ? `${verb} ${objective}` : "find a feasible point",
    ...section("subject to", constraintLines(data, constraints), constraintCount),
    ...section("variables", variableLines(data), variableCount),
    ...section("parameters", parameterLines(data), data.parameters.length),
  ].join("\n");
}
