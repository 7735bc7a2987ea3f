// A search's side of the cluster: a pool whose workers are on other machines.
import { randomUUID } from "node:crypto";
import { type Answer, type Brief, epochTime, type Job, type Pool } from "@softwall/search";
import { RELEASE } from "@softwall/storage";
import type { Redis } from "ioredis";
import { Batches } from "./batches";
import { answerBatch, type Batch, briefWriter, jobBatch } from "./messages";
import { briefKey, CALL_MILLISECONDS, type Call, calls, LEASE_MILLISECONDS, replies } from "./protocol";
import { atMost, clockLead, disconnect, ignore, isRefusal, type Link, refusal } from "./redis";
import { Roster } from "./roster";

/** A batch's trip through the queue takes a millisecond or two, and a machine's loss wastes no more than this. */
export const BATCH_MILLISECONDS = 100;

/** One batch waits behind each that runs, so that no thread idles while its answer travels. */
const BATCHES_PER_THREAD = 2;

/** How long a stopped search waits for the best points of the solves under way. */
const STOP_MILLISECONDS = 2000;

/** How long each step of closing may wait for workers or for Redis. */
const CLOSE_MILLISECONDS = 1000;

export class ClusterPool implements Pool {
  readonly batchMilliseconds = BATCH_MILLISECONDS;
  private readonly search = randomUUID();
  private readonly roster = new Roster();
  private readonly writeBrief: (deadline: number) => string;
  private readonly jobs: Batch<Job>;
  private readonly answers: Batch<Answer>;
  private readonly redis: Redis;
  private readonly subscriber: Redis;
  private readonly batches: Batches;
  private readonly timer: NodeJS.Timeout;
  private state: Call["state"] = "running";
  /** Whether a call is under way. If one still is when the next is due, Redis is slow or gone. */
  private isCalling = false;
  private callsSinceStop = 0;
  private failure: Error | undefined;
  private onDeserted = ignore;
  private onClose = ignore;
  readonly closed = new Promise<void>((resolve) => {
    this.onClose = resolve;
  });

  /** The search fails once it has been `patience` seconds without a worker. */
  constructor(
    private readonly link: Link,
    private readonly brief: Brief,
    private readonly patience: number,
  ) {
    this.writeBrief = briefWriter(brief);
    this.jobs = jobBatch(brief.data);
    this.answers = answerBatch(brief.data);
    this.redis = link.connect();
    this.subscriber = link.connect();
    this.batches = new Batches(link, this.redis, this.search);
    this.timer = setInterval(() => this.tick(), CALL_MILLISECONDS);
    const listening = replies(this.search).listen(this.subscriber, (presence) => {
      this.roster.note(presence);
      if (this.roster.threads === 0) this.onDeserted();
    });
    this.watch(listening.then(() => this.call()));
  }

  get size(): number {
    return Math.max(1, BATCHES_PER_THREAD * this.roster.threads);
  }

  async run(jobs: readonly Job[]): Promise<Answer[]> {
    if (this.failure) throw this.failure;
    return this.answers.read(await this.batches.run(this.jobs.write(jobs))).slice(0, jobs.length);
  }

  abort(): void {
    if (this.state !== "running") return;
    this.state = "stopped";
    this.watch(this.announce());
    if (this.roster.threads === 0) this.batches.abandon();
  }

  fail(error: Error): void {
    this.failure ??= error;
    this.batches.abandon(this.failure);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.state = "ended";
    if (this.redis.status === "ready") {
      await atMost(CLOSE_MILLISECONDS, this.dismissWorkers());
      await atMost(CLOSE_MILLISECONDS, this.batches.erase());
    }
    const closing = this.batches.close();
    for (const connection of [this.redis, this.subscriber]) disconnect(connection);
    await atMost(CLOSE_MILLISECONDS, closing);
    this.onClose();
  }

  /** A worker that still watched the queue would write some of its keys again. */
  private async dismissWorkers(): Promise<void> {
    const deserted = new Promise<void>((resume) => {
      this.onDeserted = resume;
    });
    await this.announce();
    if (this.roster.threads > 0) await deserted;
  }

  private announce(): Promise<unknown> {
    return calls(this.link).send(this.redis, { search: this.search, release: RELEASE, state: this.state });
  }

  private watch(work: Promise<unknown>): void {
    work.catch((error) => isRefusal(error) && this.fail(refusal(error)));
  }

  /** Renews the brief, or stores it if Redis lacks it, and calls for workers. */
  private async call(): Promise<void> {
    if (this.isCalling) return;
    this.isCalling = true;
    try {
      const key = briefKey(this.search);
      if (!(await this.redis.pexpire(key, LEASE_MILLISECONDS))) {
        const deadline = this.brief.deadline + (await clockLead(this.redis));
        if (this.state === "ended") return;
        await this.redis.set(key, this.writeBrief(deadline), "PX", LEASE_MILLISECONDS);
      }
      await this.announce();
      await this.batches.audit();
    } finally {
      this.isCalling = false;
    }
  }

  private tick(): void {
    const { roster } = this;
    const isRedisSilent = this.isCalling;
    roster.countCall();
    this.watch(this.call());
    const isLate = epochTime() >= this.brief.deadline;
    const silence = (roster.callsUnanswered * CALL_MILLISECONDS) / 1000;
    // With no worker yet, nothing is lost by giving up sooner, and a short time limit must not hide the cause.
    const isHopeless = roster.hasEverHadWorker
      ? !isLate && silence >= this.patience
      : isLate || silence >= this.patience / 2;
    if (this.state === "running" && isHopeless) this.fail(new Error(this.explainSilence(silence, isRedisSilent)));
    else if (this.state === "stopped" || isLate) this.windDown();
  }

  private windDown(): void {
    const isOverdue = ++this.callsSinceStop * CALL_MILLISECONDS > STOP_MILLISECONDS;
    if (isOverdue || this.roster.threads === 0) this.batches.abandon();
  }

  private explainSilence(seconds: number, isRedisSilent: boolean): string {
    const place = `Redis at ${this.link.name}`;
    if (this.redis.status !== "ready" || isRedisSilent) {
      return `${place} has not answered for ${seconds} s. Start it again, or give connectCluster more patience.`;
    }
    const others = [...this.roster.otherReleases];
    if (others.length > 0) {
      return `The workers on ${place} have version ${others.join(" and ")} of softwall, and are refused. Install version ${RELEASE} on them.`;
    }
    return `No worker has answered on ${place} for ${seconds} s. Start one on each machine with: softwall worker URL`;
  }
}
