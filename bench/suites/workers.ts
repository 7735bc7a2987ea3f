// One search that takes seconds, on this thread and on one and two worker threads. It times the built package.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import benny from "benny";
import type * as Softwall from "softwall";
import { ROOT } from "../isolate";
import { CIRCLES, packing } from "../models/packing";
import { type Report, timeBeside } from "../support/figures";

const STARTS = 1024;
const SAMPLES = 2;
const LEAST_SPEED_UP = 1.6;

export async function measure(): Promise<Report> {
  const softwall: typeof Softwall = await import(pathToFileURL(join(ROOT, "dist/lib/node.js")).href);
  const model = packing(softwall);
  const radii = new Set<number>();
  const search = (workers: number) => async (): Promise<void> => {
    radii.add((await softwall.multistart(model, { starts: STARTS, workers, progress: false })).best.objective);
  };
  const work = `Multistart, ${STARTS} starts of packing ${CIRCLES} circles`;
  const cases = [0, 1, 2].map((workers) =>
    benny.add(`${workers} workers`, search(workers), { minSamples: SAMPLES, maxTime: 0 }),
  );
  const { results } = await benny.suite(work, ...cases);
  if (radii.size !== 1) throw new Error("The best packing depends on the number of workers.");
  const [inProcess, oneWorker, twoWorkers] = results.map(({ details }) => details.min);
  return {
    rows: [
      timeBeside(`${work}, two workers`, twoWorkers, "one worker", oneWorker, 1 / LEAST_SPEED_UP),
      timeBeside(`${work}, one worker`, oneWorker, "no workers", inProcess),
    ],
  };
}
