// Runs the solves of a plan: on this thread at first, and on a pool once the work is seen to pay for one.
import { Result } from "@softwall/core";
import type { Model, ModelData } from "@softwall/model";
import type { Solution } from "@softwall/pipeline";
import { driveAsync, type Steps } from "@softwall/solver";
import { Agenda, type Plan } from "./agenda";
import type { Host, Pool, ProgressBar } from "./host";
import { type Brief, epochTime, mustStop, parametersOf, runJob } from "./job";
import type { SearchOptions } from "./options";
import { checkSendable, unsendable } from "./sendable";

/** How often the pace is measured. A search that ends sooner loads no pool and draws no bar. */
const REVIEW_MILLISECONDS = 250;

/** Starting a thread and warming up its code costs about half of this, so less work is best done on one. */
const WORTH_A_POOL_MILLISECONDS = 1500;

/** The weight of the latest solve in the mean time of one, which so follows the last dozen or two. */
const LATEST_WEIGHT = 0.1;

function briefOf(data: ModelData, options: SearchOptions): Brief {
  const { workers, cluster, progress, onResult, start, signal, timeLimit, ...shared } = options;
  const deadline = epochTime() + 1000 * (timeLimit ?? Number.POSITIVE_INFINITY);
  return { data, parameterValues: data.parameterValues.slice(), options: shared, deadline };
}

export class Search {
  readonly brief: Brief;
  private readonly agenda: Agenda;
  private readonly results: (Result | undefined)[];
  private pool: Pool | undefined;
  /** How many of the pool's workers may be used. A page gets by with one until the work is seen to pay for more. */
  private breadth = Number.POSITIVE_INFINITY;
  private bar: ProgressBar | undefined;
  private mayOpenPool: boolean;
  private mayOpenBar: boolean;
  private busyHere = false;
  private batchesOut = 0;
  private solveMilliseconds: number | undefined;
  /** Where the search stood when its pace was last measured. */
  private mark = { time: epochTime(), done: 0 };
  /** What a solve, a callback or the pool threw. */
  private readonly errors: unknown[] = [];
  private wake = (): void => {};

  constructor(
    private readonly host: Host,
    private readonly model: Model,
    data: ModelData,
    private readonly plan: Plan,
    private readonly options: SearchOptions,
  ) {
    if (options.cluster) checkSendable(data, options);
    this.brief = briefOf(data, options);
    this.agenda = new Agenda(plan);
    this.results = new Array(plan.size).fill(undefined);
    this.mayOpenPool = options.workers !== 0 && !options.cluster && !unsendable(data, options);
    // A callback may well print, and would then break into the bar's line.
    this.mayOpenBar =
      options.progress ?? !(options.verbose || options.onIteration || options.onNode || options.onResult);
  }

