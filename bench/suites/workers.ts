// One search that takes seconds, on this thread and on one and two worker threads. It times the built package.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import benny from "benny";
import type * as Softwall from "softwall";
import { ROOT } from "../isolate";
import { type Report, timeBeside } from "../support/figures";

const CIRCLES = 20;
const STARTS = 1024;
const SAMPLES = 2;
const LEAST_SPEED_UP = 1.6;

/** The largest equal circles that fit in the unit square. */
function packing({ Model }: typeof Softwall): Softwall.Model {
  const model = new Model();
  const centres = model.variable("centres", { shape: [CIRCLES, 2], lower: 0, upper: 1, start: 0.5 });
  const radius = model.variable("radius", { lower: 0, upper: 0.5 });
  const pairs = Array.from({ length: CIRCLES }, (_, i) => Array.from({ length: i }, (_, j) => [i, j])).flat();
  const [first, second] = [0, 1].map((side) => centres.gather(pairs.map((pair) => pair[side])));
  model.maximize(radius);
  model.subjectTo("apart", first.sub(second).square().sum(1).ge(radius.square().mul(4)));
  model.subjectTo("inside", centres.between(radius, radius.neg().add(1)));
  return model;
}

/** From source, each thread would spend its first second compiling TypeScript. */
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
