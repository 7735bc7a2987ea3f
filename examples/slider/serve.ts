// Serves the slider page. Run it with `pnpm slider`.
import { servePage } from "./server";

const { url } = await servePage(new URL("page.ts", import.meta.url));
console.log(`Open ${url} in a browser. Ctrl-C stops the server.`);
