// The paper's three problems, compiled already, by both methods.
import type { SolveOptions } from "softwall";
import { problem1, problem2, problem3 } from "../../examples/paper-problems";
import { duration, type Report, type Row } from "../support/figures";
import { fastest, type Job, optimal } from "../support/timing";

const MOST_SECONDS = 0.005;

export async function measure(): Promise<Report> {
  const rows: Row[] = [];
  for (const { name, model, rho } of [problem1(), problem2(), problem3()]) {
    const settings: SolveOptions[] = [{ method: "auto" }, { method: "paper", rho, gamma: 0.1 }];
    const jobs = settings.map(
      (options): Job => [`The paper's ${name}, \`"${options.method}"\``, () => optimal(model, options)],
    );
    for (const [k, seconds] of (await fastest(name, jobs)).entries()) {
      const target = { text: `< ${duration(MOST_SECONDS)}`, met: seconds < MOST_SECONDS };
      rows.push({ work: jobs[k][0], ours: duration(seconds), target });
    }
  }
  return { rows };
}
