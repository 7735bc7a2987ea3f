// Splits rows and bounds into clusters that share no variable.
import type { Pattern } from "@softwall/autodiff";
import type { ModelData } from "@softwall/model";
import { decode } from "@softwall/pipeline";

/** The cluster with the fewest members, in their given order. `pattern` is the Jacobian's, by rows. */
export function smallestCluster(data: ModelData, pattern: Pattern, members: readonly number[]): number[] {
  // A union-find forest over the positions in `members`.
  const parent = Int32Array.from(members.keys());
  const rootOf = (position: number): number => {
    let k = position;
    for (; parent[k] !== k; k = parent[k]) parent[k] = parent[parent[k]];
    return k;
  };
  const firstUser = new Int32Array(data.lower.length).fill(-1);
  for (const [k, member] of members.entries()) {
    const [kind, at] = decode(data, member);
    const variables = kind === "constraint" ? pattern.index.subarray(pattern.start[at], pattern.start[at + 1]) : [at];
    for (const i of variables) {
      if (firstUser[i] < 0) firstUser[i] = k;
      else parent[rootOf(k)] = rootOf(firstUser[i]);
    }
  }
  const roots = parent.map((_, k) => rootOf(k));
  const sizes = new Int32Array(members.length);
  for (const root of roots) sizes[root]++;
  const smallest = roots.reduce((best, root) => (sizes[root] < sizes[best] ? root : best), roots[0]);
  return members.filter((_, k) => roots[k] === smallest);
}
