import { afterEach, expect, test, vi } from "vitest";
import { backwardError, dominant, gridEdges, seeded } from "./testing/matrices";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** Solves on a grid with a fresh copy of the package, which has yet to compile its module. */
async function freshSolver() {
  vi.resetModules();
  const { analyse } = await import("./index");
  return (side) => {
    const { matrix, negatives } = dominant(side * side, gridEdges([side, side]), seeded(side));
    const factor = analyse(matrix).createFactor();
    expect(factor.factor(matrix.values, matrix.size)).toBe(negatives);
    expect(backwardError(matrix, factor, seeded(0))).toBeLessThan(1e-14);
  };
}

function watch(name, refusal?) {
  const Original = WebAssembly[name];
  const calls = { made: 0, refused: 0 };
  const construct = (_target, parameters) => {
    if (refusal) {
      calls.refused++;
      throw refusal;
    }
    const made = new Original(...parameters);
    calls.made++;
    return made;
  };
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { [name]: { value: new Proxy(Original, { construct }) } }));
  return calls;
}

test("small matrices never touch WebAssembly, and a large one's analysis and factor share an instance", async () => {
  const solve = await freshSolver();
  const [modules, instances] = [watch("Module"), watch("Instance")];
  solve(9);
  expect(modules.made).toBe(0);
  solve(10);
  solve(11);
  expect([modules.made, instances.made]).toEqual([1, 2]);
});

test("the module loads without Node's Buffer", async () => {
  const solve = await freshSolver();
  const instances = watch("Instance");
  vi.stubGlobal("Buffer", undefined);
  solve(10);
  expect(instances.made).toBe(1);
});

test.each([
  ["Module", new WebAssembly.CompileError("forbidden by the content security policy")],
  ["Module", new RangeError("too large for the main thread")],
  ["Instance", new RangeError("out of address space")],
])("JavaScript takes over, and does not keep asking, when %s throws %s", async (name, refusal) => {
  const solve = await freshSolver();
  const calls = watch(name, refusal);
  solve(10);
  solve(11);
  expect(calls.refused).toBe(1);
});

test("a job that outgrows the 4 GB of an instance is handed back", async () => {
  vi.resetModules();
  const { inWebAssembly } = await import("./module");
  expect(inWebAssembly(({ exports }) => exports.reals(1000))).toBeGreaterThan(0);
  expect(inWebAssembly(({ exports }) => exports.reals(2 ** 29))).toBeUndefined();
});
