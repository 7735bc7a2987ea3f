// A user's program. It is compiled against the installed package, both as an ES module and as CommonJS, and run.
import { strict as assert } from "node:assert";
import { writeFileSync } from "node:fs";
import { loadModel, loadResult, Model, saveModel, saveResult, solve } from "softwall";
import { readNl, writeNl } from "softwall/nl";

const model = new Model();
const x = model.variable("x", { shape: [2], lower: 0, upper: 2, start: [0.72, 0.4] });
const radius = model.parameter("radius", 2.7);
model.minimize(x.square().sub(x.mul(17).cos()).sum().add(3));
model.subjectTo(
  "near",
  x
    .sub([2, 0])
    .square()
    .sum()
    .le(1.6 ** 2),
);
const far = model.subjectTo("far", x.sub([0, 3]).square().sum().le(radius.square()));

const result = solve(model);
const point: number[] = result.value(x);
// @ts-expect-error A vector's value is not a number, which shows that the types are not `any`.
result.value(x) satisfies number;
assert.equal(result.status, "optimal");
assert.deepEqual(
  [result.objective, ...point, result.dual(far)].map((value) => value.toFixed(4)),
  ["1.8375", "0.7254", "0.3993", "-1.7324"],
);

const file = writeNl(model);
assert.ok(readNl(file) instanceof Model, "The entry points share one copy of each class.");
writeFileSync("problem.nl", file);

const copy = loadModel(saveModel(model));
const saved: number[] = loadResult(saveResult(result), copy).value(copy.getVariable<1>("x"));
assert.deepEqual(saved, point);
writeFileSync("model.json", saveModel(model));
