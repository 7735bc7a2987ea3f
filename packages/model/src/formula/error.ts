// The error of a formula, which shows where in its text the fault lies.

/** Characters shown on each side of the fault. */
const CONTEXT = 50;

/** A formula that cannot be read or built. In `column`, each `${…}` counts as four characters. */
export class FormulaError extends Error {
  override readonly name = "FormulaError";
  /** The line of the fault, from 1. */
  readonly line: number;
  /** The column of the fault, from 1. */
  readonly column: number;

  /** @internal */
  constructor(problem: string, source: string, offset: number, cause?: unknown) {
    const before = source.slice(0, offset).split("\n");
    const head = before[before.length - 1];
    const [tail] = source.slice(offset).split("\n", 1);
    const place = `${source.includes("\n") ? `line ${before.length}, ` : ""}column ${head.length + 1}`;
    const left = head.length > CONTEXT ? `…${head.slice(-CONTEXT)}` : head;
    const right = tail.length > CONTEXT ? `${tail.slice(0, CONTEXT)}…` : tail;
    const excerpt = (left + right).replace(/\s/g, " ");
    super(`In a formula, at ${place}: ${problem}\n  ${excerpt}\n  ${" ".repeat(left.length)}^`, cause ? { cause } : {});
    this.line = before.length;
    this.column = head.length + 1;
  }
}
