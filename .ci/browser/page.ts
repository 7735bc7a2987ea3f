// Solves a model that is large enough to ask for generated code and WebAssembly, and writes the outcome on the page.
import { Model, solve } from "softwall";

const SIZE = 20_000;

/** What the page reports. */
export interface Outcome {
  readonly status: string;
  readonly objective: number;
  /** The largest distance of a variable from the known solution. */
  readonly error: number;
  /** What the Content-Security-Policy refused, such as "eval". */
  readonly refused: readonly string[];
}

const refused = new Set<string>();
document.addEventListener("securitypolicyviolation", ({ blockedURI }) => refused.add(blockedURI));

// Each term is least at x = 2, and convex. With neighbours' squares summing to at most 2, symmetry gives x = 1.
const model = new Model();
const x = model.variable("x", { shape: [SIZE], lower: 0, start: Array.from({ length: SIZE }, (_, k) => (k % 7) / 3) });
const next = x.gather(Array.from({ length: SIZE }, (_, k) => (k + 1) % SIZE));
model.minimize(x.sub(2).cosh().add(x.sub(next).square()).sum());
model.subjectTo(x.square().add(next.square()).le(2));

// Generated code takes over only once a loop has done enough work to repay it.
let result = solve(model);
for (let again = 0; again < 3; again++) result = solve(model);

// The search over integers must also work here, synchronously and with nothing further to load.
const grid = new Model();
const counts = grid.variable("counts", { shape: [2], integer: true });
grid.minimize(counts.sub([1.4, 2.8]).square().sum());
grid.subjectTo(counts.sum().le(3));
const whole = solve(grid).x.join();
if (whole !== "1,2") throw new Error(`The search over integers gave ${whole}, not 1,2.`);

const { status, objective } = result;
const error = result.x.reduce((largest, value) => Math.max(largest, Math.abs(value - 1)), 0);
// The browser reports refusals in tasks of their own, which it has queued by now.
setTimeout(() => {
  const outcome: Outcome = { status, objective, error, refused: [...refused].sort() };
  document.body.append(Object.assign(document.createElement("output"), { textContent: JSON.stringify(outcome) }));
}, 200);
