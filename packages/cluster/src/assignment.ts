// A worker's part in one search: a BullMQ worker on the search's queue, which hands each batch to this machine's threads.
import { setTimeout as sleep } from "node:timers/promises";
import { type Answer, type Brief, type Job, ThreadDeath, type Threads } from "@softwall/search";
import type { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { answerBatch, type Batch, jobBatch, readBrief } from "./messages";
import { briefKey, erase, openQueue, PREFIX } from "./protocol";
import { atMost, clockLead, ignore, type Link, RETRY_MILLISECONDS } from "./redis";

/**
 * The solves run on other threads, so this one is always free to renew a lock, and locks can be short. A dead worker's
 * batches are given out again when theirs expire.
 */
export const LOCK_MILLISECONDS = 4000;

/** A batch that has been on this many workers as they died may be what kills them. */
const MOST_STALLS = 5;

/** How long leaving may wait for Redis. */
const LEAVE_MILLISECONDS = 2000;

/** What all the assignments of a worker share. */
export interface Workplace {
  readonly link: Link;
  readonly redis: Redis;
  readonly threads: Threads;
  readonly lockMilliseconds: number;
  log(line: string): void;
}

interface Loaded {
  readonly brief: Brief;
  readonly jobs: Batch<Job>;
  readonly answers: Batch<Answer>;
}

export class Assignment {
  solves = 0;
  /** The time since the search last called, counted in ticks of the worker's clock. */
  silence = 0;
  private readonly worker: Worker;
  private loading: Promise<Loaded> | undefined;
  private brief: Brief | undefined;
  private isStopped = false;

  constructor(
    private readonly place: Workplace,
    readonly search: string,
  ) {
    const { link, redis, threads, lockMilliseconds } = place;
    this.worker = new link.bullmq.Worker(search, ({ data }) => this.process(data), {
      connection: redis,
      prefix: PREFIX,
      concurrency: threads.most,
      lockDuration: lockMilliseconds,
      stalledInterval: lockMilliseconds / 4,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: RETRY_MILLISECONDS,
      drainDelay: 1,
    });
    // These are outages, and batches that Redis forgot in one. The search makes up for both.
    this.worker.on("error", ignore);
    this.worker.on("failed", (_, { message }) => place.log(`search ${search}: ${message}`));
  }

  /** Makes the solves under way return their best points. */
  stop(): void {
    this.isStopped = true;
    if (this.brief) this.place.threads.stop(this.brief);
  }

  /** Takes no more batches, and reports those under way when they finish. */
  finish(): Promise<void> {
    return this.worker.close();
  }

  /** Leaves a search that is over. Its keys are erased here too, since its own process may have died. */
  async leave(): Promise<void> {
    const { link, redis, threads } = this.place;
    const closing = this.worker.close(true);
    this.stop();
    if (this.brief) threads.forget(this.brief);
    await atMost(LEAVE_MILLISECONDS, closing);
    const queue = openQueue(link, redis, this.search);
    await atMost(
      LEAVE_MILLISECONDS,
      erase(queue, redis).finally(() => queue.close()),
    );
  }

  private async process(data: unknown): Promise<unknown> {
    try {
      this.loading ??= this.load();
      const { brief, jobs, answers } = await this.loading;
      if (this.isStopped) return [];
      const found = await this.place.threads.run(brief, jobs.read(data));
      this.solves += found.length;
      return answers.write(found);
    } catch (error) {
      const { message } = error as Error;
      // Anything else would fail in the same way again.
      throw error instanceof ThreadDeath ? error : new this.place.link.bullmq.UnrecoverableError(message);
    }
  }

  /** The model is fetched once. If Redis has just restarted without it, the search soon stores it again. */
  private async load(): Promise<Loaded> {
    const { redis } = this.place;
    const lead = await clockLead(redis);
    let source = await redis.get(briefKey(this.search));
    while (source === null) {
      if (this.worker.closing) throw new Error("The search ended before its model arrived.");
      await sleep(RETRY_MILLISECONDS);
      source = await redis.get(briefKey(this.search));
    }
    const sent = readBrief(source);
    this.brief = { ...sent, deadline: sent.deadline - lead };
    return { brief: this.brief, jobs: jobBatch(sent.data), answers: answerBatch(sent.data) };
  }
}
