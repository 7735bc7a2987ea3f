// The batches that a search has given to BullMQ and not yet had back. Each is answered once, however often it is run.
import type { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import { erase, openQueue, PREFIX } from "./protocol";
import { ignore, isRefusal, type Link, refusal } from "./redis";

/** A batch whose thread dies, as for want of memory, may do better on another machine. */
const JOB_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: true };

/** BullMQ takes a read that blocks for longer than this to be stuck, and connects again. */
const BLOCK_MILLISECONDS = 2000;

interface Pending {
  readonly data: unknown;
  readonly resolve: (answers: unknown) => void;
  readonly reject: (error: Error) => void;
  /** Whether the last audit did not find it in the queue. */
  wasMissing: boolean;
}

export class Batches {
  private readonly queue: Queue<unknown>;
  private readonly events: QueueEvents;
  private readonly pending = new Map<string, Pending>();
  private count = 0;
  private lastEvent = "0-0";

  constructor(
    link: Link,
    private readonly redis: Redis,
    search: string,
  ) {
    this.queue = openQueue(link, redis, search);
    const options = {
      connection: redis,
      prefix: PREFIX,
      lastEventId: this.lastEvent,
      blockingTimeout: BLOCK_MILLISECONDS,
    };
    this.events = new link.bullmq.QueueEvents(search, options).on("error", ignore);
    this.events.on("completed", ({ jobId, returnvalue }, event) => {
      this.lastEvent = event;
      this.take(jobId)?.resolve(returnvalue);
    });
    this.events.on("failed", ({ jobId, failedReason }) => {
      this.take(jobId)?.reject(new Error(`A worker of the cluster failed: ${failedReason}`));
    });
  }

  /** What a worker returns for `data`. */
  run(data: unknown): Promise<unknown> {
    const id = `batch-${this.count++}`;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { data, resolve, reject, wasMissing: false });
      this.add(id, data);
    });
  }

  /**
   * BullMQ cannot retry what Redis forgot in a restart, so such batches are added again. One may also be missing because
   * its answer is on the way, so it must be missed twice. The answers that have been read are dropped from Redis.
   */
  async audit(): Promise<void> {
    const batches = [...this.pending];
    const present = new Set(await this.queue.getRanges(["waiting", "active", "delayed"]));
    for (const [id, batch] of batches) {
      const isMissing = this.pending.has(id) && !present.has(id);
      if (isMissing && batch.wasMissing) this.add(id, batch.data);
      batch.wasMissing = isMissing && !batch.wasMissing;
    }
    await this.redis.xtrim(this.queue.keys.events, "MINID", this.lastEvent);
  }

  /** Stops waiting: each batch fails with `error`, or without one has no answers. */
  abandon(error?: Error): void {
    for (const { resolve, reject } of this.pending.values()) {
      if (error) reject(error);
      else resolve([]);
    }
    this.pending.clear();
  }

  erase(): Promise<void> {
    return erase(this.queue, this.redis);
  }

  async close(): Promise<void> {
    await Promise.all([this.events.close(), this.queue.close()]);
  }

  private add(jobId: string, data: unknown): void {
    this.queue.add("solve", data, { ...JOB_OPTIONS, jobId }).catch((error) => {
      // The audit mends what an outage lost. A refusal, as from a Redis that is full, would only be repeated.
      if (isRefusal(error)) this.take(jobId)?.reject(refusal(error));
    });
  }

  private take(id: string): Pending | undefined {
    const batch = this.pending.get(id);
    this.pending.delete(id);
    return batch;
  }
}
