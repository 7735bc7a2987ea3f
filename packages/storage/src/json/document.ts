// A stored document as text: its layout, its limits, and the header that says what it is.
import { describeValue, toUtf8 } from "@softwall/model";
import { Damage, type Field, isObject, type JsonObject, readObject, text, whole, within } from "./codec";

/** The version that this release writes. It reads this one and all before it. */
const VERSION = 1;

/** Half of the longest string that V8 holds. */
const MAX_CHARACTERS = 2 ** 28;

/** Parsed, this many objects and arrays take over a gigabyte. Many more would exhaust the heap, which ends the process. */
const MAX_CONTAINERS = 20_000_000;

export type Kind = "model" | "result";

/** Saved text, or the bytes of a file that holds it. */
export type Saved = string | Uint8Array | ArrayBuffer;

const LOADERS: Readonly<Record<Kind, string>> = { model: "loadModel", result: "loadResult" };

const formatName = (kind: Kind): string => `softwall-${kind}`;

function oversized(kind: Kind, limit: number, what: string): RangeError {
  return new RangeError(
    `The saved ${kind} is too large: the limit is ${limit.toLocaleString("en")} ${what}. ` +
      "Write the model with tensors in place of loops over scalars, and sparse() for matrices that are mostly zeros.",
  );
}

/** How many objects and arrays the text begins, and how many of them it leaves open. */
function countContainers(source: string): { begun: number; open: number } {
  let [begun, ended, inString] = [0, 0, false];
  for (let k = 0; k < source.length; k++) {
    const character = source[k];
    if (character === '"') inString = !inString;
    else if (inString) k += character === "\\" ? 1 : 0;
    else if (character === "{" || character === "[") begun++;
    else if (character === "}" || character === "]") ended++;
  }
  return { begun, open: begun - ended };
}

function checkLimits(kind: Kind, source: string): string {
  if (source.length > MAX_CHARACTERS) throw oversized(kind, MAX_CHARACTERS, "characters");
  if (source.length > MAX_CONTAINERS && countContainers(source).begun > MAX_CONTAINERS) {
    throw oversized(kind, MAX_CONTAINERS, "objects and arrays");
  }
  return source;
}

/** Each key has a line, and so has each object in a list, which suits both a reader and `diff`. */
function layOut(document: JsonObject): string {
  const lines = Object.entries(document).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (!Array.isArray(value) || !isObject(value[0])) return [`  "${key}": ${JSON.stringify(value)}`];
    return [`  "${key}": [\n    ${value.map((item) => JSON.stringify(item)).join(",\n    ")}\n  ]`];
  });
  return `{\n${lines.join(",\n")}\n}\n`;
}

/** The text is ASCII, so that no choice of code page can alter a name. Whatever is written can be loaded. */
export function writeDocument(kind: Kind, body: JsonObject): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  let source: string;
  try {
    source = layOut({ format: formatName(kind), version: VERSION, ...body }).replace(/[\u007f-\uffff]/g, escaped);
  } catch (error) {
    // The engine refuses a string past its own limit.
    throw error instanceof RangeError ? oversized(kind, MAX_CHARACTERS, "characters") : error;
  }
  return checkLimits(kind, source);
}

function decode(kind: Kind, saved: Saved): string {
  if (typeof saved === "string") return saved;
  if (!ArrayBuffer.isView(saved) && !(saved instanceof ArrayBuffer)) {
    throw new TypeError(`${LOADERS[kind]} takes saved text or a file's bytes, but got ${describeValue(saved)}.`);
  }
  if (saved.byteLength > MAX_CHARACTERS) throw oversized(kind, MAX_CHARACTERS, "bytes");
  const bytes = ArrayBuffer.isView(saved)
    ? new Uint8Array(saved.buffer, saved.byteOffset, saved.byteLength)
    : new Uint8Array(saved);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(toUtf8(bytes));
  } catch {
    throw new Error(`The saved ${kind} is corrupt: it is not text in UTF-8 or UTF-16. Save it again as UTF-8.`);
  }
}

function parse(kind: Kind, source: string): unknown {
  if (source === "") throw new Error(`The saved ${kind} is empty. Save it again.`);
  if (!source.startsWith("{")) {
    throw new Error(
      `This is not a saved ${kind}, which begins with "{", but ${describeValue(source)}. ` +
        `Pass ${LOADERS[kind]} the contents of the file, such as readFileSync(path).`,
    );
  }
  try {
    return JSON.parse(source);
  } catch (error) {
    const endsEarly = !/\n}$/.test(source) && countContainers(source).open > 0;
    const cause = endsEarly
      ? `truncated: it ends after ${source.length} characters, in the middle of its JSON`
      : `corrupt: it is not valid JSON (${(error as Error).message})`;
    throw new Error(`The saved ${kind} is ${cause}. Copy or save it again.`);
  }
}

/** This comes before all else, since a later version may differ in everything. */
function checkHeader(kind: Kind, json: unknown): void {
  const { format, version } = isObject(json) ? json : { format: undefined, version: undefined };
  if (format !== formatName(kind)) {
    const other = kind === "model" ? "result" : "model";
    throw new Error(
      format === formatName(other)
        ? `This is a saved ${other}, not a ${kind}. Open it with ${LOADERS[other]}.`
        : `This JSON is not a saved ${kind}: it lacks "format": "${formatName(kind)}". Pass the text that softwall saved.`,
    );
  }
  if (within("version", version, whole(1).read) <= VERSION) return;
  throw new Error(
    `The saved ${kind} has format version ${version}, which is newer than this softwall can read (${VERSION}). ` +
      "Upgrade softwall.",
  );
}

/** Runs `read`, and turns a fault that it finds into an error about `subject`. */
export function reportingDamage<T>(subject: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    throw new Error(`${subject} is corrupt: ${error.path.replace(/^\./, "") || "it"} ${error.message}.`);
  }
}

export function readDocument<T>(kind: Kind, saved: Saved, read: (field: Field) => T): T {
  // Trimming also removes a byte-order mark.
  const json = parse(kind, checkLimits(kind, decode(kind, saved)).trim());
  return reportingDamage(`The saved ${kind}`, () => {
    checkHeader(kind, json);
    return readObject(json, (field) => {
      field("format", text.read);
      field("version", whole(1).read);
      return read(field);
    });
  });
}
