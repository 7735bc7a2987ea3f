// Runs each of the named programs with the URL of a Redis on which the installed command is a worker.
import { strict as assert } from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import { kill, printed, RedisServer } from "../../tests/testing/redis";

const server = await RedisServer.create("--requirepass", "secret");
const url = `redis://:secret@127.0.0.1:${server.port}/3`;
const worker = spawn("node_modules/.bin/softwall", ["worker"], { env: { ...process.env, REDIS_URL: url } });
try {
  await printed(worker, /ready on/);
  for (const program of process.argv.slice(2))
    execFileSync("node", [program, url], { stdio: "inherit", timeout: 60_000 });
  await kill(worker, "SIGTERM");
  assert.equal(worker.exitCode, 0);
} finally {
  await kill(worker);
  await server.remove();
}
