// Searches on a real Redis, with workers that are killed and a Redis that restarts.
import { spawn as spawnProcess } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { ClusterWorker } from "@softwall/cluster";
import { serve, Threads } from "@softwall/search";
import { Queue } from "bullmq";
import { buildSync } from "esbuild";
import { Redis } from "ioredis";
import { complements, external, interpolant, Model, multistart, scan, sweep } from "softwall";
import { connectCluster } from "softwall/cluster";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { freePort, hasRedis, kill, printed, RedisServer } from "./testing/redis";
import { ROOT } from "./testing/scripts";

if (!hasRedis) process.stderr.write("Skipping the tests of the cluster, since redis-server is not installed.\n");

function ripples(size = 2) {
  const model = new Model();
  const x = model.variable("x", { shape: [size], lower: -3, upper: 3 });
  const shift = model.parameter("shift", 0.3);
  model.minimize(x.sub(shift).square().sub(x.mul(5).cos().mul(2)).sum());
  model.subjectTo(x.abs().sum().le(shift.add(2)));
  return { model, shift };
}

/** Rosenbrock's function in a chain, which takes thousands of steps from its usual start. */
function slowChain(size = 5000) {
  const model = new Model();
  const x = model.variable("x", { shape: [size], start: Array.from({ length: size }, (_, k) => (k % 2 ? 1 : -1.2)) });
  const [head, tail] = [x.slice(0, size - 1), x.slice(1)];
  model.minimize(tail.sub(head.square()).square().mul(100).add(head.sub(1).square()).sum());
  return model;
}

const bitsOf = (results) => results.map((result) => JSON.stringify({ ...result.toJSON(), times: undefined }));
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });

/** A Redis, and the means to put workers on it. All of it ends with the test. */
async function setUp(...flags) {
  const server = await RedisServer.create(...flags);
  const redis = new Redis(server.url, { maxRetriesPerRequest: null, retryStrategy: () => 50 }).on("error", () => {});
  const workers = [];
  onTestFinished(async () => {
    await Promise.all(workers.map((worker) => worker.close()));
    redis.disconnect();
    await server.remove();
  });

  /** A worker in this process. Its thread is this one, and reports each batch after `delay`. */
  async function addWorker({ delay = 0, deaths = 0, ...options } = {}) {
    const seen = { lines: [], models: 0, batches: 0, jobs: 0 };
    const spawn = (onReply, onDeath) => {
      const receive = serve((reply) => setTimeout(onReply, delay, reply));
      const post = (request) => {
        if (request.jobs && deaths-- > 0) return void setTimeout(onDeath, 0, new Error("out of memory"));
        if (request.data) seen.models++;
        if (request.jobs) [seen.batches, seen.jobs] = [seen.batches + 1, seen.jobs + request.jobs.length];
        receive(request);
      };
      return { post, terminate() {} };
    };
    const log = (line) => seen.lines.push(line);
    workers.push(await ClusterWorker.start(server.url, { threads: new Threads(spawn, 1), log, ...options }));
    return seen;
  }
  return { server, redis, addWorker, cluster: await connectCluster(server.url) };
}

/** `softwall worker` as a process with a real thread. Bundled, it starts in a fraction of the time. */
async function startCommand(url) {
  const folder = mkdtempSync(join(tmpdir(), "softwall-"));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  const [source, outfile] = [join(ROOT, "packages/softwall/src"), join(folder, "worker.cjs")];
  const define = { "import.meta.url": JSON.stringify(String(new URL(`file://${source}/node/`))) };
  const external = ["bullmq", "ioredis", "esbuild"];
  buildSync({
    entryPoints: [`${source}/worker-command.ts`],
    outfile,
    bundle: true,
    platform: "node",
    define,
    external,
  });
  const child = spawnProcess(process.execPath, [outfile, "worker", url, "--threads", "1"]);
  onTestFinished(() => kill(child).then(() => rmSync(folder, { recursive: true })));
  await printed(child, /ready on 127.0.0.1:\d+, with 1 thread/);
  return child;
}

/** A multistart during which `disturb` is called once. It must give each result once, with the bits of one thread. */
async function expectUndisturbed(cluster, disturb) {
  const { model } = ripples();
  const reported = [];
  let disturbance: unknown;
  const onResult = ({ index, done }) => {
    reported.push(index);
    if (done === 1) disturbance = disturb();
  };
  const { results } = await multistart(model, { starts: 60, cluster, onResult });
  await disturbance;
  expect(bitsOf(results)).toEqual(bitsOf((await multistart(model, { starts: 60, workers: 0 })).results));
  expect(reported.sort((a, b) => a - b)).toEqual([...results.keys()]);
}

