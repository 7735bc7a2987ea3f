// A search on one and on two worker processes, and what the queue costs. It times the built package, on a local Redis.
import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BATCH_MILLISECONDS } from "@softwall/cluster";
import { Redis } from "ioredis";
import type * as Softwall from "softwall";
import type * as Clusters from "softwall/cluster";
import { hasRedis, kill, printed, RedisServer } from "../../tests/testing/redis";
import { ROOT } from "../isolate";
import { CIRCLES, packing } from "../models/packing";
import { count, digits, duration, type Report, type Row, timeBeside } from "../support/figures";

const SECONDS_ON_ONE = 10;
const MOST_FOR_TWO = 0.65;
/** Enough to bring a worker's code up to speed. */
const WARM_UP_STARTS = 256;
const LONE_JOBS = 2000;

interface Bench {
  readonly softwall: typeof Softwall;
  readonly cluster: Clusters.Cluster;
  readonly redis: Redis;
  addWorker(): Promise<void>;
}

/** Seconds on the clock, and of processor time in Redis and in this process. */
type Cost = Record<"wall" | "redis" | "caller", number>;

async function costOf({ redis }: Bench, work: () => Promise<unknown>): Promise<Cost> {
  const read = async (): Promise<Cost> => {
    const used = Array.from((await redis.info("cpu")).matchAll(/^used_cpu_(?:sys|user):(\S+)/gm), ([, time]) => +time);
    const { user, system } = process.cpuUsage();
    return { wall: performance.now() / 1e3, redis: used[0] + used[1], caller: (user + system) / 1e6 };
  };
  const before = await read();
  await work();
  const after = await read();
  return { wall: after.wall - before.wall, redis: after.redis - before.redis, caller: after.caller - before.caller };
}

async function speedUp(bench: Bench): Promise<Row[]> {
  const { softwall, cluster } = bench;
  const model = packing(softwall);
  const radii: number[] = [];
  const search = (starts: number): Promise<Cost> =>
    costOf(bench, async () =>
      radii.push((await softwall.multistart(model, { starts, cluster, progress: false })).best.objective),
    );
  await search(WARM_UP_STARTS);
  const starts = Math.round((WARM_UP_STARTS * SECONDS_ON_ONE) / (await search(WARM_UP_STARTS)).wall);
  const one = await search(starts);
  await bench.addWorker();
  await search(2 * WARM_UP_STARTS);
  const two = await search(starts);
  if (radii.at(-1) !== radii.at(-3)) throw new Error("The best packing depends on the number of workers.");
  const work = `Multistart, ${count(starts)} starts of packing ${CIRCLES} circles`;
  return [
    timeBeside(`${work}, two worker processes`, two.wall, "one", one.wall, MOST_FOR_TWO),
    { work: "Threads that the calling process can feed in that search", ours: digits(one.wall / two.caller) },
  ];
}

/** In one chain each solve waits for the last, so each is a job of the queue by itself. */
async function queueCost(bench: Bench): Promise<Row[]> {
  const { softwall, cluster } = bench;
  const model = new softwall.Model();
  const goal = model.parameter("goal", 0);
  model.minimize(model.variable("x").sub(goal).square());
  const goals = Array.from({ length: LONE_JOBS }, (_, k) => k);
  const chain = () => softwall.sweep(model, goal, goals, { chainLength: Infinity, cluster, progress: false });
  await chain();
  const { wall, redis } = await costOf(bench, chain);
  const threads = BATCH_MILLISECONDS / 1e3 / (redis / LONE_JOBS);
  return [
    { work: "A job of one trivial solve, there and back", ours: duration(wall / LONE_JOBS) },
    { work: "Redis's processor time for that job", ours: duration(redis / LONE_JOBS) },
    { work: `Threads that one Redis can feed, with jobs of ${BATCH_MILLISECONDS} ms`, ours: digits(threads) },
  ];
}

export async function measure(): Promise<Report> {
  if (!hasRedis) {
    console.log("Skipped, since redis-server is not installed.");
    return { rows: [] };
  }
  const built = (name: string) => import(pathToFileURL(join(ROOT, "dist/lib", name)).href);
  const [softwall, { connectCluster }]: [typeof Softwall, typeof Clusters] = await Promise.all([
    built("node.js"),
    built("cluster.js"),
  ]);
  const server = await RedisServer.create();
  const redis = new Redis(server.url);
  const workers: ChildProcess[] = [];
  const addWorker = (): Promise<void> => {
    workers.push(spawn(process.execPath, [join(ROOT, "dist/cli.js"), "worker", server.url, "--threads", "1"]));
    return printed(workers[workers.length - 1], /ready on/);
  };
  try {
    const bench = { softwall, cluster: await connectCluster(server.url), redis, addWorker };
    await addWorker();
    const queue = await queueCost(bench);
    return { rows: [...(await speedUp(bench)), ...queue] };
  } finally {
    redis.disconnect();
    await Promise.all(workers.map((worker) => kill(worker)));
    await server.remove();
  }
}
