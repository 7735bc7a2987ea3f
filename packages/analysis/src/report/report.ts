// A result as a few lines of text.

import { elementName, type ModelData, sizeOf } from "@softwall/model";
import { nameOf, requirementOf, type SearchSummary, type Solution, type Suspects } from "@softwall/pipeline";
import { findConflict } from "../diagnosis/conflict";
import { gridErrorsOf } from "../diagnosis/grids";
import { activeAt, type Binding } from "./active";

type Entry = readonly [name: string, value: string];

/** The most lines in a section. Longer lists would scroll the status off a terminal. */
const MAX_LINES = 12;

/** Printing should not keep anyone waiting, so it narrows a conflict for this long at most. */
const CONFLICT_SECONDS = 0.5;

/** Above this many nodes, variables and rows, one trial of a conflict could outlast that time in compiling alone. */
const CONFLICT_SIZE = 100_000;

function digits(value: number): string {
  return String(Number(value.toPrecision(8)));
}

function count(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A title, and the entries that are shown out of `total`, in two columns. */
function section(title: string, entries: readonly Entry[], total: number): string[] {
  if (total === 0) return [];
  const width = Math.max(...entries.map(([name]) => name.length));
  const sign = entries.some(([, value]) => /^-\d/.test(value)) ? " " : "";
  const lines = entries.map(([name, value]) => `  ${name.padEnd(width)}  ${/^\d/.test(value) ? sign : ""}${value}`);
  if (total > entries.length) lines.push(`  … and ${count(total - entries.length)} more`);
  return ["", title, ...lines.map((line) => line.trimEnd())];
}

/** The variables take a line each in turn, so that a long one does not crowd out those after it. */
function variableSection({ variables }: ModelData, x: Float64Array): string[] {
  const shown: number[] = [];
  for (let k = 0; k < MAX_LINES; k++) {
    for (const { offset, shape } of variables.slice(0, MAX_LINES)) {
      if (k < sizeOf(shape) && shown.length < MAX_LINES) shown.push(offset + k);
    }
  }
  const entries = shown.sort((a, b) => a - b).map((i): Entry => [elementName(variables, i), digits(x[i])]);
  return section("variables", entries, x.length);
}

/** The positions of the largest magnitudes, in rising order of position. */
function strongest(values: readonly number[]): number[] {
  const size = (k: number): number => Math.abs(values[k]);
  const kept: number[] = [];
  for (let k = 0; k < values.length; k++) {
    if (kept.length === MAX_LINES && !(size(k) > size(kept[MAX_LINES - 1]))) continue;
    kept[Math.min(kept.length, MAX_LINES - 1)] = k;
    kept.sort((a, b) => size(b) - size(a));
  }
  return kept.sort((a, b) => a - b);
}

function bindingSection(kind: string, data: ModelData, { members, duals }: Binding): string[] {
  const entries = strongest(duals).map((k): Entry => [nameOf(data, members[k]), digits(duals[k])]);
  const which = members.length > MAX_LINES ? "with the largest duals" : "and their duals";
  return section(`active ${kind} ${which}`, entries, members.length);
}

function activeSections(data: ModelData, solution: Solution): string[] {
  const { rows, bounds } = activeAt(data, solution);
  return [...bindingSection("constraints", data, rows), ...bindingSection("bounds", data, bounds)];
}

function conflictSection(data: ModelData, solution: Solution, suspects: Suspects): string[] {
  const isSmall = data.graph.size + solution.x.length + solution.duals.length <= CONFLICT_SIZE;
  const wasStopped = solution.reason === "timeLimit" || solution.reason === "aborted";
  const {
    members,
    minimal,
    integers = [],
  } = findConflict(data, solution, suspects, isSmall && !wasStopped ? CONFLICT_SECONDS : 0);
  const entries = members.slice(0, MAX_LINES).map((member): Entry => {
    const { kind, label, text } = requirementOf(data, member);
    return [kind === "constraint" ? label : `${kind} bound`, text];
  });
  const title = minimal ? "in conflict, each one needed for it" : "in conflict, though diagnose() may find fewer";
  const whole = integers.slice(0, MAX_LINES).map((i): Entry => [elementName(data.variables, i), ""]);
  return [...section(title, entries, members.length), ...section("while these are whole", whole, integers.length)];
}

/** Those that need attention come first, so that they are never cut off. */
function discretisationSection(data: ModelData, solution: Solution): string[] {
  const grids = gridErrorsOf(data, solution).sort((a, b) => Number(!a.advice) - Number(!b.advice));
  const entries = grids
    .slice(0, MAX_LINES)
    .map(({ name, error, advice = "" }): Entry => [name, `${error.toExponential(1)}  ${advice}`]);
  return section("estimated discretisation error, as a share of the state", entries, grids.length);
}

function searchLines({ bound, gap, nodes, proven }: SearchSummary): string[] {
  return [
    `bound       ${digits(bound)}${proven ? "" : " (local)"}`,
    `gap         ${gap.toExponential(1)}`,
    `nodes       ${nodes}`,
  ];
}

export function formatReport(data: ModelData, solution: Solution): string {
  const { status, suspects, search } = solution;
  return [
    `status      ${status}`,
    `objective   ${digits(solution.objective)}`,
    `violation   ${solution.violation.toExponential(1)}`,
    `optimality  ${solution.optimality.toExponential(1)}`,
    `steps       ${solution.iterations} in ${(1000 * solution.times.total).toFixed(1)} ms`,
    ...(search ? searchLines(search) : []),
    "",
    solution.message,
    ...(suspects ? conflictSection(data, solution, suspects) : []),
    ...discretisationSection(data, solution),
    ...variableSection(data, solution.x),
    ...(status === "optimal" ? activeSections(data, solution) : []),
  ].join("\n");
}
