// A user's search on worker threads, compiled against the installed package as an ES module and as CommonJS, and run.
import { strict as assert } from "node:assert";
import { Model, multistart, Result } from "softwall";

const model = new Model();
const x = model.variable("x", { lower: -3, upper: 3 });
model.minimize(x.square().sub(1).square().add(x.div(10)));

// A search that loses its threads carries on without them, so their fate is watched here.
let started = 0;
process.on("warning", (warning) => assert.fail(warning));
process.on("worker", (worker) => {
  started++;
  worker.on("error", (error) => assert.fail(error));
});

async function main(): Promise<void> {
  const here = await multistart(model, { starts: 16, workers: 0 });
  const there = await multistart(model, { starts: 16, workers: 2 });
  assert.equal(started, 2);
  assert.ok(there.best instanceof Result);
  assert.equal(there.minima.length, 2);
  assert.deepEqual(
    there.results.map((result) => result.x),
    here.results.map((result) => result.x),
  );
}

main();
