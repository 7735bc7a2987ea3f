// Tries each binary at 0 and at 1. That fixes some, narrows bounds, and cuts each big-M down to what it needs to be
// (Savelsbergh, 1994).
import { type Box, copyBox, newTerm, type Row, type ScalarForm, type Tightener } from "@softwall/reformulate";

/** Arguments visited and intervals copied, in all: some hundredths of a second. */
const PROBING_WORK = 5e6;

/** A coefficient is left alone unless it would lose this share. */
const WORTHWHILE = 1e-3;

/** Entry `entry` of a row can come `excess` nearer to zero. */
interface Reduction {
  readonly entry: number;
  readonly excess: number;
}

/** The value of a binary at which a row with one limit is the slacker. */
function slackValue({ sum, upper }: Row, entry: number): number {
  return Number(sum.weights[entry] < 0 === upper < Infinity);
}

/** The row is as it was at the binary's other value, and at the slack one it now just holds. */
function reduce(row: Row, { entry, excess }: Reduction): Row {
  const { args, weights, constant } = row.sum;
  const change = -Math.sign(weights[entry]) * excess;
  const shift = slackValue(row, entry) === 0 ? change : 0;
  const sum = newTerm("sum", args, weights.with(entry, weights[entry] + change), constant);
  return { sum, lower: row.lower + shift, upper: row.upper + shift };
}

/** For each variable, the rows with one limit in which it stands, and where. */
function inequalitiesOf({ rows, integer }: ScalarForm): [row: number, entry: number][][] {
  const found = Array.from(integer, (): [number, number][] => []);
  for (const [j, { sum, lower, upper }] of rows.entries()) {
    if (Number.isFinite(lower) === Number.isFinite(upper)) continue;
    for (const [entry, arg] of sum.args.entries()) if (integer[arg]) found[arg].push([j, entry]);
  }
  return found;
}

/** Narrows `tightener`, which has been propagated, and returns the stronger rows, or nothing if no point is left. */
export function probe(form: ScalarForm, tightener: Tightener): Row[] | undefined {
  const { rows, integer, terms } = form;
  const inequalities = inequalitiesOf(form);
  // Reductions by two binaries do not add up, so each row takes its largest.
  const reductions = new Map<number, Reduction>();
  const noteSlack = (binary: number, value: number): void => {
    for (const [j, entry] of inequalities[binary]) {
      const row = rows[j];
      const k = terms.length + j;
      const size = Math.abs(row.sum.weights[entry]);
      const slack = row.upper < Infinity ? row.upper - tightener.upper[k] : tightener.lower[k] - row.lower;
      const excess = slackValue(row, entry) === value ? Math.min(size, slack) : 0;
      if (excess > Math.max(WORTHWHILE * size, reductions.get(j)?.excess ?? 0)) reductions.set(j, { entry, excess });
    }
  };
  const end = tightener.work + PROBING_WORK;
  for (let i = 0, copied = 0; i < integer.length && tightener.work + copied < end; i++) {
    if (!integer[i] || tightener.lower[i] !== 0 || tightener.upper[i] !== 1) continue;
    const saved = copyBox(tightener);
    const sides: Box[] = [];
    for (const value of [0, 1]) {
      tightener.narrow(i, value, value);
      if (tightener.propagate()) {
        noteSlack(i, value);
        sides.push(copyBox(tightener, integer.length));
      }
      tightener.restore(saved);
    }
    copied += saved.lower.length;
    if (sides.length === 0) return undefined;
    const [a, b = a] = sides;
    for (let v = 0; v < integer.length; v++) {
      tightener.narrow(v, Math.min(a.lower[v], b.lower[v]), Math.max(a.upper[v], b.upper[v]));
    }
    if (!tightener.propagate()) return undefined;
  }
  return rows.map((row, j) => (reductions.has(j) ? reduce(row, reductions.get(j) as Reduction) : row));
}
