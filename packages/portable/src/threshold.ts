// Decides which jobs repay an instance of WebAssembly.

/** A process that has had this many jobs is warm, and would spend more on collecting instances than it saved. */
const MANY_JOBS = 40;

/** From then on, a job must be this many times as large. */
const AMONG_MANY = 125;

/** Returns a test that passes jobs from size `smallest` up to `largest`, and that counts those it passes. */
export function sizeThreshold(smallest: number, largest = Number.POSITIVE_INFINITY): (size: number) => boolean {
  let jobs = 0;
  return (size) => {
    const repays = size >= (jobs < MANY_JOBS ? smallest : AMONG_MANY * smallest) && size <= largest;
    if (repays) jobs++;
    return repays;
  };
}
