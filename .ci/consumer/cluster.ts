// A user's search on the cluster whose URL is the first argument. It must end by itself once the cluster is closed.
import { strict as assert } from "node:assert";
import { Model, multistart } from "softwall";
import { type Cluster, connectCluster } from "softwall/cluster";

const model = new Model();
const x = model.variable("x", { lower: -3, upper: 3 });
model.minimize(x.square().sub(1).square().add(x.div(10)));

async function main(): Promise<void> {
  const cluster: Cluster = await connectCluster(process.argv[2]);
  const there = await multistart(model, { starts: 16, cluster });
  await cluster.close();
  const here = await multistart(model, { starts: 16, workers: 0 });
  assert.deepEqual(
    there.results.map((result) => result.x),
    here.results.map((result) => result.x),
  );
}

main();
