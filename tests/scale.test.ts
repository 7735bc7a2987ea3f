// The point found does not depend on the units of the objective, a row or a variable.
import { solve } from "softwall";
import { describe, expect, it } from "vitest";
import { CLASSICS, restated } from "./testing/classics";
import { expectNear } from "./testing/near";

/** Scales for a list, with `factor` at `index` alone. */
const only = (index, factor) => Array.from({ length: index + 1 }, (_, k) => (k === index ? factor : 1));

describe.each(Object.entries(CLASSICS))("%s keeps its solution", (_, classic) => {
  const rowCount = restated(classic).model.constraints.length;

  function expectSolved(scales) {
    const { model, point } = restated(classic, scales);
    const result = solve(model);
    expect(result.status, JSON.stringify(scales)).toBe("optimal");
    expectNear(result.value(point), classic.solution, 1e-5);
  }

  it.each([1e-8, 1, 1e8])("with the objective times %d", (objective) => expectSolved({ objective }));

  it.each(rowCount > 0 ? [1e-8, 1e8] : [])("with any one row times %d", (factor) => {
    for (let j = 0; j < rowCount; j++) expectSolved({ rows: only(j, factor) });
  });

  it.each([1e-4, 1e4])("with any one variable %d times as large", (factor) => {
    for (let i = 0; i < classic.start.length; i++) expectSolved({ units: only(i, factor) });
  });

  it.each([1e-4, 1e4])("with every variable %d times as large", (factor) => {
    expectSolved({ units: classic.start.map(() => factor) });
  });
});

it.each([1e-8, 1e8])("duals scale with the objective and against the row, at %d", (factor) => {
  const program = CLASSICS["a linear program from zero, with lower bounds"];
  const byObjective = solve(restated(program, { objective: factor }).model).duals.map((dual) => dual / factor);
  const byRows = solve(restated(program, { rows: [factor, factor, factor] }).model).duals.map((dual) => dual * factor);
  expectNear(byObjective, [0, -1.5, -1], 1e-6);
  expectNear(byRows, [0, -1.5, -1], 1e-6);
});
