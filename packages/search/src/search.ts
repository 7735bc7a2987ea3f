// Runs the solves of a plan: on this thread at first, and on a pool once the work is seen to pay for one.

import { Result } from "@softwall/core";
import type { Model, ModelData } from "@softwall/model";
import type { Solution } from "@softwall/pipeline";
import { driveAsync, type Steps } from "@softwall/solver";
import { Agenda, type Plan } from "./agenda";
import type { Host, Pool, ProgressBar } from "./host";
import { type Brief, epochTime, mustStop, runJob } from "./job";
import type { SearchOptions } from "./options";

/** How often the pace is judged. A search that ends sooner loads no pool and draws no bar. */
const REVIEW_MILLISECONDS = 250;

/** Starting a thread and warming up its code costs about half of this, so less work is best done here. */
const WORTH_A_POOL_MILLISECONDS = 1500;

/** A thread is sent this much work at a time, beside which a message costs little. */
const BATCH_MILLISECONDS = 20;

/** After this many failures for each thread the pool is given up, and this thread does what is left. */
const FAILURES_PER_THREAD = 2;

/** Functions cannot be sent to another thread, and tables printed side by side would mingle. */
function staysHere({ penalty, onIteration, executor, verbose }: SearchOptions): boolean {
  return Boolean(typeof penalty === "function" || onIteration || executor || verbose);
}

function briefOf(data: ModelData, options: SearchOptions): Brief {
  const { workers, progress, onResult, start, signal, timeLimit = Number.POSITIVE_INFINITY, ...shared } = options;
  return { data, options: shared, deadline: epochTime() + 1000 * timeLimit };
}

export class Search {
  private readonly agenda: Agenda;
  private readonly brief: Brief;
  private readonly results: (Result | undefined)[];
  private pool: Pool | undefined;
  private bar: ProgressBar | undefined;
  private mayOpenPool: boolean;
  private mayOpenBar: boolean;
  private busyHere = false;
  private busyThreads = 0;
  private poolFailures = 0;
  private solveMilliseconds = BATCH_MILLISECONDS;
  /** Where the search stood when its pace was last judged. */
  private mark = { time: epochTime(), done: 0 };
  /** What a solve or a callback threw. */
  private readonly errors: unknown[] = [];
  private wake = (): void => {};

  constructor(
    private readonly host: Host,
    private readonly model: Model,
    data: ModelData,
    private readonly plan: Plan,
    private readonly options: SearchOptions,
  ) {
    this.brief = briefOf(data, options);
    this.agenda = new Agenda(plan);
    this.results = new Array(plan.size).fill(undefined);
    this.mayOpenPool = options.workers !== 0 && plan.size > 0 && !staysHere(options);
    // A callback may well print, and would then break into the bar's line.
    this.mayOpenBar = options.progress ?? !(options.verbose || options.onIteration || options.onResult);
  }

  /** The result of each solve, or `undefined` for one that a stopped search never began. */
  async run(): Promise<(Result | undefined)[]> {
    const { signal, workers } = this.options;
    const wake = (): void => this.wake();
    const timer = setInterval(wake, REVIEW_MILLISECONDS);
    signal?.addEventListener?.("abort", wake);
    try {
      if (this.mayOpenPool && workers) await this.openPool(workers);
      for (this.dispatch(); this.busyHere || this.busyThreads > 0; this.dispatch()) {
        await new Promise<void>((resume) => {
          this.wake = resume;
        });
        await this.review();
      }
    } finally {
      clearInterval(timer);
      signal?.removeEventListener?.("abort", wake);
      this.bar?.close();
      await this.pool?.close();
    }
    if (this.errors.length > 0) throw this.errors[0];
    return this.results;
  }

  /** Whether another solve may begin. The first always does, so that even a stopped search has a result. */
  private get hasWork(): boolean {
    if (this.agenda.ready === 0 || this.errors.length > 0) return false;
    return this.agenda.untouched || !mustStop(this.brief, this.options.signal);
  }

  private get soundPool(): Pool | undefined {
    return this.pool && this.poolFailures < FAILURES_PER_THREAD * this.pool.size ? this.pool : undefined;
  }

  private dispatch(): void {
    if (this.options.signal?.aborted || this.errors.length > 0) this.pool?.abort();
    const pool = this.soundPool;
    while (pool && this.hasWork && this.busyThreads < pool.size) this.watch(this.solveOn(pool));
    if (!pool && this.hasWork && !this.busyHere) this.watch(this.solveHere());
  }

  private watch(work: Promise<void>): void {
    work.catch((error) => this.errors.push(error)).then(() => this.wake());
  }

  private async solveHere(): Promise<void> {
    this.busyHere = true;
    try {
      await driveAsync(this.stepsHere());
    } finally {
      this.busyHere = false;
    }
  }

  private *stepsHere(): Steps<void> {
    while (this.hasWork && !this.soundPool) {
      const [index] = this.agenda.take(1);
      this.finish(index, yield* runJob(this.brief, this.agenda.job(index), this.options.signal));
      yield;
    }
  }

  private async solveOn(pool: Pool): Promise<void> {
    const { agenda } = this;
    const fairShare = agenda.ready / pool.size;
    const indices = agenda.take(Math.ceil(Math.min(BATCH_MILLISECONDS / this.solveMilliseconds, fairShare)));
    const jobs = indices.map((index) => agenda.job(index));
    this.busyThreads++;
    const solutions = await pool.run(jobs).catch(() => {
      this.poolFailures++;
      return [];
    });
    this.busyThreads--;
    agenda.restore(indices.slice(solutions.length));
    // The copy of the parameters that came back is dropped, since a multistart's solves can all share one.
    for (const [k, solution] of solutions.entries()) {
      this.finish(indices[k], { ...solution, parameterValues: jobs[k].parameterValues });
    }
  }

  private finish(index: number, solution: Solution): void {
    const result = new Result(this.model, this.brief.data, solution);
    this.results[index] = result;
    this.agenda.finish(index, solution);
    this.solveMilliseconds = 1000 * solution.times.total;
    const { done } = this.agenda;
    this.bar?.update(done);
    if (this.errors.length === 0) this.options.onResult?.({ result, index, done, total: this.plan.size });
  }

  /** Once a search has lasted a while, opens its bar, and a pool if the work that is left will pay for one. */
  private async review(): Promise<void> {
    const { agenda, plan } = this;
    const time = epochTime();
    const elapsed = time - this.mark.time;
    if (elapsed < REVIEW_MILLISECONDS || agenda.done === plan.size) return;
    const pace = elapsed / Math.max(1, agenda.done - this.mark.done);
    if (agenda.done > this.mark.done) this.mark = { time, done: agenda.done };
    if (this.mayOpenBar) {
      this.mayOpenBar = false;
      this.bar = await this.host.openBar?.(plan.title, plan.size, agenda.done);
    }
    const left = Math.min(pace * (plan.size - agenda.done - 1), this.brief.deadline - time);
    if (this.mayOpenPool && this.hasWork && left > WORTH_A_POOL_MILLISECONDS) await this.openPool(undefined);
  }

  private async openPool(size: number | undefined): Promise<void> {
    this.mayOpenPool = false;
    this.pool = await this.host.openPool?.(this.brief, size, this.plan.size - this.agenda.done);
  }
}
