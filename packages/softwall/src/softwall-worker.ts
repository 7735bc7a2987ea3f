// What each Web Worker runs.
import { serve } from "@softwall/search";

const receive = serve((reply) => postMessage(reply));
addEventListener("message", ({ data }) => receive(data));
