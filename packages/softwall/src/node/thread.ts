// What each of Node's threads runs.
import { type MessagePort, parentPort } from "node:worker_threads";
import { serve } from "@softwall/search";

const port = parentPort as MessagePort;
const receive = serve((reply) => port.postMessage(reply));
port.on("message", receive);
