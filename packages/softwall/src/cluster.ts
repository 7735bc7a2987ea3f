// The entry point "softwall/cluster". It loads BullMQ only when it first connects.
export { type ClusterOptions, connectCluster } from "@softwall/cluster";
export type { Cluster } from "@softwall/search";
