// What the command says about itself.
import { version } from "../../../package.json";
import { KEYWORDS } from "./settings";

export const BANNER = `softwall ${version}`;

export const USAGE = `Usage: softwall PROBLEM[.nl] [flags] [key=value ...]
       softwall MODEL.json [flags] [key=value ...]
       softwall worker URL [--threads N]

Solves a nonlinear program in AMPL's .nl format, or one that saveModel wrote, and prints a report.
Names are taken from PROBLEM.col and PROBLEM.row where those exist.
A worker lends this machine to searches on a cluster: see softwall worker --help.

Flags:
  -AMPL           write PROBLEM.sol and print one line, as AMPL, Pyomo and JuMP expect
  -s, --sol       write PROBLEM.sol as well as the report
  -o FILE         write the .sol file under this name
  --json          print the result as JSON
  --plot FILE     draw the convergence, or with integers the closing gap, as an SVG file
  --relax         treat integer variables as continuous
  -=, --options   list the options that key=value sets
  -v, --version   print the version
  -h, --help      print this text

Options are also read from the environment variable softwall_options.
Ctrl-C stops the solve and reports the best point so far.

Example: softwall hs071.nl tolerance=1e-10 timeLimit=60`;

/** The list that `-=` prints: a keyword and its meaning on each line. */
export function describeKeywords(): string {
  const keywords = Object.entries(KEYWORDS).sort(([a], [b]) => (a < b ? -1 : 1));
  const width = Math.max(...keywords.map(([name]) => name.length));
  const lines = keywords.map(([name, { description, default: value }]) => {
    const shown = typeof value === "boolean" ? Number(value) : value;
    return `${name.padEnd(width)}  ${description}${shown === undefined ? "" : ` (default ${shown})`}`;
  });
  return lines.join("\n");
}
