// This machine's threads, be they Node's or Web Workers. They are started as they are needed, and shared among searches.
import { type Limits, type ModelData, structureOf } from "@softwall/model";
import type { Pool } from "./host";
import type { Answer, Brief, Job } from "./job";
import type { Reply, Request } from "./serve";

/** The near end of a thread that calls `serve`. */
export interface Port {
  post(request: Request): void;
  terminate(): unknown;
}

/** Starts a thread. This is all that differs between platforms. */
export type Spawn = (onReply: (reply: Reply) => void, onDeath: (cause: Error) => void) => Port;

/** A thread could not start, or ended before it replied. Its jobs may well succeed on another. */
export class ThreadDeath extends Error {}

/** What a thread that holds `held` must be sent in order to hold `data`. */
function changeFrom(held: ModelData | undefined, data: ModelData): { data?: ModelData; limits?: Limits } {
  if (!held || structureOf(held) !== structureOf(data)) return { data };
  const { lower, upper, rowLower, rowUpper } = data;
  return held === data ? {} : { limits: { lower, upper, rowLower, rowUpper } };
}

class Thread {
  isDead = false;
  private readonly port: Port;
  private readonly briefs = new Map<Brief, number>();
  private latest: ModelData | undefined;
  private running: Brief | undefined;
  private briefCount = 0;
  private settle: (reply: Reply) => void = () => {};

  constructor(spawn: Spawn) {
    this.port = spawn(
      (reply) => this.settle(reply),
      (cause) => this.die(cause),
    );
  }

  async run(brief: Brief, jobs: readonly Job[]): Promise<Answer[]> {
    this.port.post({ kind: "run", id: this.briefs.get(brief) ?? this.send(brief), jobs });
    this.running = brief;
    const reply = await new Promise<Reply>((resolve) => {
      this.settle = resolve;
    });
    this.running = undefined;
    if ("error" in reply) throw reply.error;
    return reply.answers;
  }

  stop(brief: Brief): void {
    if (this.running === brief) this.port.post({ kind: "stop" });
  }

  forget(brief: Brief): void {
    const id = this.briefs.get(brief);
    if (id !== undefined) this.port.post({ kind: "forget", id });
    this.briefs.delete(brief);
  }

  async terminate(): Promise<void> {
    this.die(new Error("it was closed"));
    await this.port.terminate();
  }

  private send(whole: Brief): number {
    const { data, ...brief } = whole;
    const id = this.briefCount++;
    this.port.post({ kind: "keep", id, brief, ...changeFrom(this.latest, data) });
    this.latest = data;
    this.briefs.set(whole, id);
    return id;
  }

  private die(cause: Error): void {
    this.isDead = true;
    this.settle({ error: new ThreadDeath(cause.message) });
  }
}

export class Threads {
  private readonly all = new Set<Thread>();
  private readonly idle: Thread[] = [];
  /** Batches that wait for one of the `most` places. */
  private readonly waiting: (() => void)[] = [];
  private readonly stopped = new WeakSet<Brief>();
  private busy = 0;

  constructor(
    private readonly spawn: Spawn,
    readonly most = Number.POSITIVE_INFINITY,
  ) {}

  /** Runs a batch on a free thread. It rejects with what a solve threw, or with a `ThreadDeath`. */
  async run(brief: Brief, jobs: readonly Job[]): Promise<Answer[]> {
    if (this.busy < this.most) this.busy++;
    else await new Promise<void>((resume) => this.waiting.push(resume));
    let thread: Thread | undefined;
    try {
      if (this.stopped.has(brief)) return [];
      thread = this.takeThread();
      return await thread.run(brief, jobs);
    } finally {
      if (thread) this.idle.push(thread);
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  /** Makes a search's running solves return their best points, and its other batches return nothing. */
  stop(brief: Brief): void {
    if (this.stopped.has(brief)) return;
    this.stopped.add(brief);
    for (const thread of this.all) thread.stop(brief);
  }

  /** Frees what the threads hold for a search that has ended. Each keeps its latest model, for a later search. */
  forget(brief: Brief): void {
    for (const thread of this.all) thread.forget(brief);
  }

  /** Ends the idle threads, but for the `kept` that were used last. */
  async trim(kept = 0): Promise<void> {
    const ended = this.idle.splice(0, Math.max(0, this.idle.length - kept));
    for (const thread of ended) this.all.delete(thread);
    await Promise.all(ended.map((thread) => thread.terminate()));
  }

  private takeThread(): Thread {
    for (let thread = this.idle.pop(); thread; thread = this.idle.pop()) {
      if (!thread.isDead) return thread;
      this.all.delete(thread);
    }
    try {
      const thread = new Thread(this.spawn);
      this.all.add(thread);
      return thread;
    } catch (error) {
      throw new ThreadDeath((error as Error).message);
    }
  }
}

/** A message to a thread and its reply take some tenths of a millisecond. */
const BATCH_MILLISECONDS = 20;

/** After this many deaths for each thread the pool is given up. */
const DEATHS_PER_THREAD = 2;

export interface ThreadPoolOptions {
  readonly size: number;
  /** How many threads stay alive after the search. */
  readonly kept: number;
  /** Called once, if threads keep dying. */
  onFailure(cause: Error): void;
}

/** One search's share of some threads. */
export function threadPool(threads: Threads, brief: Brief, { size, kept, onFailure }: ThreadPoolOptions): Pool {
  let lives = DEATHS_PER_THREAD * size;
  return {
    get size() {
      return lives > 0 ? size : 0;
    },
    batchMilliseconds: BATCH_MILLISECONDS,
    async run(jobs) {
      try {
        return await threads.run(brief, jobs);
      } catch (error) {
        if (!(error instanceof ThreadDeath)) throw error;
        if (--lives === 0) onFailure(error);
        return [];
      }
    },
    abort: () => threads.stop(brief),
    close() {
      threads.forget(brief);
      return threads.trim(kept);
    },
  };
}
