// The softwall command: from its arguments to its output, its .sol file and its exit code.

import { OPTIONS, type Result, type SolveOptions, solveAsync } from "@softwall/core";
import type { Model } from "@softwall/model";
import { writeSol } from "@softwall/nl";
import { loadLibraries, plotConvergence } from "@softwall/plot";
import { listings, solutionOf, summary, WANT } from "./answer";
import { type Flags, readArguments } from "./arguments";
import { readProblem, writeWhole } from "./files";
import { BANNER, describeKeywords, USAGE } from "./help";
import { openSearchBar } from "./search-bar";
import { readSettings, type Settings } from "./settings";
import { UsageError } from "./usage-error";
import { forCommand } from "./wording";

/** What the command needs of its process, apart from files. */
export interface Host {
  readonly args: readonly string[];
  /** The value of `softwall_options`. */
  readonly environmentOptions: string;
  /** Aborts at Ctrl-C. */
  readonly signal: AbortSignal;
  print(text: string): void;
  printError(text: string): void;
  /** Writes to standard error with no new line, if that is a terminal. */
  draw?(text: string): void;
}

const EXIT = { answered: 0, failed: 1, misused: 2 } as const;

function report(result: Result, flags: Flags, wanted: number): string {
  if (flags.json) return JSON.stringify({ ...result.toJSON(), message: forCommand(result.message) });
  if (flags.ampl) return summary(result);
  return [...(wanted & WANT.silence ? [] : [forCommand(result.toString())]), ...listings(result, wanted)].join("\n");
}

/** This keeps `--plot problem.nl` from writing over a problem, and `--plot out.png` from misnaming a picture. */
function checkOutputs({ plot, output }: Flags): void {
  if (plot !== undefined && !/\.svg$/i.test(plot)) {
    throw new UsageError(`The flag --plot takes a file that ends in .svg, not ${JSON.stringify(plot)}.`);
  }
  if (output !== undefined && /^$|\.(nl|col|row)$/i.test(output)) {
    throw new UsageError(`The flag -o takes the .sol file to write, not ${JSON.stringify(output)}.`);
  }
}

function readOptions(host: Host, words: readonly string[]): Settings {
  const lines = { "in softwall_options": host.environmentOptions, "on the command line": words.join(" ") };
  const { settings, ignored } = readSettings(lines);
  if (ignored.length > 0) {
    host.printError(
      `softwall: warning: ignoring Ipopt's ${ignored.join(", ")}. softwall -= lists the options that apply.`,
    );
  }
  return settings;
}

/** The table of `verbose` takes the bar's place. */
async function solveWithBar({ draw }: Host, model: Model, options: SolveOptions): Promise<Result> {
  const bar =
    draw && !options.verbose ? openSearchBar(draw, options.gap ?? (OPTIONS.gap.default as number)) : undefined;
  try {
    return await solveAsync(model, { ...options, onNode: bar?.update });
  } finally {
    bar?.close();
  }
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
  if (flags.functions) return "softwall imports no functions.";
  checkOutputs(flags);
  if (problem === undefined) throw new UsageError(`Name a .nl file or a saved model to solve.\n\n${USAGE}`);

  const { relax, wantsol = 0, version, ...options } = readOptions(host, settings);
  const wanted = wantsol as number;
  if (version && !flags.json) host.print(BANNER);
  const { stub, header, model } = readProblem(problem, Boolean(flags.relax ?? relax));
  const writesSol = flags.ampl || flags.sol || flags.output !== undefined || wanted & WANT.file;
  if (writesSol && !header) throw new UsageError("Only a .nl file has a .sol file. For a saved model, use --json.");
  // A missing library should be found before a long solve, not after it.
  if (flags.plot) await loadLibraries();
  const result = await solveWithBar(host, model, { ...options, signal: host.signal });
  if (flags.plot) writeWhole(flags.plot, await plotConvergence(result));
  const tolerance = Number(options.tolerance ?? OPTIONS.tolerance.default);
  if (writesSol && header) writeWhole(flags.output ?? `${stub}.sol`, writeSol(header, solutionOf(result, tolerance)));
  return report(result, flags, wanted);
}

/** Runs the command and returns its exit code, which is 0 for every answer, whatever its status. */
export async function runCommand(host: Host): Promise<number> {
  try {
    const text = await answer(host);
    if (text !== "") host.print(text);
    return EXIT.answered;
  } catch (error) {
    host.printError(`softwall: ${error instanceof Error ? error.message : error}`);
    return error instanceof UsageError ? EXIT.misused : EXIT.failed;
  }
}
