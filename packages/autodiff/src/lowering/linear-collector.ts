// Gathers the linear entries of one role into runs, a run for each stretch of entries with one target.
import { withRoom } from "@softwall/model";
import type { LinearRuns } from "../program";
import { inOrder, type Levelled, levelRanges, orderByLevel } from "./levels";

/** The most that a typed array can hold and still be allocated on V8's heap, which is far cheaper. */
const FIRST_CAPACITY = 8;

export class LinearCollector {
  private runCount = 0;
  private target = new Int32Array(FIRST_CAPACITY);
  private level = new Int32Array(FIRST_CAPACITY);
  private begin = new Int32Array(FIRST_CAPACITY);
  private entryCount = 0;
  private source = new Int32Array(FIRST_CAPACITY);
  private coefficient = new Float64Array(FIRST_CAPACITY);

  constructor(private readonly role: number) {}

  /** Runs of one level keep their order, so a run may read what an earlier one of its own level wrote. */
  add(target: number, source: number, coefficient: number, level: number): void {
    const run = this.runCount - 1;
    if (run < 0 || this.target[run] !== target) this.startRun(target, level);
    else if (level > this.level[run]) this.level[run] = level;
    const entry = this.entryCount++;
    if (entry === this.source.length) {
      this.source = withRoom(this.source, entry + 1);
      this.coefficient = withRoom(this.coefficient, entry + 1);
    }
    this.source[entry] = source;
    this.coefficient[entry] = coefficient;
  }

  finish(): Levelled<LinearRuns> {
    const { runCount, entryCount } = this;
    const order = orderByLevel(this.level, runCount);
    const begin = withRoom(this.begin, runCount + 1);
    begin[runCount] = entryCount;
    return {
      plan: {
        kind: "linear",
        role: this.role,
        target: inOrder(this.target, order, runCount),
        begin: inOrder(begin, order, runCount),
        end: inOrder(begin.subarray(1), order, runCount),
        source: this.source.subarray(0, entryCount),
        coefficient: this.coefficient.subarray(0, entryCount),
      },
      ranges: levelRanges(inOrder(this.level, order, runCount)),
    };
  }

  private startRun(target: number, level: number): void {
    const run = this.runCount++;
    if (run === this.target.length) {
      this.target = withRoom(this.target, run + 1);
      this.level = withRoom(this.level, run + 1);
      this.begin = withRoom(this.begin, run + 1);
    }
    this.target[run] = target;
    this.level[run] = level;
    this.begin[run] = this.entryCount;
  }
}
