// Asynchronous solves, stopped searches, worker threads and the progress bar.
import { Model, multistart, solve, solveAsync, sweep } from "softwall";
import { describe, expect, it, onTestFinished, vi } from "vitest";

/** Rosenbrock's chain, which takes a Newton step or more for each variable. */
function chain(size = 30) {
  const model = new Model();
  const x = model.variable("x", { shape: [size], lower: -2, upper: 2, start: -1.2 });
  const goal = model.parameter("goal", 1);
  const [head, tail] = [x.slice([0], [size - 1]), x.slice([1], [size - 1])];
  model.minimize(tail.sub(head.square()).square().mul(100).add(head.sub(goal).square()).sum());
  model.subjectTo(
    "ball",
    x
      .square()
      .sum()
      .le(size / 2),
  );
  return { model, goal };
}

const bitsOf = (result) => ({ ...result.toJSON(), times: undefined });

/** Makes each reading of the clock a second later, so that every Newton step ends a slice on any machine. */
function hurryClock() {
  const began = process.uptime();
  const clock = vi.spyOn(process, "uptime").mockImplementation(() => began + clock.mock.calls.length);
  onTestFinished(() => clock.mockRestore());
}

/** Counts the turns of the event loop until the test ends. */
function countTurns() {
  const turns = { count: 0 };
  let pending = setImmediate(function turn() {
    turns.count++;
    pending = setImmediate(turn);
  });
  onTestFinished(() => clearImmediate(pending));
  return turns;
}

/** The worker threads that start during the test. */
function watchThreads() {
  const threads = [];
  const note = (thread) => threads.push(thread);
  process.on("worker", note);
  onTestFinished(() => void process.off("worker", note));
  return threads;
}

describe("solveAsync", () => {
  it("leaves the event loop free, and gives the bits of solve", async () => {
    const { model } = chain();
    const expected = solve(model);
    hurryClock();
    const turns = countTurns();
    expect(bitsOf(await solveAsync(model))).toEqual(bitsOf(expected));
    expect(turns.count).toBeGreaterThanOrEqual(expected.iterations - 1);
  });

  it("returns the best point so far when it is stopped", async () => {
    const { model } = chain();
    const stop = new AbortController();
    const feasible = [];
    const onIteration = ({ violation, objective }) => {
      if (violation <= 1e-6) feasible.push(objective);
      if (feasible.length === 5) stop.abort();
    };
    const result = await solveAsync(model, { signal: stop.signal, onIteration });
    expect(result).toMatchObject({ status: "feasible", reason: "aborted", objective: Math.min(...feasible) });
    expect(solve(model, { start: result }).status).toBe("optimal");
  });

  it("keeps concurrent solves of one model apart, each with the parameters of its call", async () => {
    const { model, goal } = chain();
    const at = (run) => (value) => {
      goal.set(value);
      return run(model);
    };
    const expected = [1, 0.5, -1].map(at(solve));
    hurryClock();
    const pending = [1, 0.5, -1].map(at(solveAsync));
    goal.set(7);
    model.subjectTo(model.variable("later").ge(1));
    expect((await Promise.all(pending)).map(bitsOf)).toEqual(expected.map(bitsOf));
  });

  it("rejects a bad option, and does not throw", async () => {
    await expect(solveAsync(chain().model, { signal: true })).rejects.toThrow("must be an AbortSignal");
  });
});

describe("a search on this thread", () => {
  it("leaves the event loop free, however short its solves", async () => {
    const { model, goal } = chain(2);
    hurryClock();
    const turns = countTurns();
    await sweep(model, goal, new Array(50).fill(1), { workers: 0, maxIterations: 0 });
    expect(turns.count).toBeGreaterThanOrEqual(49);
  });

  it("returns what it has when it is stopped", async () => {
    const { model, goal } = chain(4);
    const afterThree = () => {
      const stop = new AbortController();
      return { signal: stop.signal, onResult: ({ done }) => done === 3 && stop.abort() };
    };
    const { best, results } = await multistart(model, afterThree());
    expect([best.status, results.length]).toEqual(["optimal", 3]);
    const swept = await sweep(model, goal, [1, 2, 3, 4, 5], afterThree());
    expect(swept.map(({ reason }) => reason)).toEqual(["converged", "converged", "converged", "aborted", "aborted"]);
    expect(swept[4]).toMatchObject({ status: "unknown", objective: Number.NaN });
    expect(String(swept[4])).toContain("The sweep was stopped before it reached this value.");
  });

  it.each([
    [{ signal: AbortSignal.abort() }, "aborted"],
    [{ timeLimit: 0 }, "timeLimit"],
  ])("has a result even if it is stopped from the first, by %o", async (options, reason) => {
    const { best, results } = await multistart(chain().model, options);
    expect([best.reason, results.length]).toEqual([reason, 1]);
  });
});

describe("a search on worker threads", () => {
  it("gives the bits of this thread, and loses no result when a worker dies", async () => {
    const { model } = chain();
    const here = await multistart(model, { starts: 24, workers: 0 });
    const threads = watchThreads();
    const reported = [];
    const onResult = ({ index, done }) => {
      reported.push(index);
      if (done === 3) threads[0].terminate();
    };
    const there = await multistart(model, { starts: 24, workers: 2, onResult });
    expect(there.results.map(bitsOf)).toEqual(here.results.map(bitsOf));
    expect(reported.sort((a, b) => a - b)).toEqual(Array.from(here.results.keys()));
    // A third thread took the dead one's place, and none is left running.
    expect(threads.map(({ threadId }) => threadId)).toEqual([-1, -1, -1]);
  });

  it("stops a worker in the middle of a solve, at its best point", async () => {
    const { model, goal } = chain(5000);
    const stop = new AbortController();
    const threads = watchThreads();
    // The first solve is quick, since x = 0 solves it. The second would take thousands of steps.
    const onResult = () => setTimeout(() => stop.abort(), 100);
    const start = new Float64Array(5000);
    const results = await sweep(model, goal, [0, 1, 1], { workers: 1, start, signal: stop.signal, onResult });
    expect(results.map(({ reason }) => reason)).toEqual(["converged", "aborted", "aborted"]);
    expect(results[1].objective).toBeLessThanOrEqual(4999);
    expect(threads).toHaveLength(1);
  });
});

describe("the progress bar", () => {
  /** What a search of under a second writes to standard error. */
  async function drawn(isTTY, options) {
    const stderr = { isTTY, columns: 80, write: vi.fn() };
    const stream = vi.spyOn(process, "stderr", "get").mockReturnValue(stderr);
    const onResult = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
    await multistart(chain(2).model, { starts: 12, workers: 0, onResult, ...options }).finally(() =>
      stream.mockRestore(),
    );
    return stderr.write.mock.calls.map(([chunk]) => chunk).join("");
  }

  it("shows the count and the time left on a terminal, and leaves its modes alone", async () => {
    const text = await drawn(true, { progress: true });
    expect(text).toMatch(/multistart [█░]{30} 12\/12, 0 s left/);
    expect(text).not.toMatch(/\[\?\d+l/);
  });

  it("is not drawn into a file, nor by default over a callback's output", async () => {
    expect(await drawn(false, { progress: true })).toBe("");
    expect(await drawn(true, {})).toBe("");
  });
});
