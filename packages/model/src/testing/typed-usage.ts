// What users write under strict TypeScript. types.test.ts compiles this file, and nothing runs it.
import {
  add,
  type Constraint,
  concat,
  constant,
  type Expression,
  formula,
  Model,
  matMul,
  max,
  norm,
  type Parameter,
  sparse,
  stack,
  sum,
  type Value,
  type Variable,
  where,
} from "../index";

declare function value<Rank extends number>(expression: Expression<Rank>): Value<Rank>;
declare function dual<Rank extends number>(constraint: Constraint<Rank>): Value<Rank>;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if each argument has exactly the type `Expected`. */
declare function are<Expected>(): <All extends unknown[]>(
  ...values: All & { [K in keyof All]: Same<All[K], Expected> extends true ? unknown : never }
) => void;
declare const n: number;
declare const someShape: number[];

const model = new Model();
const a = model.variable("a");
const b = model.variable("b", { lower: 0 });
const x = model.variable("x", { shape: [n], start: [1, 2] });
const M = model.variable("M", { shape: [n, 3] });
const unknownRank = model.variable("u", { shape: someShape });
const p = model.parameter("p", [1, 2]);
const S = sparse({ shape: [2, 2], rows: [0], columns: [0], values: [1] });

are<number>()(value(a), value(x.at(0)), value(M.at(0, 1)), value(M.sum()), value(M.sum([0, 1])), value(x.dot(x)));
are<number>()(value(sum([a, a.exp(), 1])), value(sum(x)), value(max([a, b])), value(unknownRank.norm()));
are<number>()(dual(model.subjectTo(a.between(0, 1))), value(formula<0>`${a} + 1`));
are<number[]>()(value(x), value(M.at(0)), value(M.sum(0)), value(a.add([1, 2])), value(M.matMul(x)), p.value);
are<number[]>()(value(matMul([[1, 2]], x)), value(stack([a, b])), value(concat([x, a, [1, 2]])), value(S.matMul(x)));
are<number[]>()(value(where(x.less(0), 1, 2)), value(add(new Float64Array(2), a)), value(norm(M, 2, 1)));
are<number[]>()(value(x.gather([0, 1])), dual(model.subjectTo("c", x.le(1))));
are<number[][]>()(value(M), value(M.sum(0, true)), value(x.add(M)), value(x.reshape([-1, 1])), value(stack([x, x])));
// @ts-expect-error The check itself can fail.
are<number>()(value(x));

let total = x.at(0);
let fromVariable = a;
let fromConstant = constant(0);
for (let i = 1; i < n; i++) {
  total = total.add(x.at(i).mul(unknownRank.at(i)));
  fromVariable = fromVariable.add(b);
  fromConstant = fromConstant.add(b);
}
model.minimize([a, b].reduce((left, right) => left.add(right)));

model.minimize(formula`${a}^2 + ${b}^2 - cos(17*${a}) - cos(17*${b}) + 3`);
model.subjectTo(formula`(${a} - 2)^2 + ${b}^2 <= 1.6^2`);
model.subjectTo("named", formula`${a} + ${b}`.square().le(1));

export const mixed: [Expression[], Variable[], Parameter[], Constraint[]] = [
  [p, x, M],
  [x, a],
  [p, model.parameter("q", 1)],
  [x.le(1), a.ge(0)],
];
export const generic = <Rank extends number>(t: Expression<Rank>): Expression<Rank> => t.add(1).log().mul(2);

// @ts-expect-error A vector is not a scalar.
export const scalar: Expression<0> = x;
// @ts-expect-error An expression is not a constraint.
model.subjectTo(a.add(1));
// @ts-expect-error A constraint is not an objective.
model.minimize(a.le(1));
// @ts-expect-error The option is `lower`.
model.variable("y", { min: 0 });
