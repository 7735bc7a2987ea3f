// Where a solve's time goes.

const host: { uptime?(): number } | undefined = globalThis.process;

/** Milliseconds since some fixed moment. Node loads a module for `performance`, which would slow the command's start. */
export const now: () => number = host?.uptime ? () => 1000 * process.uptime() : () => performance.now();

/** Below this many variables and rows, reading the clock would take a tenth of the time that it measured. */
const LEAST_TIMED_SIZE = 20;

/** Milliseconds spent so far on each kind of work. */
export class Stopwatch {
  setup = 0;
  evaluation = 0;
  linearAlgebra = 0;
  private readonly running: boolean;

  constructor(size: number) {
    this.running = size >= LEAST_TIMED_SIZE;
  }

  /** The time now, for a short piece of work. On a tiny problem it stands still. */
  read(): number {
    return this.running ? now() : 0;
  }

  reset(): void {
    this.setup = 0;
    this.evaluation = 0;
    this.linearAlgebra = 0;
  }
}
