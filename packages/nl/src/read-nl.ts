// Reads AMPL's .nl format, as described in Gay, "Writing .nl Files" (2005).
import {
  type Block,
  BOOLEAN,
  checkOptions,
  MAX_ELEMENTS,
  type Model,
  type ModelData,
  modelFromData,
  type OptionRule,
  type OptionTable,
  toUtf8,
} from "@softwall/model";
import { type Header, readHeader } from "./header";
import { NlError } from "./nl-error";
import { SegmentReader } from "./segment-reader";

/** Options of {@link readNl}. */
export interface ReadNlOptions {
  /** Treat integer variables as continuous, and drop special ordered sets. */
  readonly relax?: boolean;
  /** A name for each variable, as in a .col file. */
  readonly variableNames?: readonly string[];
  /** A name for each constraint, as in a .row file. The names of the objectives may follow. */
  readonly constraintNames?: readonly string[];
}

const NAMES: Omit<OptionRule, "description"> = {
  kind: "other",
  expected: "an array of strings",
  accepts: (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
};

const OPTIONS: OptionTable<ReadNlOptions> = {
  relax: { description: "treat integer variables as continuous", ...BOOLEAN },
  variableNames: { description: "a name for each variable", ...NAMES },
  constraintNames: { description: "a name for each constraint", ...NAMES },
};

const VARIABLES = "x";
const CONSTRAINTS = "c";

function block(name: string, size: number, labels: readonly string[] | undefined): Block[] {
  return size === 0 ? [] : [{ name, offset: 0, shape: [size], labels: labels?.slice(0, size) }];
}

function checkSize({ variables, rows }: Header): void {
  if (Math.max(variables, rows) <= MAX_ELEMENTS) return;
  throw new NlError(
    `The .nl file has ${variables} variables and ${rows} constraints, and the limit for each is ${MAX_ELEMENTS}. ` +
      "Make the model smaller.",
  );
}

function checkNames(names: readonly string[] | undefined, least: number, most: number, what: string): void {
  if (!names || (names.length >= least && names.length <= most)) return;
  throw new NlError(
    `There are ${names.length} names for the ${least} ${what} of the .nl file. ` +
      "Give one name for each, or none; a .row or .col file may be left from another model.",
  );
}

function integerFlags({ variables, integerRuns }: Header): Uint8Array | undefined {
  if (integerRuns.length === 0) return undefined;
  const flags = new Uint8Array(variables);
  for (const { begin, end } of integerRuns) flags.fill(1, begin, end);
  return flags;
}

/** The model as plain data, with the header that its .sol file must echo. */
export function parseNl(bytes: Uint8Array, options: ReadNlOptions = {}): { header: Header; data: ModelData } {
  const { relax = false, variableNames, constraintNames } = options;
  const { header, source } = readHeader(toUtf8(bytes));
  checkSize(header);
  checkNames(variableNames, header.variables, header.variables, "variables");
  checkNames(constraintNames, header.rows, header.rows + header.objectives, "constraints");
  const segments = new SegmentReader(source, header).read();
  const data: ModelData = {
    ...segments,
    integer: relax ? undefined : integerFlags(header),
    orderedSets: relax ? undefined : segments.orderedSets,
    variables: block(VARIABLES, header.variables, variableNames),
    constraints: block(CONSTRAINTS, header.rows, constraintNames),
    parameters: [],
    parameterValues: new Float64Array(0),
  };
  return { header, data };
}

function toBytes(contents: Uint8Array | ArrayBuffer | string): Uint8Array {
  if (ArrayBuffer.isView(contents)) return new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
  if (contents instanceof ArrayBuffer) return new Uint8Array(contents);
  if (typeof contents === "string" && /[\r\n]/.test(contents)) return new TextEncoder().encode(contents);
  throw new TypeError("readNl takes the contents of a .nl file, not its path. Pass it readFileSync(path).");
}

/**
 * Reads a .nl file, text or binary. The model has one vector of variables, `x`, and one of constraints, `c`, both in
 * the file's order. Of several objectives, the first is used.
 *
 * @throws {@link NlError} if the file is truncated or corrupt, or has logical constraints or imported functions.
 */
export function readNl(contents: Uint8Array | ArrayBuffer | string, options: ReadNlOptions = {}): Model {
  checkOptions(OPTIONS, options);
  return modelFromData(parseNl(toBytes(contents), options).data);
}
