// One search that takes seconds, on this thread and on one and two worker threads. It times the built package.
import { availableParallelism } from "node:os";
import benny from "benny";
import type * as Softwall from "softwall";

/** Seconds for the whole search, each the fastest of a few samples, the threads' start-up included. */
export interface WorkerFigures {
  readonly work: string;
  readonly cores: number;
  readonly inProcess: number;
  readonly oneWorker: number;
  readonly twoWorkers: number;
  /** How many times as fast two workers are as one. */
  readonly speedUp: number;
}

const CIRCLES = 20;
const STARTS = 512;
const SAMPLES = 2;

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

/** Run `pnpm build` first: from source, each thread would spend its first second compiling TypeScript. */
export async function benchmarkWorkers(): Promise<WorkerFigures> {
  const softwall: typeof Softwall = await import(new URL("../dist/lib/node.js", import.meta.url).href);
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
  return { work, cores: availableParallelism(), inProcess, oneWorker, twoWorkers, speedUp: oneWorker / twoWorkers };
}
