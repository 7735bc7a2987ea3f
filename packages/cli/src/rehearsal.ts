// A run of the command at build time, which shows the code cache what an ordinary run needs.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Model } from "@softwall/model";
import { writeNl } from "@softwall/nl";
import type { runCommand } from "./command";

/** One size that runs as JavaScript, and one that runs as WebAssembly. */
const SIZES = [4, 2000];

/** A nonconvex chain with bounds, equalities and inequalities. */
function chain(size: number): Model {
  const model = new Model();
  const x = model.variable("x", { shape: [size], lower: -2, upper: 2, start: 0.5 });
  const [left, right] = [x.slice(0, size - 1), x.slice(1)];
  model.minimize(left.mul(right).sin().add(right.sub(1).pow(4)).sum());
  model.subjectTo(left.square().add(right.exp()).le(3));
  model.subjectTo(x.mean().eq(0.6));
  return model;
}

/** A fit from zero, with nested sums, a fixed variable, and rows that presolve removes. */
function fit(size: number): Model {
  const model = new Model();
  const x = model.variable("x", { shape: [size], lower: -1 });
  const parts = x.reshape([2, size / 2]);
  model.minimize(parts.square().sum(0).add(1).sqrt().sub(parts.sum(0)).square().sum());
  model.subjectTo(
    x
      .slice(1)
      .sub(x.slice(0, size - 1))
      .le(0.1),
  );
  model.subjectTo(x.at(0).eq(0));
  return model;
}

/** A small choice of sites, whose concave cost takes the search through its restarts too. */
function sites(): Model {
  const model = new Model();
  const made = model.variable("made", { shape: [4], lower: 0 });
  const open = model.variable("open", { shape: [4], binary: true });
  model.minimize(
    made
      .square()
      .sum()
      .add(made.add(1).sqrt().sum())
      .add(open.dot([9, 11, 10, 12])),
  );
  model.subjectTo(made.le(open.mul(20)));
  model.subjectTo(made.sum().eq(7));
  return model;
}

type Command = { runCommand: typeof runCommand };

async function run(command: Command, models: readonly Model[]): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "softwall-"));
  const problem = join(folder, "chain.nl");
  const fail = (text: string): never => {
    throw new Error(text);
  };
  try {
    for (const model of models) {
      writeFileSync(problem, writeNl(model));
      const { signal } = new AbortController();
      await command.runCommand({
        args: [problem, "-AMPL"],
        environmentOptions: "",
        signal,
        print() {},
        printError: fail,
      });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const continuous = (): Model[] => SIZES.flatMap((size) => [chain(size), fit(size)]);

export const rehearse = (command: Command): Promise<void> => run(command, continuous());

export const rehearseSearch = (command: Command): Promise<void> => run(command, [...continuous(), sites()]);
