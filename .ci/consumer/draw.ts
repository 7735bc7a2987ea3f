// A user's program that draws. Observable Plot is only an ES module, and must load from CommonJS too.
import { strict as assert } from "node:assert";
import { Model, solve } from "softwall";
import { plotContours } from "softwall/plot";

const model = new Model();
const x = model.variable("x", { shape: [2] });
model.minimize(x.sum());
model.subjectTo("disc", x.square().sum().le(1));

plotContours(solve(model)).then((svg: string) => assert.match(svg, /^<svg .*>disc</s));
