// The ten lines of text that open every .nl file, text or binary.
import { NlError } from "./nl-error";
import { type BinaryForm, Source } from "./source";

/** The variables from `begin` up to `end`. */
export interface Run {
  readonly begin: number;
  readonly end: number;
}

export interface Header {
  /** The writer's options, which a .sol file gives back to it. */
  readonly options: readonly number[];
  /** AMPL's tolerance on bounds, which follows the options when the second of them is 3. */
  readonly boundTolerance?: number;
  readonly variables: number;
  readonly rows: number;
  readonly objectives: number;
  readonly definedVariables: number;
  readonly jacobianEntries: number;
  readonly gradientEntries: number;
  readonly integerRuns: readonly Run[];
}

/** What the header's `arith` field says of the numbers in a binary file. */
const ARITHMETIC = { unstated: 0, littleEndian: 1, bigEndian: 2 } as const;

/** The widths of the binary forms, by the letter that opens each. */
const BINARY_FORMS: Readonly<Record<string, Omit<BinaryForm, "isLittleEndian">>> = {
  b: { opcodeBytes: 4, integerBytes: 4 },
  z: { opcodeBytes: 2, integerBytes: 4 },
  h: { opcodeBytes: 2, integerBytes: 8 },
};

/** The fewest bytes that each thing takes in either form, so that a header's claims can be tested. */
const LEAST_BYTES = { variable: 1, expression: 6, entry: 4 } as const;

/** The counts on one line, of which old writers leave out all but the first `required`. */
function readCounts(text: Source, required: number): number[] {
  const { cursor, scanner } = text;
  const counts = [0, 0, 0, 0, 0, 0];
  for (let field = 0; field < required || cursor.hasField(); field++) {
    counts[field] = scanner.integer();
    if (counts[field] < 0) text.refuse().corrupt(`a count in the header is negative (${counts[field]})`);
  }
  cursor.endLine();
  return counts;
}

function readOptions({ cursor, scanner }: Source): Pick<Header, "options" | "boundTolerance"> {
  const count = cursor.hasField() ? scanner.count() : 0;
  // As in the AMPL Solver Library, an option that is counted but left out is 0.
  const options: number[] = [];
  while (options.length < count) options.push(cursor.hasField() ? scanner.integer() : 0);
  const boundTolerance = options[1] === 3 ? (cursor.hasField() ? scanner.real() : 0) : undefined;
  while (cursor.hasField()) scanner.real();
  cursor.endLine();
  return { options, boundTolerance };
}

/** Integers end each group of variables: nonlinear in both, only in rows, only in objectives, and linear. */
function integerRuns(variables: number, nonlinear: number[], discrete: number[]): Run[] {
  const [inRows, inObjectives, inBoth] = nonlinear;
  const [binary, integer, ofBoth, ofRows, ofObjectives] = discrete;
  return [
    { begin: inBoth - ofBoth, end: inBoth },
    { begin: inRows - ofRows, end: inRows },
    { begin: inObjectives - ofObjectives, end: inObjectives },
    { begin: variables - binary - integer, end: variables },
  ].filter(({ begin, end }) => begin < end);
}

function checkIntegers({ variables, integerRuns }: Header): void {
  if (integerRuns.every(({ begin, end }) => begin >= 0 && end <= variables)) return;
  throw new NlError(
    "Corrupt .nl file at line 7: it counts more integer variables than their groups hold. " +
      "Write the file again from its model.",
  );
}

function checkClaims(header: Header, available: number): void {
  const needed =
    LEAST_BYTES.variable * header.variables +
    LEAST_BYTES.expression * (header.rows + header.objectives + header.definedVariables) +
    LEAST_BYTES.entry * (header.jacobianEntries + header.gradientEntries);
  if (needed <= available) return;
  throw new NlError(
    `Truncated or corrupt .nl file at lines 2 to 10: the header claims ${header.variables} variables, ` +
      `${header.rows} constraints, ${header.objectives} objectives, ${header.definedVariables} defined variables and ` +
      `${header.jacobianEntries + header.gradientEntries} nonzeros, more than the ${available} bytes after it can ` +
      "hold. Copy or write the whole file again.",
  );
}

/** The letter that opens the file, in lower case. */
function readForm(text: Source): string {
  if (text.scanner.remaining() === 0) text.refuse().truncated("it is empty");
  const form = String.fromCharCode(text.scanner.letter()).toLowerCase();
  if (form === "g" || form in BINARY_FORMS) return form;
  throw new NlError(
    'Not a .nl file: line 1 should begin with "g" (text) or "b" (binary), or with "z" or "h". ' +
      "Have AMPL, Pyomo or JuMP write the model as .nl, and unpack the file if it is compressed.",
  );
}

/** Reads the header, and returns it with the source of the segments that follow. */
export function readHeader(bytes: Uint8Array): { header: Header; source: Source } {
  const text = new Source(bytes, 0);
  text.cursor.skipBlankLines();
  const form = readForm(text);
  const options = readOptions(text);
  const [variables, rows, objectives] = readCounts(text, 3);
  readCounts(text, 2); // Nonlinear rows and objectives, which the expressions show.
  readCounts(text, 2); // Network rows, which are rows like any other.
  const nonlinear = readCounts(text, 2);
  const [, , arithmetic] = readCounts(text, 2);
  const discrete = readCounts(text, 2);
  const [jacobianEntries, gradientEntries] = readCounts(text, 2);
  readCounts(text, 2); // The lengths of the longest names.
  const definedVariables = readCounts(text, 5).reduce((sum, count) => sum + count);
  const header: Header = {
    ...options,
    variables,
    rows,
    objectives,
    definedVariables,
    jacobianEntries,
    gradientEntries,
    integerRuns: integerRuns(variables, nonlinear, discrete),
  };
  checkIntegers(header);
  checkClaims(header, text.scanner.remaining());
  if (form === "g") {
    text.cursor.skipBlankLines();
    return { header, source: new Source(bytes, text.cursor.position) };
  }
  if (arithmetic > ARITHMETIC.bigEndian)
    text.refuse().unsupported("numbers that are not IEEE 754", "Write the file as text.");
  const isLittleEndian = arithmetic !== ARITHMETIC.bigEndian;
  return { header, source: new Source(bytes, text.cursor.position, { ...BINARY_FORMS[form], isLittleEndian }) };
}
