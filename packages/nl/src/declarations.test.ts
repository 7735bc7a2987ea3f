// Integers, special ordered sets and scales, as files give them.
import { modelData } from "@softwall/model";
import { describe, expect, test } from "vitest";
import { readNl } from "./read-nl";
import { EVERY_SEGMENT, encode, FORMS, type Records, real } from "./testing/files";

describe.each(FORMS)("the %s form", (form) => {
  const withSuffixes = (...records: Records) =>
    encode({ ...EVERY_SEGMENT, records: [...records, ...EVERY_SEGMENT.records] }, form);

  test("has integers at the end of each group, unless they are relaxed", () => {
    const file = encode({ ...EVERY_SEGMENT, nonlinear: [2, 1, 1], discrete: [1, 0, 1, 0, 0] }, form);
    expect(modelData(readNl(file)).integer).toEqual(Uint8Array.of(1, 0, 1));
    expect(modelData(readNl(file, { relax: true })).integer).toBeUndefined();
  });

  test.each([
    [7, 1],
    [-7, 2],
  ])("has a set number %i of type %i, unless it is relaxed", (number, type) => {
    const file = withSuffixes(["S", 0, 2, "sosno"], [0, number], [2, number], ["S", 4, 1, "ref"], [0, real(2.5)]);
    const set = { type, members: Int32Array.of(2, 0), weights: Float64Array.of(0, 2.5) };
    expect(modelData(readNl(file)).orderedSets).toEqual([set]);
    expect(modelData(readNl(file, { relax: true })).orderedSets).toBeUndefined();
  });

  test("has scaling factors, whose reciprocals are the scales", () => {
    const file = withSuffixes(
      ["S", 0, 1, "scaling_factor"],
      [1, 4],
      ["S", 5, 1, "scaling_factor"],
      [0, real(0.125)],
      ["S", 6, 1, "scaling_factor"],
      [0, real(3)],
    );
    const { scale, rowScale } = modelData(readNl(file));
    expect([scale, rowScale]).toEqual([Float64Array.of(0, 0.25, 0), Float64Array.of(8, 0)]);
  });
});
