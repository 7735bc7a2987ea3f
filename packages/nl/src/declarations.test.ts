// Integers, special ordered sets and scales, in files that are read and written.
import { compile } from "@softwall/autodiff";
import { complements, elementName, Model, modelData } from "@softwall/model";
import { describe, expect, test } from "vitest";
import { readNames } from "./encoding";
import { readNl } from "./read-nl";
import { EVERY_SEGMENT, encode, expression, FORMS, type Records, real } from "./testing/files";
import { writeNl } from "./write-nl";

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
    expect(modelData(readNl(writeNl(readNl(file)))).orderedSets).toEqual([set]);
    expect(modelData(readNl(file, { relax: true })).orderedSets).toBeUndefined();
  });

  test.each([
    [1, ["2", real(3)], [0, Infinity], [3, Infinity]],
    [2, ["1", real(3)], [-Infinity, 0], [-Infinity, 3]],
    [3, ["0", real(3), real(4)], [-Infinity, Infinity], [3, 4]],
    [1, ["0", real(3), real(4)], [0, Infinity], [3, Infinity]],
    [0, ["3"], [0, 0], undefined],
    [3, ["4", real(3)], [-Infinity, Infinity], undefined],
  ])("has complementarity of kind %i with the bounds %j", (kind, bounds, limits, ends) => {
    const records = [["C", 0], ...expression("o44 v0"), ["r"], ["5", kind, 1], ["b"], bounds];
    const model = readNl(encode({ sizes: [1, 1, 0], records }, form));
    for (const { rowLower, rowUpper, complementarity } of [model, readNl(writeNl(model))].map(modelData)) {
      expect([...rowLower, ...rowUpper]).toEqual(limits);
      expect(complementarity).toEqual(
        ends && [{ row: 0, partner: 0, partnerKind: "variable", lower: ends[0], upper: ends[1] }],
      );
    }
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

/** The model that its three files are read as. */
function readBack(model: Model) {
  const { nl, col, row } = writeNl(model, { names: true });
  const [variableNames, constraintNames] = [col, row].map((text) => readNames(Buffer.from(text)));
  return { copy: readNl(nl, { variableNames, constraintNames }), variableNames, constraintNames };
}

test.each(["neither", "rows", "objective", "both"])("integers are written last, if nonlinear in %s", (place) => {
  const model = new Model();
  const n = model.variable("n", { integer: true, lower: -3, upper: 9, start: 2 });
  const x = model.variable("x", { shape: [2], start: [5, 7], scale: [4, 8] });
  const open = model.variable("open", { binary: true, start: 1 });
  const term = (where: string) => (place === where || place === "both" ? n.square() : n.mul(2));
  model.minimize(term("objective").add(x.at(0)));
  model.subjectTo("cap", term("rows").add(x.at(1)).sub(open).le(20), { scale: 16 });
  const { copy, variableNames, constraintNames } = readBack(model);
  expect([variableNames, constraintNames]).toEqual([
    ["x[0]", "x[1]", "n", "open"],
    ["cap", "objective"],
  ]);
  expect(modelData(copy)).toMatchObject({
    integer: Uint8Array.of(0, 0, 1, 1),
    upper: Float64Array.of(Infinity, Infinity, 9, 1),
    scale: Float64Array.of(4, 8, 0, 0),
    rowScale: Float64Array.of(16),
  });
  const { objective, constraints, start } = compile(copy);
  expect([objective(start), ...constraints(start)]).toEqual([9, 10]);
});

test("a name stays on its one line", () => {
  const model = new Model();
  model.subjectTo(
    " ",
    model
      .variable("a\r\nb", { shape: [1, 2] })
      .sum()
      .le(1),
  );
  expect(writeNl(model, { names: true })).toMatchObject({ col: "a b[0,0]\na b[0,1]\n", row: "_\n" });
  expect([model].map(writeNl)).toEqual([writeNl(model)]);
  expect(() => writeNl(model, { name: true } as never)).toThrow('Did you mean "names"?');
});

test("the second side of complements gets a variable, which the format needs", () => {
  const model = new Model();
  const x = model.variable("x", { start: 2 });
  model.subjectTo("pair", complements(x.exp(), x.sub(5)));
  const { copy } = readBack(model);
  const data = modelData(copy);
  expect(data.complementarity).toEqual([{ row: 0, partner: 1, partnerKind: "variable", lower: 0, upper: Infinity }]);
  expect([elementName(data.variables, 1), ...data.rowUpper]).toEqual(["pair[1].slack", Infinity, 0]);
  expect([...compile(copy).constraints([0, 3])]).toEqual([1, -8]);
  expect(`${copy}`).toContain("pair[0]: exp(x) >= 0 complements pair[1].slack >= 0");
});

test("a fixed variable and a removed constraint are written as they now stand", () => {
  const model = new Model();
  const x = model.variable("x", { shape: [2] });
  model.remove(model.subjectTo("gone", x.ge(0)));
  model.subjectTo("kept", x.sum().le(1));
  x.at(1).fix(4);
  const { copy, constraintNames } = readBack(model);
  expect([constraintNames, [...modelData(copy).lower]]).toEqual([["kept"], [-Infinity, 4]]);
});
