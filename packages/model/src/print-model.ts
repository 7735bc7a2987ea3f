// A whole model as text: its objective, and the first few of its constraints, variables and parameters.

import type { Block, ModelData } from "./base/graph";
import { blockAt, elementName } from "./base/names";
import { shapeOf } from "./base/nodes";
import { elementView, formatConstant, formatTerm } from "./base/print";
import { formatShape, sizeOf } from "./base/shape";
import { viewNode } from "./base/term";
import type { Constraint } from "./constraint";
import { formatLimited, formatRows } from "./limits";
import { formatDynamics } from "./time/names";

/** The most lines in each section, so that any model fits on a screen or two. */
const SECTION_LINES = 20;

/** A heading and the first of `count` lines. Later lines are never made. */
function section(heading: string, lines: Iterable<string>, count: number): string[] {
  const shown: string[] = [];
  for (const line of lines) if (shown.push(`  ${line}`) === SECTION_LINES) break;
  if (count > shown.length) shown.push(`  … and ${(count - shown.length).toLocaleString("en")} more`);
  return count === 0 ? [] : [heading, ...shown];
}

/** Each model's row nodes as runs of its rows, made when a row is first printed. */
const nodeRuns = new WeakMap<ModelData, readonly { readonly node: number; readonly offset: number }[]>();

/** One row between its limits, as a formula. */
export function formatRow(data: ModelData, row: number): string {
  const dynamics = formatDynamics(data, blockAt(data.constraints, row), row);
  if (dynamics) return dynamics;
  const { graph, rowNodes, rowLower, rowUpper } = data;
  if (!nodeRuns.has(data)) {
    let end = 0;
    const runs = Array.from(rowNodes, (node) => {
      const offset = end;
      end += sizeOf(shapeOf(graph, node));
      return { node, offset };
    });
    nodeRuns.set(data, runs);
  }
  const { node, offset } = blockAt(nodeRuns.get(data) ?? [], row);
  const term = elementView(viewNode(graph, node, data), row - offset);
  return formatRows({ term, lower: rowLower[row], upper: rowUpper[row] });
}

/** What a row is complementary to, if anything. */
function formatPartner(data: ModelData, row: number): string {
  const pair = data.complementarity?.find((each) => each.row === row);
  if (!pair) return "";
  const name = elementName(pair.partnerKind === "row" ? data.constraints : data.variables, pair.partner);
  return ` complements ${formatLimited(name, pair.lower, pair.upper, [])}`;
}

/** The rows of a constraint that came as data, one at a time, since its block need not line up with the nodes. */
function* rowLines(data: ModelData, { offset, shape }: Block): Generator<string> {
  for (let row = offset; row < offset + sizeOf(shape); row++) {
    yield `${elementName(data.constraints, row)}: ${formatRow(data, row)}${formatPartner(data, row)}`;
  }
}

function isFromData({ placement }: Constraint): boolean {
  return placement?.partCount === 0;
}

function* constraintLines(data: ModelData, constraints: readonly Constraint[]): Generator<string> {
  for (const [k, constraint] of constraints.entries()) {
    if (isFromData(constraint)) yield* rowLines(data, data.constraints[k]);
    else yield `${constraint.name}: ${formatDynamics(data, data.constraints[k]) ?? constraint}`;
  }
}

function* variableLines({ variables, lower, upper, integer }: ModelData): Generator<string> {
  for (const { name, offset, shape, labels } of variables) {
    const [lows, highs] = [lower, upper].map((bounds) => bounds.subarray(offset, offset + sizeOf(shape)));
    if (labels) {
      for (const [k, label] of labels.entries()) {
        yield formatLimited(label, lows[k], highs[k], []) + (integer?.[offset + k] ? ", integer" : "");
      }
    } else {
      const whole = integer?.subarray(offset, offset + lows.length).reduce((count, flag) => count + flag, 0);
      const domain = whole ? `, ${whole < lows.length ? `${whole} ` : ""}integer` : "";
      yield formatLimited(name, lows, highs, shape) +
        domain +
        (shape.length === 0 ? "" : `, shape ${formatShape(shape)}`);
    }
  }
}

function* parameterLines({ parameters, parameterValues }: ModelData): Generator<string> {
  for (const { name, offset, shape } of parameters) yield `${name} = ${formatConstant(parameterValues, shape, offset)}`;
}

export function formatModel(data: ModelData, constraints: readonly Constraint[]): string {
  const verb = data.sense === 1 ? "minimize" : "maximize";
  const objective = data.objective < 0 ? undefined : formatTerm(viewNode(data.graph, data.objective, data));
  const constraintCount = constraints.reduce((count, one) => count + (isFromData(one) ? sizeOf(one.shape) : 1), 0);
  const variableCount = data.variables.reduce((count, { labels }) => count + (labels?.length ?? 1), 0);
  return [
    objective ? `${verb} ${objective}` : "find a feasible point",
    ...section("subject to", constraintLines(data, constraints), constraintCount),
    ...section("variables", variableLines(data), variableCount),
    ...section("parameters", parameterLines(data), data.parameters.length),
  ].join("\n");
}
