// The solver's loops and the kernels run as WebAssembly on all but small models, and must give JavaScript's bits.
import { Model, solve } from "softwall";
import { afterEach, expect, it, vi } from "vitest";
import { controlModel } from "../bench/models/control";

const SIZE = 300;
const ramp = (from, to) => Array.from({ length: SIZE }, (_, i) => from + ((to - from) * i) / (SIZE - 1));

/** It has curved rows, two-sided rows, rows that are bounds or twins, fixed variables, and every kind of function. */
function chain(mean = 0.6) {
  const model = new Model();
  const x = model.variable("x", { shape: [SIZE], lower: -2, upper: 2, start: ramp(0, 0.5) });
  const fixed = model.variable("fixed", { lower: 1, upper: 1 });
  const [left, right] = [x.slice(0, SIZE - 1), x.slice(1)];
  const waves = left.mul(right).sin().add(left.cos()).add(right.tanh());
  model.minimize(waves.add(right.add(3).pow(1.5).log()).add(right.sub(fixed).pow(4)).sum());
  model.subjectTo(left.square().add(right.exp()).between(0.1, 3));
  model.subjectTo(x.mean().eq(mean));
  model.subjectTo(x.sum().eq(mean * SIZE));
  model.subjectTo(x.at(3).mul(2).le(0.4));
  return model;
}

function grid() {
  const model = new Model();
  const x = model.variable("x", { shape: [6, 7, 10] });
  model.minimize(
    x
      .sub(ramp(1, 2).slice(0, 10))
      .square()
      .mul(
        ramp(1, 9)
          .slice(0, 7)
          .map((v) => [v]),
      )
      .sum(),
  );
  model.subjectTo(x.square().sum(1).le(1));
  return model;
}

function resolved() {
  const { model, displacement } = controlModel(600);
  displacement.set(1.15);
  const start = solve(model);
  displacement.set(1.17);
  return solve(model, { start });
}

const SOLVES = {
  "the default method": ["optimal", () => solve(chain())],
  "another penalty": ["optimal", () => solve(chain(), { penalty: "log", smoothing: 2 })],
  "no matrices": ["optimal", () => solve(grid(), { matrixFree: true })],
  "loops over several axes": ["optimal", () => solve(grid())],
  "a conflict": ["infeasible", () => solve(chain(1.9))],
  "a warm start": ["optimal", resolved],
};

afterEach(() => {
  vi.unstubAllGlobals();
});

it.each(Object.entries(SOLVES))("%s", (_, [status, run]) => {
  const outcome = () => {
    const result = run();
    return [result.status, result.iterations, result.x, result.duals];
  };
  const memories = [];
  const Memory = new Proxy(WebAssembly.Memory, {
    construct(target, [{ initial }]) {
      memories.push(new target({ initial, maximum: initial }));
      return memories.at(-1);
    },
  });
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Memory: { value: Memory } }));
  const compiled = outcome();
  expect(compiled[0]).toBe(status);
  expect(memories.length).toBeGreaterThanOrEqual(2);
  vi.stubGlobal("WebAssembly", undefined);
  expect(compiled).toEqual(outcome());
});
