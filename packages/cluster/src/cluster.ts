// What a program holds of a cluster. Connections belong to its searches, so an idle cluster keeps no process alive.
import { checkOptions, type OptionTable } from "@softwall/model";
import type { Cluster } from "@softwall/search";
import { readAddress } from "./address";
import { ClusterPool } from "./pool";
import { openLink } from "./redis";

/** The options of `connectCluster`. */
export interface ClusterOptions {
  /**
   * How many seconds a search goes on with no worker or no Redis before it fails. The default is 10. It waits half as
   * long for its first worker.
   */
  patience?: number;
}

const DEFAULT_PATIENCE = 10;

const OPTIONS: OptionTable<ClusterOptions> = {
  patience: {
    description: "how long a search goes on with no worker or no Redis",
    kind: "number",
    expected: "a number of seconds, 2 or more",
    // Less would be over before a worker could answer a second call.
    accepts: (value) => typeof value === "number" && value >= 2,
  },
};

/**
 * The workers that `softwall worker URL` has started on a Redis, for the option `cluster` of `multistart` and `sweep`.
 * It rejects if that Redis cannot be reached.
 *
 * @example
 * const cluster = await connectCluster("redis://127.0.0.1:6379");
 * const { best } = await multistart(model, { starts: 100_000, cluster });
 * await cluster.close();
 */
export async function connectCluster(url: string | URL, options: ClusterOptions = {}): Promise<Cluster> {
  checkOptions(OPTIONS, options);
  const link = await openLink(readAddress(url));
  const open = new Map<ClusterPool, Promise<void>>();
  let isClosed = false;
  const closed = (): Error => new Error("The cluster was closed. Close it only after its searches, or connect again.");
  return {
    openPool(brief) {
      if (isClosed) throw closed();
      const pool = new ClusterPool(link, brief, options.patience ?? DEFAULT_PATIENCE);
      open.set(
        pool,
        pool.closed.then(() => void open.delete(pool)),
      );
      return pool;
    },
    async close() {
      isClosed = true;
      for (const pool of open.keys()) pool.fail(closed());
      await Promise.all(open.values());
    },
  };
}
