// A search on a pool that is simulated, so that its threads can be made to die.
import { Model } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { runJobs } from "./job";
import { multistartOn } from "./multistart";
import { sweepOn } from "./sweep";

function ripples() {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: -3, upper: 3 });
  const shift = model.parameter("shift", 0.3);
  model.minimize(x.sub(shift).square().sub(x.mul(5).cos().mul(2)).sum());
  model.subjectTo(x.abs().sum().le(shift.add(2)));
  return { model, shift };
}

/** A pool whose threads are this one, behind copies, and answer out of order. `dies` picks the calls that fail. */
function fakeHost(dies = (_call: number) => false) {
  const log = { calls: 0, solved: 0, closed: 0 };
  const openPool = async (brief, size) => ({
    size,
    async run(jobs) {
      const call = log.calls++;
      await new Promise((resume) => setTimeout(resume, (7 * call) % 5));
      if (dies(call)) throw new Error("died");
      log.solved += jobs.length;
      return structuredClone(runJobs(structuredClone(brief), structuredClone(jobs), undefined));
    },
    abort() {},
    close: async () => void log.closed++,
  });
  return { host: { openPool }, log };
}

const bitsOf = (results) => results.map((result) => ({ ...result.toJSON(), times: undefined }));

describe("a search on a pool", () => {
  const { model, shift } = ripples();
  const values = Array.from({ length: 30 }, (_, k) => k / 10);

  it.each([1, 2, 5])(
    "gives the same bits on %i threads, each job in a fresh workspace, as on none",
    async (workers) => {
      const { host, log } = fakeHost();
      expect(bitsOf(await sweepOn(host, model, shift, values, { workers }))).toEqual(
        bitsOf(await sweepOn({}, model, shift, values, {})),
      );
      expect(bitsOf((await multistartOn(host, model, { starts: 20, workers })).results)).toEqual(
        bitsOf((await multistartOn({}, model, { starts: 20 })).results),
      );
      expect(log).toMatchObject({ solved: 50, closed: 2 });
    },
  );

  it("gives the same bits where a parameter's value decides whether a kink is there", async () => {
    const lasso = new Model();
    const x = lasso.variable("x", { shape: [3], lower: -5, upper: 5 });
    const weight = lasso.parameter("weight", 1);
    lasso.minimize(x.sub([1, -2, 0.2]).square().sum().add(x.abs().sum().mul(weight)));
    const weights = [0, 1, 0, -1, 2, 0, 0.5, -0.5];
    const run = async (host) => bitsOf(await sweepOn(host, lasso, weight, weights, { workers: 2 }));
    expect(await run({})).toEqual(await run(fakeHost().host));
  });

  it("repeats only the jobs of a thread that died", async () => {
    const { host, log } = fakeHost((call) => call === 1 || call === 4);
    const results = await sweepOn(host, model, shift, values, { workers: 2 });
    expect(bitsOf(results)).toEqual(bitsOf(await sweepOn({}, model, shift, values, {})));
    expect(log.solved).toBe(30);
  });

  it("finishes on this thread when every thread dies", async () => {
    const { host, log } = fakeHost((call) => call > 0);
    const { results } = await multistartOn(host, model, { starts: 20, workers: 2 });
    expect(bitsOf(results)).toEqual(bitsOf((await multistartOn({}, model, { starts: 20 })).results));
    expect(log.calls).toBeLessThanOrEqual(6);
  });

  it.each([{ onIteration() {} }, { penalty: (t) => t.log1p() }, { workers: 0 }])(
    "opens no pool with %o",
    async (options) => {
      const { host, log } = fakeHost();
      await multistartOn(host, model, { starts: 3, workers: 2, ...options });
      expect(log.closed).toBe(0);
    },
  );

  it.each([0, 2])("passes on what a callback throws, with %i threads", async (workers) => {
    const { host, log } = fakeHost();
    let calls = 0;
    const onResult = () => {
      calls++;
      throw new Error("enough");
    };
    await expect(multistartOn(host, model, { workers, onResult })).rejects.toThrow("enough");
    expect([calls, log.closed]).toEqual([1, Math.sign(workers)]);
  });

  it("turns to a pool and draws a bar by itself once the work is seen to be long", async () => {
    const { host, log } = fakeHost();
    const bar = { counts: [], closed: 0 };
    const lent = {
      openPool: (brief) => host.openPool(brief, 2),
      openBar: async () => ({ update: (done) => bar.counts.push(done), close: () => bar.closed++ }),
    };
    // Each solve on this thread is made to last a tenth of a second.
    const onResult = () => log.calls === 0 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    const { results } = await multistartOn(lent, model, { onResult, progress: true });
    expect(log.solved).toBeGreaterThan(32);
    expect(bitsOf(results)).toEqual(bitsOf((await multistartOn({}, model, {})).results));
    expect([bar.counts.at(-1), bar.closed]).toEqual([64, 1]);
  });
});
