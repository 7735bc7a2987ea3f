// The softwall command: from its arguments to its output, its .sol file and its exit code.

import { type Result, solveAsync } from "@softwall/core";
import { writeSol } from "@softwall/nl";
import { loadLibraries, plotConvergence } from "@softwall/plot";
import { type Flags, readArguments } from "./arguments";
import { readProblem, writeWhole } from "./files";
import { BANNER, describeKeywords, USAGE } from "./help";
import { resultCode } from "./result-code";
import { readSettings } from "./settings";
import { UsageError } from "./usage-error";

/** What the command needs of its process, apart from files. */
export interface Host {
  readonly args: readonly string[];
  /** The value of `softwall_options`. */
  readonly environmentOptions: string;
  /** Aborts at Ctrl-C. */
  readonly signal: AbortSignal;
  print(text: string): void;
  printError(text: string): void;
}

const EXIT = { answered: 0, failed: 1, misused: 2 } as const;

/** The message that AMPL shows after a solve. */
function summary({ status, objective, iterations, message }: Result): string {
  return `${BANNER}: ${status}; objective ${objective}; ${iterations} iterations\n${message}`;
}

function report(result: Result, flags: Flags): string {
  if (flags.json) return JSON.stringify(result);
  return flags.ampl ? summary(result) : result.toString();
}

async function answer(host: Host): Promise<string> {
  // Any other error would repeat the argument, and with it the password.
  if (host.args.some((argument) => /rediss?:\/\//i.test(argument))) {
    throw new UsageError("Only a worker takes the URL of a Redis. Write softwall worker URL.");
  }
  const { flags, problem, settings } = readArguments(host.args);
  if (flags.help) return USAGE;
  if (flags.version) return BANNER;
  if (flags.options) return describeKeywords();
  // This keeps `--plot problem.nl` from writing over a problem, and `--plot out.png` from misnaming a picture.
  if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot)) {
    throw new UsageError(`The flag --plot takes a file that ends in .svg, not ${JSON.stringify(flags.plot)}.`);
  }
  if (problem === undefined) throw new UsageError(`Name a .nl file or a saved model to solve.\n\n${USAGE}`);

  const { relax, ...options } = {
    ...readSettings(host.environmentOptions, "in softwall_options"),
    ...readSettings(settings.join(" "), "on the command line"),
  };
  const { stub, header, model } = readProblem(problem, Boolean(flags.relax ?? relax));
  const writesSol = flags.ampl || flags.sol;
  if (writesSol && !header) throw new UsageError("Only a .nl file has a .sol file. For a saved model, use --json.");
  // A missing library should be found before a long solve, not after it.
  if (flags.plot) await loadLibraries();
  const result = await solveAsync(model, { ...options, signal: host.signal });
  if (flags.plot) writeWhole(flags.plot, await plotConvergence(result));
  if (writesSol && header) {
    const { x, duals } = result;
    writeWhole(`${stub}.sol`, writeSol(header, { message: summary(result), code: resultCode(result), x, duals }));
  }
  return report(result, flags);
}

/** Runs the command and returns its exit code, which is 0 for every answer, whatever its status. */
export async function runCommand(host: Host): Promise<number> {
  try {
    host.print(await answer(host));
    return EXIT.answered;
  } catch (error) {
    host.printError(`softwall: ${error instanceof Error ? error.message : error}`);
    return error instanceof UsageError ? EXIT.misused : EXIT.failed;
  }
}
