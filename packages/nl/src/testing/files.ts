// Small .nl files, written record by record in any of the format's forms.

/** A letter or a name, a whole number, or a number that the binary form holds in some other width. */
type Field = string | number | { real: number } | { short: number };
export type Records = Field[][];
export type Form = "text" | "littleEndian" | "bigEndian" | "z" | "h";

export const FORMS: Form[] = ["text", "littleEndian", "bigEndian", "z", "h"];
const LETTERS = { text: "g", littleEndian: "b", bigEndian: "b", z: "z", h: "h" };
const ARITHMETIC = { text: 0, littleEndian: 1, bigEndian: 2, z: 1, h: 1 };

export interface Sample {
  /** Lines 2 to 10 of the header, as far as they are not all zeros. */
  sizes: number[];
  nonlinear?: number[];
  discrete?: number[];
  nonzeros?: number[];
  defined?: number[];
  records: Records;
}

export const real = (value: number) => ({ real: value });

/** Records from words such as "o2 v0 n1.5". A bare number is the length of a list. */
export function expression(words: string): Records {
  return words.split(" ").map((word) => {
    if (/^\d/.test(word)) return [Number(word)];
    const value = Number(word.slice(1));
    return [word[0], word[0] === "n" ? real(value) : word[0] === "s" ? { short: value } : value];
  });
}

function textRecord(fields: Field[]): string {
  const words = fields.map((field) => (typeof field === "object" ? Object.values(field)[0] : field));
  return `${words.join(" ").replace(/^([A-Za-z]) /, "$1")}\n`;
}

function binaryRecord(record: Field[], form: Form): Buffer[] {
  const bytesOf = ({ buffer }: { buffer: ArrayBuffer }) =>
    form === "bigEndian" ? Buffer.from(buffer).reverse() : Buffer.from(buffer);
  return record.flatMap((field, k) => {
    if (typeof field === "object") {
      return bytesOf("real" in field ? Float64Array.of(field.real) : Int16Array.of(field.short));
    }
    if (typeof field === "string")
      return [...(k === 0 ? [] : [bytesOf(Int32Array.of(field.length))]), Buffer.from(field)];
    if (record[0] === "o" && (form === "z" || form === "h")) return bytesOf(Int16Array.of(field));
    return bytesOf(form === "h" && record[0] !== "l" ? BigInt64Array.of(BigInt(field)) : Int32Array.of(field));
  });
}

export function encode(sample: Sample, form: Form = "text"): Buffer {
  const { sizes, nonlinear = [0, 0, 0], discrete = [0, 0, 0, 0, 0], nonzeros = [0, 0], records } = sample;
  const arithmetic = ARITHMETIC[form];
  const lines = [sizes, [0, 0], [0, 0], nonlinear, [0, 0, arithmetic, 1], discrete, nonzeros, [0, 0]];
  const counts = [...lines, sample.defined ?? [0, 0, 0, 0, 0]].map((line) => ` ${line.join(" ")}\t# counts\n`);
  const header = `${LETTERS[form]}3 1 1 0\t# problem\n${counts.join("")}`;
  if (form === "text") return Buffer.from(header + records.map(textRecord).join(""));
  const fields = records.flatMap((record) => binaryRecord(record, form));
  return Buffer.concat([Buffer.from(header), ...fields]);
}

/** Minimises an expression of two free variables. */
export function objectiveOnly(words: string): Sample {
  return { sizes: [2, 0, 1, 0, 0], records: [["O", 0, 0], ...expression(words), ["b"], ["3"], ["3"]] };
}

/**
 * With w = 2x₂ + x₀x₁: maximise 7 − w² + 1.5x₀ subject to 1 ≤ w + 3x₁ ≤ 25 and x₀ − 0.25x₂ = 4, where
 * 1 ≤ x₀ ≤ 5, x₁ ≥ −2 and x₂ ≤ 8. It has every segment that is read or skipped.
 */
export const EVERY_SEGMENT: Sample = {
  sizes: [3, 2, 1, 1, 1],
  nonlinear: [3, 3, 3],
  nonzeros: [5, 3],
  defined: [1, 0, 0, 0, 0],
  records: [
    ...[
      ["S", 0, 1, "sstatus"],
      [0, 3],
      ["S", 5, 1, "scale"],
      [1, real(0.5)],
    ],
    ...[["V", 3, 1, 0], [2, real(2)], ...expression("o2 v0 v1")],
    ...[["C", 0], ...expression("v3"), ["C", 1], ...expression("s0")],
    ...[["O", 0, 1], ...expression("o1 l7 o5 v3 n2")],
    ...[
      ["d", 1],
      [1, real(-0.5)],
      ["x", 2],
      [0, real(2)],
      [2, real(9)],
    ],
    ...[["r"], ["0", real(1), real(25)], ["4", real(4)]],
    ...[["b"], ["0", real(1), real(5)], ["2", real(-2)], ["1", real(8)]],
    ...[["k", 2], [2], [3]],
    ...[
      ["J", 0, 3],
      [0, real(0)],
      [1, real(3)],
      [2, real(0)],
      ["J", 1, 2],
      [0, real(1)],
      [2, real(-0.25)],
    ],
    ...[
      ["G", 0, 3],
      [1, real(0)],
      [2, real(0)],
      [0, real(1.5)],
    ],
  ],
};
