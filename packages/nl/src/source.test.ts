// The number parser gives the same bits as the engine's.
import { CODE, OPERATIONS } from "@softwall/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as codes from "./portable/node-list";
import { Source } from "./source";

const parse = (text: string) => new Source(Buffer.from(`${text}\n`), 0).scanner.real();

test("portable code has the model's codes", () => {
  const { NUMBER, VARIABLE, LINEAR, SQUARE, ADD, MUL, POW } = codes;
  const { number, variable, linear, square, add, mul, pow } = CODE;
  expect([NUMBER, VARIABLE, LINEAR, SQUARE, ADD, MUL, POW]).toEqual([number, variable, linear, square, add, mul, pow]);
  expect(OPERATIONS.length).toBeLessThan(codes.UNEXPANDED);
});

test.each([
  ...["0", "-0", "1.", ".5", "-.5", "+3", "007", "0.000", "1e22", "1e23", "1E+3", "1e-007", "2.5#note", " \t4"],
  ...["9007199254740993", "9007199254740992.5", "4503599627370497.5", "0.30000000000000004", "1.7976931348623157e308"],
  ...["5e-324", "1e-400", "1e400", "123456789012345678901234567890", `0.${"0".repeat(400)}1e401`, "Infinity"],
])("reads %s", (text) => {
  expect(parse(text)).toBe(Number(text.split("#")[0]));
});

test("reads any digits at any scale", () => {
  const digits = fc.stringMatching(/^\d{1,21}$/, { size: "max" });
  const decimal = fc
    .tuple(digits, fc.nat(21), fc.integer({ min: -25, max: 25 }))
    .map(([all, point, exponent]) => `${all.slice(0, point)}.${all.slice(point)}e${exponent}`);
  fc.assert(
    fc.property(decimal, (text) => parse(text) === Number(text)),
    { seed: 1, numRuns: 20_000 },
  );
});

test("reads back doubles written with 16 to 19 digits", () => {
  for (let k = 1; k <= 100_000; k++) {
    const text = (Math.sin(k) * 10 ** ((k % 23) - 6)).toPrecision(16 + (k % 4));
    if (parse(text) !== Number(text)) expect.fail(text);
  }
});

test.each(["NaN", "1.2.3", "1,5", "1e", "--1", ".", "0x10", "1.5x"])("refuses %s", (text) => {
  expect(() => parse(text)).toThrow(`line 1: expected a number, but found "${text}"`);
});
