// Fits NIST's 27 nonlinear regressions from both starts, and compares with the certified values. Names pick some of them.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Expression, fitStatistics, formula, Model, solve } from "softwall";

const FOLDER = fileURLToPath(new URL("../../shared/problems/nist", import.meta.url));
const CERTIFIED_DIGITS = 11;
/** A fit is right if it is optimal with this many digits in every parameter. */
const RIGHT_DIGITS = 6;
/** To call a fit with fewer optimal is a false claim. */
const LEAST_DIGITS = 4;
/** Where the parameters are right, their standard deviations must have this many digits. */
const DEVIATION_DIGITS = 4;
/** How many of the fits may fail to be right. */
const MOST_MISSED = 1;

interface Regression {
  /** The residual as a formula, in the names of the parameters and the columns. */
  readonly residual: string;
  readonly parameters: readonly { name: string; starts: number[]; value: number; deviation: number }[];
  /** The certified standard deviation of the residuals. */
  readonly noise: number;
  readonly columns: Readonly<Record<string, number[]>>;
}

const words = (line: string): string[] => line.trim().split(/\s+/);

function readRegression(text: string): Regression {
  const [, response, curve] = /^ +(y|log\[y\]) += (.*?)\+\s+e\s*$/ms.exec(text) ?? [];
  const residual = `${curve} - ${response}`.replaceAll("[", "(").replaceAll("]", ")").replace("arctan", "atan");
  const parameters = Array.from(text.matchAll(/^ +(b\d+) =(.*)$/gm), ([, name, numbers]) => {
    const [first, second, value, deviation] = words(numbers).map(Number);
    return { name, starts: [first, second], value, deviation };
  });
  const [names, ...rows] = (text.split("Data:").at(-1) ?? "").trim().split("\n").map(words);
  const columns = Object.fromEntries(names.map((name, k) => [name, rows.map((row) => Number(row[k]))]));
  const noise = Number(/Residual Standard Deviation:(.*)/.exec(text)?.[1]);
  return { residual, parameters, noise, columns };
}

/** A formula from text, with values in place of its names. */
function parse(text: string, values: Record<string, unknown>): Expression {
  const pieces = text.split(/\b(b\d+|x\d?|y)\b/);
  const strings = pieces.filter((_, k) => k % 2 === 0);
  const names = pieces.filter((_, k) => k % 2 === 1);
  return formula(Object.assign(strings, { raw: strings }), ...names.map((name) => values[name]));
}

/** The fewest digits in which a value agrees with its certified one: NIST's log relative error. */
function rightDigits(values: number[], certified: number[]): number {
  const digits = values.map((value, k) => -Math.log10(Math.abs(value / certified[k] - 1)) || 0);
  return Math.max(0, Math.min(CERTIFIED_DIGITS, ...digits));
}

/** Residuals hardly above the rounding of the data, as in Lanczos1, leave fewer digits in doubles than are asked for. */
function attainableDigits(noise: number, responses: number[]): number {
  return Math.min(DEVIATION_DIGITS, Math.log10(noise / (Number.EPSILON * Math.max(...responses))));
}

/** Every order of a list. */
function orders(items: number[]): number[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

/** Terms of one form, as the numbers of their parameters. A fit may find them in any order. */
const LIKE_TERMS: Record<string, string> = {
  Lanczos: "12 34 56",
  Gauss: "345 678",
  MGH17: "24 35",
  ENSO: "456 789",
};

/** Each arrangement of the parameters that gives the same curve. */
function arrangements(name: string, count: number): number[][] {
  const like = Object.entries(LIKE_TERMS).find(([prefix]) => name.startsWith(prefix))?.[1];
  const terms = like ? words(like).map((term) => Array.from(term, (digit) => Number(digit) - 1)) : [];
  const places = terms.flat();
  return orders([...terms.keys()]).map((order) => {
    const moved = order.flatMap((term) => terms[term]);
    return Array.from({ length: count }, (_, k) => moved[places.indexOf(k)] ?? k);
  });
}

function runFit(name: string, { residual, parameters, columns }: Regression, start: number) {
  const model = new Model();
  const variables = parameters.map(({ name, starts }) => model.variable(name, { start: starts[start] }));
  const residuals = parse(residual, { ...columns, ...Object.fromEntries(variables.map((b) => [b.name, b])) });
  model.minimize(residuals.square().sum());
  const result = solve(model);
  const certified = parameters.map(({ value }) => value);
  const candidates = arrangements(name, variables.length).map((order) => {
    const values = order.map((k) => result.x[k]);
    return { order, digits: rightDigits(values, certified) };
  });
  const { order, digits } = candidates.reduce((best, other) => (other.digits > best.digits ? other : best));
  const statistics = digits >= RIGHT_DIGITS ? fitStatistics(result, residuals) : undefined;
  const errors = statistics && order.map((k) => statistics.standardError(variables[k]));
  const deviations = parameters.map(({ deviation }) => deviation);
  return {
    status: result.status,
    steps: result.iterations,
    digits,
    errorDigits: errors && rightDigits(errors, deviations),
  };
}

const picked = process.argv.slice(2);
const names = readdirSync(FOLDER)
  .map((file) => basename(file, ".dat"))
  .filter((name) => picked.length === 0 || picked.includes(name));
const fits = names.flatMap((name) => {
  const regression = readRegression(readFileSync(join(FOLDER, `${name}.dat`), "utf8"));
  return [0, 1].map((start) => {
    const outcome = runFit(name, regression, start);
    const { status, digits, steps, errorDigits } = outcome;
    console.log(
      `${name.padEnd(9)} start ${start + 1}  ${status.padEnd(9)} ${digits.toFixed(1).padStart(4)} digits ` +
        `${String(steps).padStart(6)} steps` +
        (errorDigits === undefined ? "" : `  standard deviations to ${errorDigits.toFixed(1).padStart(4)} digits`),
    );
    return { ...outcome, attainable: attainableDigits(regression.noise, regression.columns.y) };
  });
});

const optimal = fits.filter(({ status }) => status === "optimal");
const right = optimal.filter(({ digits }) => digits >= RIGHT_DIGITS).length;
const falseClaims = optimal.filter(({ digits }) => digits < LEAST_DIGITS).length;
console.log(
  `NIST: ${right} of ${fits.length} optimal with ${RIGHT_DIGITS} digits, ${falseClaims} optimal with fewer than ` +
    `${LEAST_DIGITS}, ${fits.reduce((sum, { steps }) => sum + steps, 0)} steps`,
);
const errorDigits = fits.flatMap((outcome) => outcome.errorDigits ?? []);
const rightErrors = errorDigits.filter((digits) => digits >= DEVIATION_DIGITS).length;
const hasWrongError = fits.some((outcome) => (outcome.errorDigits ?? Infinity) < outcome.attainable);
console.log(`Standard deviations: ${rightErrors} of ${errorDigits.length} right fits to ${DEVIATION_DIGITS} digits`);
if (fits.length - right > MOST_MISSED || falseClaims > 0 || hasWrongError) process.exitCode = 1;
