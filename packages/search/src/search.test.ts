// A search on a pool that is simulated, so that its threads can be made to die.
import { Model } from "@softwall/model";
import { describe, expect, it } from "vitest";
import { multistartOn } from "./multistart";
import { serve } from "./serve";
import { solveAsyncOn } from "./single";
import { sweepOn } from "./sweep";
import { Threads, threadPool } from "./threads";

function ripples() {
  const model = new Model();
  const x = model.variable("x", { shape: [2], lower: -3, upper: 3 });
  const shift = model.parameter("shift", 0.3);
  model.minimize(x.sub(shift).square().sub(x.mul(5).cos().mul(2)).sum());
  model.subjectTo(x.abs().sum().le(shift.add(2)));
  return { model, shift };
}

/** Threads that are this one, behind copies, and answer out of order. `dies` picks the batches that kill their thread. */
function fakeHost(dies = (_call: number) => false) {
  const log = { calls: 0, solved: 0, closed: 0, spawned: 0, models: 0, failures: 0 };
  const spawn = (onReply, onDeath) => {
    log.spawned++;
    const receive = serve((reply) => {
      log.solved += reply.answers?.length;
      setTimeout(() => onReply(structuredClone(reply)), (7 * log.solved) % 5);
    });
    const post = (request) => {
      if (request.data) log.models++;
      if (request.kind === "run" && dies(log.calls++)) setTimeout(() => onDeath(new Error("died")));
      else receive(structuredClone(request));
    };
    return { post, terminate() {} };
  };
  const threads = new Threads(spawn);
  const openPool = async (brief, size = 2) => {
    const pool = threadPool(threads, brief, { size, kept: 1, onFailure: () => log.failures++ });
    const { close } = pool;
    return Object.assign(pool, { close: () => close().then(() => void log.closed++) });
  };
  return { host: { openPool }, log };
}

const bitsOf = (results) => results.map((result) => ({ ...result.toJSON(), times: undefined }));

describe("a search on a pool", () => {
  const { model, shift } = ripples();
  const values = Array.from({ length: 30 }, (_, k) => k / 10);

  it.each([1, 2, 5])("gives the same bits on %i threads, as on none", async (workers) => {
    const { host, log } = fakeHost();
    expect(bitsOf(await sweepOn(host, model, shift, values, { workers }))).toEqual(
      bitsOf(await sweepOn({}, model, shift, values, {})),
    );
    expect(bitsOf((await multistartOn(host, model, { starts: 20, workers })).results)).toEqual(
      bitsOf((await multistartOn({}, model, { starts: 20 })).results),
    );
    expect(log).toMatchObject({ solved: 50, closed: 2 });
  });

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
    expect(log.failures).toBe(1);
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

describe("on a page", () => {
  const { model, shift } = ripples();

  it("brief work goes to one worker, which keeps the model from solve to solve", async () => {
    const { host, log } = fakeHost();
    const page = { ...host, drawsPage: true };
    for (const value of [0.3, 1]) {
      shift.set(value);
      model.getVariable("x").setBounds({ lower: value / 2 });
      expect(bitsOf([await solveAsyncOn(page, model, {})])).toEqual(bitsOf([await solveAsyncOn({}, model, {})]));
    }
    await multistartOn(page, model, { starts: 3 });
    expect(log).toMatchObject({ solved: 5, spawned: 1, models: 1 });
  });

  it.each([{ workers: 0 }, { onIteration() {} }])("a solve with %o stays on the calling thread", async (options) => {
    const { host, log } = fakeHost();
    expect((await solveAsyncOn({ ...host, drawsPage: true }, model, options)).status).toBe("optimal");
    expect(log.spawned).toBe(0);
  });
});
