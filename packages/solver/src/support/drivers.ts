// Runs a computation that pauses after each Newton step: straight through, or sharing the event loop.
import { now } from "./stopwatch";

/** A computation that pauses after each Newton step, so that its driver may let other work run. */
export type Steps<T> = Generator<void, T, void>;

/** An asynchronous run hands back the event loop this often, which is within one frame of a display. */
const SLICE_MILLISECONDS = 10;

export function drive<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export async function driveAsync<T>(steps: Steps<T>): Promise<T> {
  for (let sliceEnd = now() + SLICE_MILLISECONDS; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (now() < sliceEnd) continue;
    // A timer waits a millisecond or more, so take the immediate queue where there is one.
    await new Promise<void>((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
    sliceEnd = now() + SLICE_MILLISECONDS;
  }
}
