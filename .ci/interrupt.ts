// Checks that Ctrl-C at the built command still reports, and writes a .sol file with a better point than the start.
import { strict as assert } from "node:assert";
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { Model } from "softwall";
import { writeNl } from "softwall/nl";
import { referee } from "./referee";

/** Newton's method needs more steps than there are variables for Rosenbrock's chain, so this takes minutes. */
const SIZE = 20_000;
const MILLISECONDS_TO_SIGNAL = 5000;

const model = new Model();
const x = model.variable("x", { shape: [SIZE], start: Array.from({ length: SIZE }, (_, k) => (k % 2 ? 1 : -1.2)) });
const [head, tail] = [x.slice(0, SIZE - 1), x.slice(1)];
model.minimize(tail.sub(head.square()).square().mul(100).add(head.sub(1).square()).sum());

const folder = mkdtempSync(join(tmpdir(), "softwall-"));
const stub = join(folder, "chain");
writeFileSync(`${stub}.nl`, writeNl(model));
const command = promisify(execFile)("node", ["dist/cli.js", stub, "--sol", "--json"], { maxBuffer: 2 ** 30 });
setTimeout(() => command.child.kill("SIGINT"), MILLISECONDS_TO_SIGNAL);
const { stdout } = await command;
const start = referee<{ objective: number }>("derive", `${stub}.nl`);
const answer = referee<{ objective: number; code: number }>("check", `${stub}.nl`, `${stub}.sol`);
rmSync(folder, { recursive: true });

assert.equal(JSON.parse(stdout).reason, "aborted");
assert.ok(start && answer && answer.objective < start.objective);
assert.equal(answer.code, 400);
