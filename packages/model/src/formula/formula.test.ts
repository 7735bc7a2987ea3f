// The formula template: the graphs that it builds, its errors, and seeded fuzzing.
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import * as functions from "../functions";
import { Constraint, Expression, FormulaError, formula, graphOf, modelData } from "../index";
import { example } from "../testing/example";
import * as parser from "./parser";
import { FUNCTIONS } from "./vocabulary";

const { constant, div, le, matMul, stack, sub, where } = functions;
const { model, a, b, x, M, p } = example();
const graph = (expression) => graphOf(model, expression).graph;

/** A formula from text in which a, b, x, M and p, marked with $, stand for the example's symbols. */
function fromText(text) {
  const parts = text.split(/\$([abxMp])/);
  const values = parts.filter((_, k) => k % 2 === 1).map((name) => ({ a, b, x, M, p })[name]);
  return formula(
    parts.filter((_, k) => k % 2 === 0),
    ...values,
  );
}

describe("builds the same graph as the methods", () => {
  test.each([
    ["$a^2 + $b^2 - cos(17*$a) + 3", a.square().add(b.square()).sub(a.mul(17).cos()).add(3)],
    ["$a - $b - 1", a.sub(b).sub(1)],
    ["$a / $b * $a", a.div(b).mul(a)],
    ["$a^$b**3", a.pow(b.pow(3))],
    ["-$a^2", a.square().neg()],
    ["$a^-$b * $a", a.pow(b.neg()).mul(a)],
    ["1 − +$a · $b × π", sub(1, a.mul(b).mul(Math.PI))],
    ["-2^2", constant(-4)],
    ["2^3^2", constant(512)],
    ["1.5e1 + .5 + 2. + sqrt(4)", constant(19.5)],
    ["$M @ $x + 1", matMul(M, x).add(1)],
    ["$x @ transpose($M) @ [1, -1]", x.matMul(M.transpose()).dot([1, -1])],
    ["$x[0] * $x[-1]^2", x.at(0).mul(x.at(2).square())],
    ["$M[1][1 + 1]", M.at(1, 2)],
    ["$x[1:] - $x[:-1]", x.slice(1).sub(x.slice(0, 2))],
    ["$M[:, 1]", M.slice([0, 1], [2, 1]).reshape([2])],
    ["$M[1, [2, 0]]", M.slice(1).gather([2, 0], 1).reshape([2])],
    ["[$a, 1, $b]", stack([a, 1, b])],
    ["sum($M, -1, true)", M.sum(1, true)],
    ["norm($x - $p, Infinity)", x.sub(p).norm(Infinity)],
    ["where($a < 0, 1/(1 - $a), log(1 + $a))", where(a.less(0), div(1, sub(1, a)), functions.add(1, a).log())],
    ["($a <= 0 || $a > 1 && $b != 2)", a.lessEqual(0).logicalOr(a.greater(1).logicalAnd(b.notEqual(2)))],
  ])("%s", (text, expression) => {
    expect(graph(fromText(text))).toEqual(graph(expression));
  });

  test.each([
    [
      ({ a, b }) => formula`(${a} - 2)^2 + ${b}^2 <= 1.6^2`,
      ({ a, b }) =>
        a
          .sub(2)
          .square()
          .add(b.square())
          .le(1.6 * 1.6),
    ],
    [({ a, b }) => formula`${a} ≥ ${b}`, ({ a, b }) => a.ge(b)],
    [({ x }) => formula`${x} == -${[1, 2, 3]}`, ({ x }) => x.eq([-1, -2, -3])],
    [({ a }) => formula`1 ≤ ${a}`, ({ a }) => le(1, a)],
    [({ x }) => formula`-1 <= ${x} <= 1`, ({ x }) => x.between(-1, 1)],
    [({ x, p }) => formula`${p} >= ${x} ≥ 0`, ({ x, p }) => x.between(0, p)],
    [({ x }) => formula`between(${x}, 0, 1)`, ({ x }) => x.between(0, 1)],
  ])("constraint %#", (...writers) => {
    const [written, expected] = writers.map((write) => {
      const symbols = example();
      symbols.model.subjectTo(write(symbols));
      return modelData(symbols.model);
    });
    expect(written).toEqual(expected);
  });

  test("from the user's own arrays", () => {
    const [costs, items] = [
      [[1, 2], Float64Array.of(3, 4)],
      [a, b],
    ];
    expect(String(formula`${costs}[1, 0] * ${items}[-1] + sum(${items})`)).toBe("3*b + (a + b)");
  });
});

test("has every public function", () => {
  expect([...FUNCTIONS.keys()].sort()).toEqual(Object.keys(functions).sort());
});

test("parses once for each call site", () => {
  const parse = vi.spyOn(parser, "parse");
  expect([0, 1, 2].map((i) => String(formula`${x}[${i}] + 1`))).toEqual(["x[0] + 1", "x[1] + 1", "x[2] + 1"]);
  expect(parse).toHaveBeenCalledTimes(1);
  parse.mockRestore();
});

