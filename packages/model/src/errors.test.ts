// The text of each error that building a model can throw.
import { expect, test } from "vitest";
import { blockOf, concat, constant, dualsOf, graphOf, Model, matMul, max, sparse, stack, sum, where } from "./index";
import { example } from "./testing/example";

const tensor = (changes) => ({
  shape: [3],
  dtype: "float32",
  isDisposed: false,
  dataSync: () => [1, 2, 3],
  ...changes,
});
const stranger = () => new Model().variable("stranger");
const triplets = { shape: [2, 2], rows: [0], columns: [1], values: [5] };
const endless = [];
endless.push(endless);

test.each([
  [({ x }) => x.add([1, 2]), "The shapes of x (shape [3]) and [1, 2] (shape [2]) do not broadcast in add. Counted"],
  [({ x, M }) => x.le(M.transpose()), "x (shape [3]) and transpose(M) (shape [3, 2]) do not broadcast in le"],
  [({ M }) => M.mul([[1, 2, 3], [4]]), "mul with M is ragged: its item [1] has shape [1], but the first has shape [3]"],
  [({ x }) => x.add([1, [2], 3]), "is ragged: its item [1] has shape [1]"],
  [({ x }) => x.add([1, Number.NaN, 3]), "The operand of add with x is NaN at [1]. Check the data"],
  [({ a }) => a.le(Number.NaN), "The operand of le with a is NaN."],
  [({ a, x }) => a.add(x[0]), "add with a is undefined. Check its index. An expression is indexed by x.at(i)"],
  [({ a, b }) => sum(a, b), "For several, write sum([a, b])."],
  [({ a }) => a.add("1"), 'is the string "1". Give a number'],
  [({ x }) => x.add([1, null, 3]), "has null at [1]"],
  [({ x }) => x.add([]), "is empty"],
  [({ x }) => x.add(endless), "has more than 8 axes"],
  [({ x }) => x.add(tensor({ isDisposed: true })), "The operand of add with x is a disposed tensor"],
  [({ p }) => p.set(tensor({ dtype: "string" })), 'parameter "p" is a tensor of dtype string. Cast it'],
  [({ x }) => x.at(3), "Index 3 is out of range for axis 0 of x (shape [3]). Give a whole number from -3 to 2."],
  [({ M }) => M.at(0, -4), "Index -4 is out of range for axis 1 of M"],
  [({ x }) => x.at(0.5), "Cannot use 0.5 as an index"],
  [({ x, a }) => x.at(a), "Cannot use the expression a as an index"],
  [({ x }) => x.at(0, 0), "Too many indices for x (shape [3]): got 2. Give at most 1."],
  [({ x }) => x.gather([0, 7]), "Index 7 is out of range for axis 0 of x"],
  [({ x }) => x.slice(1, 3), "slice takes a start and a size: give a size from 1 to 2"],
  [({ M }) => M.sum(2), "The axis of sum on M (shape [2, 3]) is 2. Give a whole number from -2 to 1."],
  [({ M }) => M.sum([0, -2]), "List each once"],
  [({ a, b }) => max(a, b), "To compare two, write maximum."],
  [({ a }) => a.min(0), "To compare two, write minimum."],
  [({ x }) => x.norm(3), "The order of the norm of x is 3. Give 1, 2 or Infinity"],
  [({ M }) => M.norm(1, [0, 1]), "takes one axis or none"],
  [({ M }) => M.reshape([4, -1]), "Cannot reshape M (shape [2, 3]) to [4, -1]"],
  [({ M }) => M.transpose([0, 0]), "List each of its 2 axes once"],
  [({ x, M }) => x.matMul(M), "The inner lengths 3 and 2 must be equal"],
  [({ x }) => matMul(2, x), "To multiply by a scalar, write mul."],
  [({ x, M }) => concat([x, M]), "Cannot concat x (shape [3]) and M (shape [2, 3])"],
  [({ x, a }) => stack([x, a]), "Cannot stack x (shape [3]) and a (shape [])"],
  [({ a, b }) => stack(a, b), "Write stack([a, b])."],
  [({ a }) => where(a.le(0), 1, 2), "write lessEqual, greaterEqual or equal in place of le, ge or eq"],
  [({ a }) => a + 1, "JavaScript's operators do not work on the expression a. Write x.add(1) for x + 1"],
  [({ a }) => a <= 1, "x.le(1) for x <= 1"],
  [({ a }) => Math.sin(a), "JavaScript's operators do not work"],
  [({ a }) => a.add(stranger()), "a and stranger belong to different models"],
  [({ model }) => model.minimize(stranger()), "The objective uses stranger, which belongs to another model"],
  [({ model }) => model.subjectTo("c", stranger().le(1)), 'Constraint "c" uses stranger, which belongs to another'],
  [({ model }) => graphOf(model, stranger()), "belongs to another model"],
  [({ model, x }) => model.minimize(x), "The objective must be a scalar, but is x (shape [3]). Reduce it with sum()"],
  [({ model, a }) => model.minimize(a.le(1)), "is the constraint a <= 1, but must be an expression"],
  [({ model }) => model.variable("x"), 'The name "x" is already used in this model. Give this variable another name.'],
  [({ model }) => model.parameter("x", 1), 'The name "x" is already used'],
  [({ model, a }) => [1, 2].map((k) => model.subjectTo("c", a.le(k))), 'The name "c" is already used'],
  [({ model }) => model.variable({ shape: [2] }), "A variable's name comes first"],
  [({ model }) => model.variable("y", [2]), 'Variable "y" takes an object with shape, lower, upper, start'],
  [({ model }) => model.variable("y", { lowerBound: 0 }), 'unknown option "lowerBound". Did you mean "lower"?'],
  [
    ({ model }) => model.variable("y", { discrete: true }),
    "The options are shape, lower, upper, start, scale, integer, binary.",
  ],
  [({ model }) => model.variable("y", { shape: 3 }), 'Variable "y" has the shape 3. Give an array'],
  [({ model }) => model.variable("y", { shape: [0] }), "whole numbers above 0"],
  [({ model }) => model.variable("y", { shape: [1e5, 1e5] }), "over the limit of 100,000,000 elements"],
  [({ model }) => model.variable("y", { shape: [1e8] }), "would bring the model to 100,000,011 variables"],
  [
    ({ model }) => model.variable("y", { lower: 2, upper: 1 }),
    '"y" has a lower bound of 2 above its upper bound of 1.',
  ],
  [({ model }) => model.variable("y", { shape: [2], lower: [0, 2], upper: 1 }), "upper bound of 1 at [1]. Swap"],
  [({ model }) => model.variable("y", { lower: Infinity }), "a lower bound of Infinity, which no number meets"],
  [({ model }) => model.variable("y", { start: [1, 2] }), 'start of variable "y" has shape [2], which does not'],
  [({ model }) => model.variable("y", { start: Infinity }), 'The start of variable "y" is Infinity. Give a finite'],
  [({ model }) => model.variable("y", { upper: Number.NaN }), 'The upper bound of variable "y" is NaN'],
  [({ model, a }) => model.variable("y", { upper: a }), "is the expression a. To tie one expression to another"],
  [({ p }) => p.set([1, 2]), 'parameter "p" has shape [2]. Give one of its declared shape, [3].'],
  [({ model }) => model.subjectTo(true), "JavaScript's == and === do not make one: write x.eq(y)"],
  [({ model, a }) => model.subjectTo("c", a), 'Constraint "c" is the expression a, which is not a constraint. Make'],
  [({ model, a }) => model.subjectTo([a.le(1)]), "Call subjectTo once for each item"],
  [({ model, a }) => model.subjectTo(a.le(1), "c"), "A constraint's name comes first"],
  [({ a }) => a.between(2, 1), "The constraint on a has a lower limit of 2 above its upper limit of 1."],
  [({ a }) => a.le(-Infinity), "an upper limit of -Infinity, which no number meets"],
  [({ x }) => x.eq([0, Infinity, 0]), "a lower limit of Infinity at [1]"],
  [({ a }) => dualsOf(a.le(1), []), "The constraint a <= 1 is not in a model. Pass what subjectTo returned."],
  [({ x }) => blockOf(x.at(0)), "Expected a whole variable, parameter or constraint, but got the expression x[0]."],
  [() => constant(new Float64Array(1e5)).reshape([-1, 1]).add(new Float64Array(1e5)), "over the limit"],
  [({ a }) => a.add(new Array(1e5).fill(new Array(1e5).fill(0))), "has shape [100000, 100000], which is over"],
  [() => sparse({ ...triplets, columns: [2] }), '"columns" of a sparse matrix is 2 at [0]. Give whole numbers from'],
  [() => sparse({ ...triplets, rows: [0, 1] }), '"rows" of a sparse matrix has length 2, but must have length 1'],
  [() => sparse({ ...triplets, rowStart: [0, 1, 1] }), "not both"],
  [() => sparse({ shape: [2, 2], rowStart: [0, 1, 0], columns: [0], values: [1] }), "must rise from 0"],
  [() => sparse({ ...triplets, shape: [2] }), "Give [rows, columns]"],
  [() => sparse({ ...triplets, shape: [1e5, 1e5] }).exp(), "is made dense. This one has shape [100000, 100000]"],
])("%s", (write, message) => {
  expect(() => write(example())).toThrow(message);
});

test("a declaration that fails leaves the model as it was", () => {
  const { model, x, p } = example();
  const before = String(model);
  expect(() => model.variable("y", { lower: 1, upper: 0 })).toThrow();
  expect(() => model.subjectTo("c", x)).toThrow();
  expect(() => p.set([9, Number.NaN, 9])).toThrow();
  expect(String(model)).toBe(before);
  expect(model.subjectTo("c", model.variable("y").le(1)).name).toBe("c");
});
