// Seeded random formulas in x, y and z, with no care for domains, and random boxes for them.
import { formula, Model, modelData, UNARY_OPERATIONS } from "@softwall/model";

/** Numbers from 0 up to 1. */
export function randomNumbers(seed: number): () => number {
  let state = Math.imul(seed + 1, 2654435761);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 8) / 2 ** 24;
  };
}

const UNARY = UNARY_OPERATIONS.filter((name) => name !== "neg");
const COMMON = ["exp", "log", "sqrt", "square", "abs"];

export function randomFormula(random: () => number, depth: number): string {
  const pick = <T>(choices: readonly T[]): T => choices[Math.floor(random() * choices.length)];
  if (depth === 0) return pick(["x", "y", "z", "x", "y", "(x + 1)", "(2 - y)", "(x - z)", "0.5"]);
  const inner = () => randomFormula(random, Math.floor(random() * depth));
  return pick([
    () => `${pick(UNARY)}(${inner()})`,
    () => `${pick(COMMON)}(${inner()})`,
    () => `(${inner()} ${pick(["+", "-", "*", "/"])} ${inner()})`,
    () => `(${inner()} ${pick(["+", "*"])} ${inner()})`,
    () => `(${inner()})^(${pick([2, 3, 4, -1, -2, 0.5, 1.5, -0.5, 0.3])})`,
    () => `${pick(["minimum", "maximum"])}(${inner()}, ${inner()})`,
  ])();
}

/** The formula `text`, in which each word of one letter is a variable. */
export function parse(text: string, variables: object) {
  const values = Array.from(text.match(/\b[a-z]\b/g) ?? [], (name) => variables[name]);
  return formula(text.split(/\b[a-z]\b/), ...values);
}

/** The model that minimises `text` over a box, given as [lower, upper] for x, y and z. */
export function boxedModel(text: string, box: readonly (readonly number[])[]) {
  const model = new Model();
  const [x, y, z] = ["x", "y", "z"].map((name, i) => model.variable(name, { lower: box[i][0], upper: box[i][1] }));
  model.minimize(x.mul(0).add(parse(text, { x, y, z })));
  return modelData(model);
}

export function randomBox(random: () => number): number[][] {
  return [0, 1, 2].map(() => {
    const lower = [0, 0, -3, 0.2, 1, -0.5][Math.floor(random() * 6)];
    return [lower, lower + [0.3, 1, 5][Math.floor(random() * 3)]];
  });
}

/** A point of the box, which is often on its edge. */
export function pointIn(random: () => number, box: readonly (readonly number[])[]): Float64Array {
  return Float64Array.from(
    box,
    ([lower, upper]) => lower + (upper - lower) * Math.min(1, Math.max(0, 1.2 * random() - 0.1)),
  );
}
