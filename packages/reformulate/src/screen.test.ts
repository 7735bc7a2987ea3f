// Which roots and absolute values the quick screen clears, and which it leaves to the analysis.
import { Model, modelData, sum } from "@softwall/model";
import { expect, test } from "vitest";
import { mayHaveKinks } from "./screen";

function screen(define, place = (model, expression) => model.minimize(expression)) {
  const model = new Model();
  place(model, define(model.variable("a"), model.variable("b")));
  return mayHaveKinks(modelData(model));
}

const asRow = (model, expression) => model.subjectTo(expression.le(1));

test.each([
  [(a) => a.sin(), false],
  [(a, b) => a.square().add(1).add(b.square()).sqrt(), false],
  [(a, b) => sum([a.square(), b.square(), 0.5]).sqrt().mul(2), false],
  [(a, b) => a.abs().pow(2.5).add(b), false],
  [(a, b) => a.square().add(b.square()).sqrt(), true],
  [(a) => a.square().add(0).sqrt(), true],
  [(a) => a.square().add(1).mul(a.square()).sqrt(), true],
  [(a) => a.abs().add(1).sqrt(), true],
  [(a) => a.abs().pow(2), true],
  [(a) => a.abs().pow(1.5), true],
  [(a, b) => a.abs().pow(b), true],
  [(a, b) => a.maximum(b).pow(3), true],
])("%s may have kinks: %s", (define, expected) => {
  expect([screen(define), screen(define, asRow)]).toEqual([expected, expected]);
});

test("an absolute value that is also used outside its power is not cleared", () => {
  const define = (a) => {
    const size = a.abs();
    return size.pow(3).add(size);
  };
  expect(screen(define)).toBe(true);
});
