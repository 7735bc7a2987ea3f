// A search's progress as a bar on standard error, from cli-progress.
import type { ProgressBar } from "@softwall/search";
import cliProgress from "cli-progress";

/** Up to this many, seconds read better than minutes. */
const MOST_SECONDS = 120;

function duration(seconds: number): string {
  return seconds <= MOST_SECONDS ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}

export function openBar(title: string, total: number, done: number): ProgressBar {
  const bar = new cliProgress.SingleBar(
    {
      stream: process.stderr,
      format: `${title} {bar} {value}/{total}{left}`,
      barsize: 30,
      clearOnComplete: true,
      // Otherwise it turns the terminal's wrapping off, and Ctrl-C would leave it so.
      linewrap: true,
    },
    cliProgress.Presets.shades_classic,
  );
  const opened = performance.now();
  bar.start(total, done, { left: "" });
  return {
    update(count) {
      // The bar's own estimate goes by the last few updates, which threads deliver in bursts.
      const seconds = Math.ceil((((performance.now() - opened) / 1000) * (total - count)) / (count - done));
      bar.update(count, { left: `, ${duration(seconds)} left` });
    },
    close: () => bar.stop(),
  };
}
