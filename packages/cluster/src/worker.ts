// A machine's side of the cluster: it joins each search that calls, and leaves it when it ends or falls silent.

import { randomUUID } from "node:crypto";
import { counted } from "@softwall/model";
import type { Threads } from "@softwall/search";
import { RELEASE } from "@softwall/storage";
import type { Redis } from "ioredis";
import { readAddress } from "./address";
import { Assignment, LOCK_MILLISECONDS, type Workplace } from "./assignment";
import { type Call, calls, LEASE_MILLISECONDS, replies } from "./protocol";
import { atMost, disconnect, ignore, openLink, refusal } from "./redis";

const TICK_MILLISECONDS = 500;

export interface WorkerOptions {
  /** At most `threads.most` batches run at once. */
  readonly threads: Threads;
  log(line: string): void;
  readonly lockMilliseconds?: number;
  readonly leaseMilliseconds?: number;
}

export class ClusterWorker {
  private readonly id = randomUUID();
  private readonly assignments = new Map<string, Assignment>();
  /** Each other release is logged once, though its searches call again and again. */
  private readonly refused = new Set<string>();
  private readonly timer: NodeJS.Timeout;
  private isClosing = false;

  private constructor(
    private readonly place: Workplace,
    private readonly subscriber: Redis,
    private readonly lease: number,
  ) {
    this.timer = setInterval(() => this.tick(), TICK_MILLISECONDS);
  }

  /** It rejects if Redis cannot be reached now. Later outages are waited out. */
  static async start(url: string, options: WorkerOptions): Promise<ClusterWorker> {
    const { threads, log, lockMilliseconds = LOCK_MILLISECONDS, leaseMilliseconds = LEASE_MILLISECONDS } = options;
    const link = await openLink(readAddress(url));
    const [redis, subscriber] = [link.connect(), link.connect()];
    const worker = new ClusterWorker({ link, redis, threads, lockMilliseconds, log }, subscriber, leaseMilliseconds);
    try {
      await calls(link).listen(subscriber, (call) => worker.hear(call));
    } catch (error) {
      await worker.close();
      throw refusal(error as Error);
    }
    log(`ready on ${link.name}, with ${counted(threads.most, "thread")}`);
    worker.logOutages();
    return worker;
  }

  /** Finishes the batches under way, and disconnects. */
  async close(): Promise<void> {
    const { redis, threads } = this.place;
    this.isClosing = true;
    clearInterval(this.timer);
    const finished = Promise.all(Array.from(this.assignments.values(), (assignment) => assignment.finish()));
    await (redis.status === "ready" ? finished : atMost(TICK_MILLISECONDS, finished));
    await atMost(
      TICK_MILLISECONDS,
      Promise.all(Array.from(this.assignments.keys(), (search) => this.reply(search, 0))),
    );
    for (const connection of [redis, this.subscriber]) disconnect(connection);
    await threads.trim();
  }

  private hear({ search, release, state }: Call): void {
    const { threads, log } = this.place;
    if (release !== RELEASE) {
      if (!this.refused.has(release)) log(`refusing searches of version ${release}, since this is ${RELEASE}`);
      this.refused.add(release);
      return void this.reply(search, 0);
    }
    if (state === "running" && !this.isClosing && !this.assignments.has(search)) {
      this.assignments.set(search, new Assignment(this.place, search));
      log(`search ${search}: joined`);
    }
    const assignment = this.assignments.get(search);
    if (!assignment) return;
    if (state === "ended") return void this.leave(assignment, "ended");
    if (state === "stopped") assignment.stop();
    assignment.silence = 0;
    this.reply(search, threads.most);
  }

  private reply(search: string, threads: number): Promise<unknown> {
    return replies(search).send(this.place.redis, { worker: this.id, release: RELEASE, threads }).catch(ignore);
  }

  private async leave(assignment: Assignment, how: string): Promise<void> {
    const { search, solves } = assignment;
    this.assignments.delete(search);
    await assignment.leave();
    this.place.log(`search ${search}: ${how}, after ${solves} solves here`);
    await this.reply(search, 0);
  }

  /** A search cannot call during an outage, so that time does not count against it. */
  private tick(): void {
    if (this.subscriber.status !== "ready") return;
    for (const assignment of this.assignments.values()) {
      assignment.silence += TICK_MILLISECONDS;
      if (assignment.silence > this.lease) this.leave(assignment, "fell silent");
    }
  }

  private logOutages(): void {
    const { link, log } = this.place;
    this.subscriber.once("reconnecting", () => {
      log(`lost Redis at ${link.name}, and waiting for it`);
      this.subscriber.once("ready", () => {
        log(`found Redis at ${link.name} again`);
        this.logOutages();
      });
    });
  }
}
