// Searches on other machines, over BullMQ and Redis.
export { type ClusterOptions, connectCluster } from "./cluster";
export { BATCH_MILLISECONDS } from "./pool";
export { ClusterWorker } from "./worker";
