// Where a solve's time goes.

const host: { uptime?(): number } | undefined = globalThis.process;

/** Milliseconds since some fixed moment. Node loads a module for `performance`, which would slow the command's start. */
export const now: () => number = host?.uptime ? () => 1000 * process.uptime() : () => performance.now();

/** Milliseconds spent so far on each kind of work. */
export class Stopwatch {
  setup = 0;
  evaluation = 0;
  linearAlgebra = 0;

  reset(): void {
    this.setup = 0;
    this.evaluation = 0;
    this.linearAlgebra = 0;
  }
}
