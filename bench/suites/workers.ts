// The rows for worker threads.
import { type Report, timeBeside } from "../support/figures";
import { benchmarkWorkers } from "../workers";

const LEAST_SPEED_UP = 1.6;

export async function measure(): Promise<Report> {
  const { work, inProcess, oneWorker, twoWorkers } = await benchmarkWorkers();
  return {
    rows: [
      timeBeside(`${work}, two workers`, twoWorkers, "one worker", oneWorker, 1 / LEAST_SPEED_UP),
      timeBeside(`${work}, one worker`, oneWorker, "no workers", inProcess),
    ],
  };
}
