// A search over integers as one line of a terminal: a bar that fills as the gap closes, with the figures beside it.
import type { SearchProgress } from "@softwall/pipeline";

const WIDTH = 20;

/** A search that ends sooner shows no bar, and a longer one redraws it this often. */
const INTERVAL_MILLISECONDS = 250;

/** The bar is full at this gap if the one asked for is smaller. */
const LEAST_GAP = 1e-9;

const CLEAR_LINE = "\r\x1b[K";

/** Each tenfold fall of the gap, from 100% down to `goal`, fills the same length. */
export function barLine({ nodes, objective, gap }: SearchProgress, goal: number): string {
  const share = gap <= goal ? 1 : Math.log(Math.min(1, gap)) / Math.log(Math.max(goal, LEAST_GAP));
  const filled = Math.round(WIDTH * Math.min(1, share || 0));
  const best = Number.isFinite(objective) ? `best ${objective.toPrecision(7)}` : "no whole point yet";
  const open = Number.isFinite(gap) ? `, gap ${(100 * gap).toPrecision(3)}%` : "";
  return `${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${nodes} nodes, ${best}${open}`;
}

export interface SearchBar {
  update(progress: SearchProgress): void;
  /** Leaves the line empty. */
  close(): void;
}

export function openSearchBar(draw: (text: string) => void, goal: number): SearchBar {
  let due = Date.now() + INTERVAL_MILLISECONDS;
  let isShown = false;
  return {
    update(progress) {
      if (Date.now() < due) return;
      draw(CLEAR_LINE + barLine(progress, goal));
      due = Date.now() + INTERVAL_MILLISECONDS;
      isShown = true;
    },
    close: () => (isShown ? draw(CLEAR_LINE) : undefined),
  };
}