describe("errors", () => {
  test.each([
    ["", 1, "Expected a number, a value, a function or a bracket, but found the end."],
    ["$a + * 2", 8, 'but found "*"'],
    ["2 $a", 3, "Write * for a product."],
    ["(1 + 2", 7, 'Expected an operator or ")", but found the end.'],
    ["1 + 2)", 6, 'Expected an operator, but found ")".'],
    ["1 + cso(2)", 5, 'There is no function "cso". Did you mean "cos"?'],
    ["constructor(1)", 1, 'There is no function "constructor"'],
    ["2 * y", 5, 'The name "y" is unknown. Put a variable or a value in as'],
    ["sin + 1", 1, "sin is a function. Write sin(…)."],
    ["atan2(1)", 1, "atan2 takes 2 arguments, but has 1."],
    ["$a = 1", 6, "Write ==, <= or >=."],
    ["$a < 1", 6, "A constraint cannot use <."],
    ["0 <= $a >= 1", 11, "A range has two signs that point the same way"],
    ["(0 < $a < 1)", 11, "Join them with &&."],
    ["1; 2", 2, '";" has no meaning here.'],
    ["1 + $x[3]", 9, "Index 3 is out of range for axis 0 of x"],
    ["$x[2:1]", 5, "The range 2:1 is empty or out of range"],
    ["$x + [1, 2]", 6, "do not broadcast in add"],
    ["2 <= $a <= 1", 3, "lower limit of 2 above its upper limit of 1"],
  ])("%j at column %i", (text, column, message) => {
    expect(() => fromText(text)).toThrow(message);
    expect(() => fromText(text)).toThrow(expect.objectContaining({ name: "FormulaError", line: 1, column }));
  });

  test("show the line, with a mark under the column", () => {
    const message = /^In a formula, at line 2, column 13: .*\n {8}\+ 2 \* \/ 3\n {14}\^$/;
    const write = () => formula`${a}
      + 2 * / 3`;
    expect(write).toThrow(message);
  });

  test("a value is never read as formula text", () => {
    expect(() => formula`1 + ${"2 * 3"}`).toThrow('is the string "2 * 3"');
  });

  test("a bad escape and a plain call are refused", () => {
    expect(() => formula`1 + \unknown`).toThrow("at column 5");
    expect(() => formula("1 + 2")).toThrow("formula is a template tag");
  });

  test("nesting is refused past 200, and length is not", () => {
    const nested = (open, close, depth) => fromText(`${open.repeat(depth)}$a${close.repeat(depth)}`);
    for (const [open, close] of [
      ["(", ")"],
      ["sin(", ")"],
      ["-", ""],
      ["2^", ""],
    ]) {
      expect(nested(open, close, 200)).toBeInstanceOf(Expression);
      for (const depth of [201, 20_000]) expect(() => nested(open, close, depth)).toThrow("nested more than 200 deep");
    }
    expect(nested("1 + ", " * 2", 10_000)).toBeInstanceOf(Expression);
  });
});

describe("fuzzing", () => {
  const words = [...FUNCTIONS.keys(), "pi", "true", "null", "Infinity"];
  const atom = fc.constantFrom("$a", "$b", "$x", "$M", "$p", "0", "1", "2", "-1", "0.5", "1e999", "true", "null");
  const { phrase } = fc.letrec((tie) => {
    const list = fc.array(tie("phrase"), { minLength: 1, maxLength: 3 }).map((items) => items.join(","));
    const operator = fc.constantFrom(..."+ - * / ^ @ <= == < : &&".split(" "));
    return {
      phrase: fc.oneof(
        { maxDepth: 3 },
        atom,
        fc.tuple(tie("phrase"), operator, tie("phrase")).map((parts) => parts.join("")),
        fc.tuple(fc.constantFrom(...words, ""), list).map(([name, items]) => `${name}(${items})`),
        fc.tuple(fc.oneof(atom, fc.constant("")), list).map(([target, items]) => `${target}[${items}]`),
      ),
    };
  });
  const mutated = fc
    .tuple(phrase, fc.nat(), fc.string({ unit: "binary", maxLength: 2 }))
    .map(([text, at, noise]) => text.slice(0, at % text.length) + noise + text.slice((at % text.length) + 1));

  test("any text gives a result or the formula's own error", () => {
    const counts = { built: 0, refused: 0 };
    for (const text of fc.sample(fc.oneof(phrase, mutated), { seed: 1, numRuns: 8000 })) {
      let result: unknown;
      try {
        result = fromText(text);
      } catch (error) {
        expect(error, text).toBeInstanceOf(FormulaError);
        // The wording of the engine's own errors, which would mean that a check is missing.
        expect(error.message, text).not.toMatch(/is not (a function|iterable)|Cannot read|Invalid (array|typed|index)/);
        counts.refused++;
        continue;
      }
      expect(result instanceof Expression || result instanceof Constraint, text).toBe(true);
      expect(String(result), text).not.toContain("undefined");
      counts.built++;
    }
    expect(Math.min(counts.built, counts.refused)).toBeGreaterThan(1000);
  });
});

test("a word in quotes is an argument, as the padding of a pool is", () => {
  const image = M.reshape([1, ...M.shape, 1]);
  expect(graph(formula`avgPool(${image}, 2, 1, "same")`)).toEqual(graph(functions.avgPool(image, 2, 1, "same")));
  expect(graph(formula`maxPool(${image}, 2, 1, 'valid')`)).toEqual(graph(functions.maxPool(image, 2, 1, "valid")));
  expect(() => formula`${a} + "same"`).toThrow(FormulaError);
});