  /** The result of each solve, or `undefined` for one that a stopped search never began. */
  async run(): Promise<(Result | undefined)[]> {
    const { signal } = this.options;
    const wake = (): void => this.wake();
    const timer = setInterval(wake, REVIEW_MILLISECONDS);
    signal?.addEventListener?.("abort", wake);
    try {
      if (this.hasWork) await this.openFirstPool();
      for (this.dispatch(); this.busyHere || this.batchesOut > 0; this.dispatch()) {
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

  private get hasWork(): boolean {
    return this.agenda.ready > 0 && this.errors.length === 0 && !mustStop(this.brief, this.options.signal);
  }

  /** How many batches may be under way. */
  private get width(): number {
    return Math.min(this.pool?.size ?? 0, this.breadth);
  }

  /** Even a search that is stopped from the first has one result, which is quickly made here. */
  private get hasWorkHere(): boolean {
    if (this.hasWork) return this.width === 0;
    return this.agenda.ready > 0 && this.errors.length === 0 && this.agenda.done === 0 && this.batchesOut === 0;
  }

  private dispatch(): void {
    const { pool } = this;
    if (this.options.signal?.aborted || this.errors.length > 0) pool?.abort();
    while (pool && this.hasWork && this.batchesOut < this.width) this.solveOn(pool);
    if (!this.busyHere && this.hasWorkHere) this.solveHere();
  }

  private async solveHere(): Promise<void> {
    this.busyHere = true;
    await driveAsync(this.stepsHere()).catch((error) => this.errors.push(error));
    this.busyHere = false;
    this.wake();
  }

  private *stepsHere(): Steps<void> {
    while (this.hasWorkHere) {
      const [index] = this.agenda.take(1);
      this.finish(index, yield* runJob(this.brief, this.agenda.job(index), this.options.signal));
      yield;
    }
  }

  /** Enough jobs to fill a batch's time, but no more than a worker's share, so that all end together. */
  private batchSize({ batchMilliseconds }: Pool): number {
    const filling = batchMilliseconds / (this.solveMilliseconds ?? batchMilliseconds);
    return Math.ceil(Math.min(filling, this.agenda.ready / this.width));
  }

  private async solveOn(pool: Pool): Promise<void> {
    const { agenda } = this;
    const indices = agenda.take(this.batchSize(pool));
    this.batchesOut++;
    try {
      const jobs = indices.map((index) => agenda.job(index));
      const answers = await pool.run(jobs);
      agenda.restore(indices.slice(answers.length));
      for (const [k, answer] of answers.entries()) {
        this.finish(indices[k], { ...answer, parameterValues: parametersOf(this.brief, jobs[k]) });
      }
    } catch (error) {
      this.errors.push(error);
    }
    this.batchesOut--;
    this.wake();
  }

  private finish(index: number, solution: Solution): void {
    const result = new Result(this.model, this.brief.data, solution);
    this.results[index] = result;
    this.agenda.finish(index, solution);
    const latest = 1000 * solution.times.total;
    const mean = this.solveMilliseconds ?? latest;
    this.solveMilliseconds = mean + LATEST_WEIGHT * (latest - mean);
    const { done } = this.agenda;
    this.bar?.update(done);
    if (this.errors.length === 0) this.options.onResult?.({ result, index, done, total: this.plan.size });
  }

  /** Once a search has lasted a while, opens its bar, and takes more threads if the work that is left will pay for them. */
  private async review(): Promise<void> {
    const { agenda, plan } = this;
    const time = epochTime();
    const elapsed = time - this.mark.time;
    if (elapsed < REVIEW_MILLISECONDS || agenda.done === plan.size) return;
    const pace = elapsed / Math.max(1, agenda.done - this.mark.done);
    if (agenda.done > this.mark.done) this.mark = { time, done: agenda.done };
    if (this.mayOpenBar) await this.openBar();
    const left = Math.min(pace * (plan.size - agenda.done - 1), this.brief.deadline - time);
    if (!this.hasWork || left <= WORTH_A_POOL_MILLISECONDS) return;
    this.breadth = Number.POSITIVE_INFINITY;
    if (this.mayOpenPool) await this.openPool(undefined);
  }

  private async openBar(): Promise<void> {
    const { agenda, plan } = this;
    const { done } = agenda;
    this.mayOpenBar = false;
    this.bar = await this.host.openBar?.(plan.title, plan.size, done);
    // More solves may have ended while its code was loading.
    if (agenda.done > done) this.bar?.update(agenda.done);
  }

  /** Opens the pool that is wanted before any pace is known, if one is. */
  private async openFirstPool(): Promise<void> {
    const { cluster, workers } = this.options;
    if (cluster) this.pool = cluster.openPool(this.brief);
    else if (this.mayOpenPool && (workers || this.host.drawsPage)) {
      if (!workers) this.breadth = 1;
      await this.openPool(workers);
    }
  }

  private async openPool(size: number | undefined): Promise<void> {
    this.mayOpenPool = false;
    this.pool = await this.host.openPool?.(this.brief, size, this.plan.size - this.agenda.done);
  }
}
