// A run of the command at build time, which shows the code cache what an ordinary run needs.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Model } from "@softwall/model";
import { writeNl } from "@softwall/nl";
import type { runCommand } from "./command";

/** One size for the dense path and the interpreter, and one for WebAssembly and generated loops. */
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

export const rehearse = (command: Command): Promise<void> => run(command, SIZES.map(chain));

export const rehearseSearch = (command: Command): Promise<void> => run(command, [...SIZES.map(chain), sites()]);
