// The workers that have lately replied to a search's calls.
import { RELEASE } from "@softwall/storage";
import type { Presence } from "./protocol";

/** A worker that has missed this many calls in a row is taken to be gone. */
const MISSED_CALLS = 6;

/** Time is counted in calls, so that a caller who blocks the event loop does not blame the workers for the silence. */
export class Roster {
  threads = 0;
  /** The calls since there last was a worker. */
  callsUnanswered = 0;
  hasEverHadWorker = false;
  /** The releases of the workers that refused. */
  readonly otherReleases = new Set<string>();
  private readonly workers = new Map<string, { readonly threads: number; missed: number }>();

  note({ worker, release, threads }: Presence): void {
    this.remove(worker);
    if (release !== RELEASE) this.otherReleases.add(release);
    else if (threads > 0) {
      this.workers.set(worker, { threads, missed: 0 });
      this.threads += threads;
      this.callsUnanswered = 0;
      this.hasEverHadWorker = true;
    }
  }

  countCall(): void {
    this.callsUnanswered++;
    for (const [worker, seen] of this.workers) if (++seen.missed > MISSED_CALLS) this.remove(worker);
  }

  private remove(worker: string): void {
    this.threads -= this.workers.get(worker)?.threads ?? 0;
    this.workers.delete(worker);
  }
}
