// Which solves of a search are finished, and which may begin.
import type { Solution } from "@softwall/pipeline";
import type { Job } from "./job";

/** The solves of a search. A job depends only on its index and on solves before it, never on who runs it or when. */
export interface Plan {
  readonly title: string;
  readonly size: number;
  /** The solves that may begin at once. The first is solve 0. */
  readonly roots: Iterable<number>;
  /** The solves that wait for this one. */
  successors(index: number): readonly number[];
  job(index: number, solutions: readonly (Solution | undefined)[]): Job;
}

export class Agenda {
  readonly solutions: (Solution | undefined)[];
  done = 0;
  private readonly queue: number[];
  private next = 0;

  constructor(private readonly plan: Plan) {
    this.solutions = new Array(plan.size).fill(undefined);
    this.queue = Array.from(plan.roots);
  }

  /** How many solves could begin now. */
  get ready(): number {
    return this.queue.length - this.next;
  }

  /** Hands out up to `count` of the solves that are ready, the oldest first. */
  take(count: number): number[] {
    const taken = this.queue.slice(this.next, this.next + count);
    this.next += taken.length;
    return taken;
  }

  /** Takes back solves that were handed out and never finished. */
  restore(indices: readonly number[]): void {
    for (const index of indices.toReversed()) this.queue[--this.next] = index;
  }

  job(index: number): Job {
    return this.plan.job(index, this.solutions);
  }

  finish(index: number, solution: Solution): void {
    this.solutions[index] = solution;
    this.done++;
    this.queue.push(...this.plan.successors(index));
  }
}
