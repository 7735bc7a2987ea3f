// Loads softwall-worker.ts in this repository, because Node passes no TypeScript loader on to a thread. It is not published.
import { fileURLToPath } from "node:url";
import { register } from "tsx/esm/api";

register({ tsconfig: fileURLToPath(new URL("../../../tsconfig.json", import.meta.url)) });

export default (await import("./softwall-worker.ts")).default;
