import { afterEach, expect, test, vi } from "vitest";
import { backwardError, dominant, gridEdges, saddle, seeded } from "./testing/matrices";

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

test("no job grows its memory, which would slow every typed array in the process", async () => {
  vi.resetModules();
  const { analyse, DenseMatrix } = await import("./index");
  const buffers = [];
  const Memory = class extends WebAssembly.Memory {
    constructor(limits) {
      super(limits);
      buffers.push(this.buffer);
    }
  };
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Memory: { value: Memory } }));
  for (const sides of [[5000], [40, 40], [10, 10, 10]]) {
    const half = sides.reduce((product, side) => product * side);
    const { matrix } = saddle(half, gridEdges(sides), 1e-8, seeded(0));
    const analysis = analyse(matrix);
    analysis.createFactor().factor(matrix.values, half);
    expect(analysis.createPivotedFactor().factor(matrix.values, half)).toBe(half);
  }
  const random = seeded(1);
  const longRows = Array.from({ length: 180_000 }, (_, k) => [k % 4000, 4000 + Math.floor(400 * random()), 1]);
  const underLongRows = dominant(4400, longRows, random).matrix;
  analyse(underLongRows).createFactor().factor(underLongRows.values, 4400);
  new DenseMatrix(30, 500, new Float64Array(15_000)).weightedGram(new Float64Array(30), new Float64Array(125_250));
  expect(buffers.length).toBeGreaterThanOrEqual(7);
  expect(buffers.filter((buffer) => buffer.byteLength === 0)).toEqual([]);
});

test("a job that outgrows the 4 GB of an instance is handed back", async () => {
  vi.resetModules();
  const { inWebAssembly } = await import("./module");
  expect(inWebAssembly(({ exports }) => exports.reals(1000), 0)).toBeGreaterThan(0);
  expect(inWebAssembly(({ exports }) => exports.reals(2 ** 29), 0)).toBeUndefined();
});
