// What a suite reports, and how its numbers are written.

export interface Target {
  readonly text: string;
  readonly met: boolean;
}

/** A line of the table. */
export interface Row {
  readonly work: string;
  readonly ours: string;
  /** The peer's name and its figure. */
  readonly peer?: string;
  /** Our figure over the peer's. */
  readonly ratio?: number;
  readonly target?: Target;
}

export interface Report {
  /** Empty where the suite could not run. */
  readonly rows: readonly Row[];
  /** Markdown for the suite's own section of the page. */
  readonly note?: string;
}

/** Three significant digits, with commas between thousands. */
export const digits = (value: number): string => value.toLocaleString("en-GB", { maximumSignificantDigits: 3 });

export const count = (value: number): string => value.toLocaleString("en-GB");

export function duration(seconds: number): string {
  if (seconds >= 1) return `${digits(seconds)} s`;
  return seconds >= 1e-3 ? `${digits(1e3 * seconds)} ms` : `${digits(1e6 * seconds)} µs`;
}

export const atMost = (value: number, limit: number): Target => ({ text: `≤ ${digits(limit)}`, met: value <= limit });

export const atLeast = (value: number, limit: number): Target => ({ text: `≥ ${digits(limit)}`, met: value >= limit });

/** Two times in seconds, with the `most` that their ratio should be. */
export function timeBeside(work: string, ours: number, peer: string, theirs: number, most?: number): Row {
  const ratio = ours / theirs;
  const target = most === undefined ? undefined : atMost(ratio, most);
  return { work, ours: duration(ours), peer: `${peer}: ${duration(theirs)}`, ratio, target };
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function markdownTable(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
