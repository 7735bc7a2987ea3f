// Compares a value with what the manual shows for it.
import { strict as assert } from "node:assert";

/** A whole number stands for an exact answer, which a solve reaches to about its tolerance. */
const WHOLE_NUMBER_TOLERANCE = 1e-5;

/** `shown` is JSON, whose numbers must be right to within one in the last decimal that any of them has. */
export function expectShown(value, shown) {
  const decimals = Math.max(0, ...Array.from(shown.matchAll(/\.(\d+)/g), ([, digits]) => digits.length));
  const tolerance = decimals > 0 ? 10 ** -decimals : WHOLE_NUMBER_TOLERANCE;
  const snap = (actual, expected) => {
    if (typeof actual === "number") return Math.abs(actual - expected) <= tolerance ? expected : actual;
    return Array.isArray(expected) ? Array.from(actual, (item, k) => snap(item, expected[k])) : actual;
  };
  const expected = JSON.parse(shown);
  assert.deepEqual(snap(value, expected), expected);
}
