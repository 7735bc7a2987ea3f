// Runs a computation that pauses after each Newton step: straight through, or sharing the event loop.
import { now } from "./stopwatch";

/** A computation that pauses after each Newton step, so that its driver may let other work run. */
export type Steps<T> = Generator<void, T, void>;

/** An asynchronous run hands back the event loop this often, which is within one frame of a display. */
const SLICE_MILLISECONDS = 10;

/** A computation that is over already. Returning it, or another's steps, spares each step a level of delegation. */
// biome-ignore lint/correctness/useYield: it has no step to pause after.
export function* atOnce<T>(value: T): Steps<T> {
  return value;
}

export function drive<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** A timer would wait 4 ms in a browser, and a second in a tab that is hidden. A message does not wait. */
function nextTask(): Promise<unknown> {
  return new Promise((resume) => {
    if (typeof setImmediate === "function") return void setImmediate(resume);
    if (typeof MessageChannel === "undefined") return void setTimeout(resume);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(undefined);
  });
}

export async function driveAsync<T>(steps: Steps<T>): Promise<T> {
  for (let sliceEnd = now() + SLICE_MILLISECONDS; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (now() < sliceEnd) continue;
    await nextTask();
    sliceEnd = now() + SLICE_MILLISECONDS;
  }
}
