// A user's page, for a Vite build with no configuration. It solves in Web Workers, and writes the outcome on the page.
import { Model, multistart, type Result, solve, solveAsync, sweep } from "softwall";

/** What the page reports. */
export interface WorkersOutcome {
  /** Whether each function gave the bits that this thread gives. */
  readonly sameBits: Readonly<Record<"solveAsync" | "multistart" | "sweep", boolean>>;
  /** How many answers came from Web Workers. */
  readonly replies: number;
  /** Why a long solve ended. */
  readonly stopped: readonly string[];
}

let replies = 0;
globalThis.Worker = class extends Worker {
  constructor(url: string | URL, options?: WorkerOptions) {
    super(url, options);
    this.addEventListener("message", () => replies++);
  }
};

const model = new Model();
const x = model.variable("x", { shape: [2], lower: -3, upper: 3 });
const shift = model.parameter("shift", 0.3);
model.minimize(x.sub(shift).square().sub(x.mul(5).cos().mul(2)).sum());
model.subjectTo(x.abs().sum().le(shift.add(2)));
const shifts = Array.from({ length: 20 }, (_, k) => k / 10);

// Rosenbrock's function in a chain takes tens of thousands of steps from its usual start.
const SIZE = 20_000;
const chain = new Model();
const y = chain.variable("y", { shape: [SIZE], start: Array.from({ length: SIZE }, (_, k) => (k % 2 ? 1 : -1.2)) });
const [head, tail] = [y.slice(0, SIZE - 1), y.slice(1)];
chain.minimize(tail.sub(head.square()).square().mul(100).add(head.sub(1).square()).sum());

const bitsOf = (results: readonly Result[]): string =>
  JSON.stringify(results.map((result) => ({ ...result.toJSON(), times: undefined })));

async function main(): Promise<WorkersOutcome> {
  const starts = async (workers?: number) => bitsOf((await multistart(model, { starts: 40, workers })).results);
  const values = async (workers?: number) => bitsOf(await sweep(model, shift, shifts, { workers }));
  const [one, many, swept] = [bitsOf([solve(model)]), await starts(0), await values(0)];
  const sameBits = {
    solveAsync: bitsOf([await solveAsync(model)]) === one,
    multistart: (await starts()) === many && (await starts(2)) === many,
    sweep: (await values()) === swept && (await values(2)) === swept,
  };
  const aborted = await solveAsync(chain, { signal: AbortSignal.timeout(1000) });
  const late = await solveAsync(chain, { timeLimit: 0.5 });
  return { sameBits, replies, stopped: [aborted.reason, late.reason] };
}

main().then((outcome) => {
  document.body.append(Object.assign(document.createElement("output"), { textContent: JSON.stringify(outcome) }));
});
