// Searches on other machines, over BullMQ and Redis.
export { type ClusterOptions, connectCluster } from "./cluster";
export { ClusterWorker } from "./worker";