describe.skipIf(!hasRedis)("a cluster", () => {
  it("gives the bits of one thread to searches that share it, and keeps no keys", async () => {
    const { redis, addWorker, cluster } = await setUp();
    const workers = [await addWorker(), await addWorker()];
    const [first, second] = [ripples(), ripples(3)];
    const values = Array.from({ length: 20 }, (_, k) => k / 10);
    const run = (options) =>
      Promise.all([
        multistart(first.model, { starts: 100, maxIterations: Infinity, ...options }).then(({ results }) => results),
        sweep(second.model, second.shift, values, { penalty: "log", tolerance: 1e-8, ...options }),
      ]);
    const [there, here] = [await run({ cluster }), await run({ workers: 0 })];
    expect(there.map(bitsOf)).toEqual(here.map(bitsOf));
    expect(there[1].map((result) => result.value(second.shift))).toEqual(values);
    expect(await redis.keys("*")).toEqual([]);

    const total = (key) => workers[0][key] + workers[1][key];
    expect(total("jobs")).toBe(120);
    expect(total("batches")).toBeLessThan(100);
    expect(total("models")).toBeLessThanOrEqual(4);
  });

  it("carries integers, pairs, tables, scans and trajectories", async () => {
    const { server, cluster } = await setUp();
    await startCommand(server.url);
    const model = new Model();
    const n = model.variable("n", { integer: true, lower: 0, upper: 3 });
    const u = model.variable("u", { shape: [2], lower: 0, upper: 2 });
    const x = model.trajectory("x", (state, _, input) => input.sub(state), { initial: 0, times: [0, 1, 2], inputs: u });
    const cost = interpolant([[0, 1, 2, 3]], [4, 1, 0, 2]);
    model.subjectTo(complements(u.at(0), u.at(1)));
    model.minimize(
      x
        .at(-1)
        .sub(1)
        .square()
        .add(cost(n))
        .add(scan((state) => state.cos(), u.at(0), 3).sum()),
    );
    const run = async (options) => bitsOf((await multistart(model, { starts: 2, ...options })).results);
    const here = await run({ workers: 0 });
    expect([await run({ cluster }), await run({ workers: 1 })]).toEqual([here, here]);
  });

  it("loses and doubles nothing when a worker is killed", async () => {
    const { server, redis, addWorker, cluster } = await setUp();
    const doomed = await startCommand(server.url);
    let heir: ReturnType<typeof addWorker>;
    await expectUndisturbed(cluster, async () => {
      await kill(doomed);
      heir = addWorker({ lockMilliseconds: 1000 });
    });
    expect((await heir).jobs).toBeGreaterThan(0);
    expect(await redis.keys("*")).toEqual([]);
  });

  it.each([
    ["empty", []],
    ["from its log", ["--appendonly", "yes"]],
  ])("loses and doubles nothing when Redis restarts %s", async (_, flags) => {
    const { server, redis, addWorker, cluster } = await setUp(...flags);
    const worker = await addWorker({ delay: 50, lockMilliseconds: 1000 });
    await expectUndisturbed(cluster, async () => {
      await server.kill();
      await sleep(500);
      await server.start();
    });
    expect(worker.lines.join("\n")).toMatch(/lost Redis.*\nfound Redis/);
    expect(worker.models).toBe(1);
    await eventually(async () => expect(await redis.keys("*")).toEqual([]));
  });

  it("tries a batch three times if threads die under it", async () => {
    const { addWorker, cluster } = await setUp();
    await addWorker({ deaths: 5 });
    const search = () => multistart(ripples().model, { starts: 1, cluster });
    await expect(search()).rejects.toThrow("A worker of the cluster failed: out of memory");
    expect((await search()).best.status).toBe("optimal");
  });

  it("keeps the lock of a solve that outlasts it", async () => {
    const { addWorker, cluster } = await setUp();
    const slow = { delay: 3000, lockMilliseconds: 1000 };
    const workers = [await addWorker(slow), await addWorker(slow)];
    await multistart(ripples().model, { starts: 1, cluster });
    expect(workers[0].jobs + workers[1].jobs).toBe(1);
  });

  it("stops in the middle of a solve, at a signal or at the time limit", async () => {
    const { redis, addWorker, cluster } = await setUp();
    const worker = await addWorker();
    const stop = new AbortController();
    const running = multistart(slowChain(), { starts: 9, cluster, signal: stop.signal });
    await eventually(() => expect(worker.jobs).toBe(1));
    stop.abort();
    const stopped = await running;
    const late = await multistart(slowChain(), { starts: 9, cluster, timeLimit: 1 });
    expect([stopped, late].map(({ results }) => results.map(({ reason }) => reason))).toEqual([
      ["aborted"],
      ["timeLimit"],
    ]);
    expect(stopped.best.iterations).toBeGreaterThan(0);
    expect(await redis.keys("*")).toEqual([]);
  });

  it("says that there is no worker, that it has another version, or that Redis has gone", async () => {
    const { server, redis } = await setUp();
    const cluster = await connectCluster(server.url, { patience: 2 });
    const search = () => multistart(ripples().model, { cluster });
    await expect(search()).rejects.toThrow(
      /^No worker has answered on Redis at 127.0.0.1:\d+ for 1 s. .* softwall worker URL/,
    );
    expect(await redis.keys("*")).toEqual([]);

    await expect(multistart(ripples().model, { cluster, timeLimit: 0.2 })).rejects.toThrow("No worker has answered");

    const stranger = redis.duplicate();
    await stranger.subscribe("softwall:calls:0");
    stranger.on("message", (_, call) => {
      const presence = { worker: "old", release: "0.0.1", threads: 8 };
      redis.publish(`softwall:${JSON.parse(call).search}:replies`, JSON.stringify(presence));
    });
    await expect(search()).rejects.toThrow("have version 0.0.1 of softwall, and are refused");
    stranger.disconnect();

    await server.kill();
    await expect(search()).rejects.toThrow(/^Redis at 127.0.0.1:\d+ has not answered for 1 s/);
  });

  it("fails the searches that it is closed under, and refuses functions", async () => {
    const { redis, cluster } = await setUp();
    const { model } = ripples();
    await expect(multistart(model, { cluster, penalty: (t) => t })).rejects.toThrow(
      "A penalty function cannot be sent",
    );
    const own = ripples().model;
    own.minimize(external(([v]) => v, { name: "drag" })(own.getVariable("x")));
    await expect(multistart(own, { cluster })).rejects.toThrow('The external function "drag" cannot be sent');
    const failed = expect(multistart(model, { cluster })).rejects.toThrow("The cluster was closed");
    await eventually(async () => expect(await redis.dbsize()).toBeGreaterThan(0));
    await cluster.close();
    await failed;
    expect(await redis.keys("*")).toEqual([]);
    await expect(multistart(model, { cluster })).rejects.toThrow("The cluster was closed");
  });

  it("has workers that refuse what is not sound data, and clear up after a search that died", async () => {
    const { redis, addWorker, cluster } = await setUp();
    const worker = await addWorker({ leaseMilliseconds: 1000 });
    const call = (message) => redis.publish("softwall:calls:0", JSON.stringify(message));
    const { version } = await import("../package.json");
    const model = '{"format":"softwall-model","version":1,"variables":[],"parameters":[],"nodes":[{"op":"eval"}]}';
    await redis.set(
      "softwall:dead:brief",
      JSON.stringify({ release: version, options: {}, model, deadline: "Infinity" }),
    );
    const queue = new Queue("dead", { connection: redis, prefix: "softwall" });
    await queue.add("solve", []);
    await queue.close();
    await call("not a call");
    await call({ search: "newer", release: "99.0.0", state: "running" });
    await call({ search: "dead", release: version, state: "running" });
    await eventually(() => expect(worker.lines.at(-1)).toBe("search dead: fell silent, after 0 solves here"));
    expect(worker.lines).toContain(`refusing searches of version 99.0.0, since this is ${version}`);
    expect(worker.lines.join()).toContain('nodes[0].op is the unknown operation "eval"');
    expect(await redis.keys("*")).toEqual([]);
    expect((await multistart(ripples().model, { starts: 2, cluster })).best.status).toBe("optimal");
  });

  it("takes a password, and never shows one", async () => {
    const server = await RedisServer.create("--requirepass", "s3/cret");
    onTestFinished(() => server.remove());
    const at = (password, port = server.port) => `redis://:${password}@127.0.0.1:${port}`;
    expect(inspect(await connectCluster(at("s3%2Fcret")), { depth: 9 })).not.toContain("cret");
    for (const [url, cause] of [
      [at("wrong-cret"), "refused the user or the password"],
      [server.url, "refused the user or the password"],
      [at("s3%2Fcret", await freePort()), "Cannot reach Redis at 127.0.0.1"],
      [at("s3/cret"), "Encode a user or a password"],
      ["cret@127.0.0.1", "is not a URL"],
    ]) {
      const error = await connectCluster(url).catch((thrown) => thrown);
      expect(error.message).toContain(cause);
      expect(inspect(error, { depth: 9 })).not.toContain("cret");
    }
  });
});
