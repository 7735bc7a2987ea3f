// The command, run on files in a folder of its own.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Expression, Model } from "@softwall/model";
import { writeNl } from "@softwall/nl";
import { saveModel } from "@softwall/storage";
import { afterEach, beforeEach, expect, test } from "vitest";
import { type Host, runCommand } from "./command";

let folder: string;
let stub: string;

function writeProblem(build: (model: Model, x: Expression) => void) {
  const model = new Model();
  build(model, model.variable("x", { shape: [2], start: [3, 1] }));
  writeFileSync(`${stub}.nl`, writeNl(model));
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "softwall-"));
  stub = join(folder, "my problem");
  // The largest a + b in a disc of squared radius r is √(2r), whose slope at r = 2 is ½.
  writeProblem((model, x) => {
    model.maximize(x.sum());
    model.subjectTo(x.square().sum().le(2));
  });
});

afterEach(() => rmSync(folder, { recursive: true }));

async function run(args: string[], host: Partial<Host> = {}) {
  const output = { out: "", error: "" };
  const exit = await runCommand({
    args,
    environmentOptions: "",
    signal: new AbortController().signal,
    print: (text) => Object.assign(output, { out: text }),
    printError: (text) => Object.assign(output, { error: text }),
    ...host,
  });
  return { exit, ...output };
}

/** The duals, the variables and the result code. */
function solNumbers() {
  const lines = readFileSync(`${stub}.sol`, "utf8").trimEnd().split("\n");
  const end = lines.findIndex((line) => line.startsWith("objno")) + 1;
  return lines.slice(lines.indexOf("Options") + 9, end).map((line) => Number(line.replace("objno 0", "")));
}

test.each(["", ".nl"])("-AMPL writes the .sol, given the extension %j", async (extension) => {
  const { exit, out } = await run([stub + extension, "-AMPL"]);
  expect([exit, out]).toEqual([0, expect.stringMatching(/^softwall [\d.]+: optimal; objective /)]);
  expect(solNumbers()).toEqual([0.5, 1, 1, 0].map((value) => expect.closeTo(value, 6)));
  expect(readdirSync(folder)).toEqual(["my problem.nl", "my problem.sol"]);
});

test("the report has the names beside the problem, and comes with a .sol only when asked", async () => {
  writeFileSync(`${stub}.col`, "east\r\nnorth\r\n");
  writeFileSync(`${stub}.row`, "disc\nreach\n");
  expect((await run([stub])).out).toMatch(/optimal.*east.*north.*disc/is);
  expect(existsSync(`${stub}.sol`)).toBe(false);
  expect((await run(["-s", stub])).out).toContain("north");
  expect(solNumbers().at(-1)).toBe(0);
});

test.each([1, -1])("the duals of bounds are suffixes in Ipopt's signs, with the sense %i", async (sense) => {
  writeProblem((model, x) => {
    x.setBounds({ lower: [0, -Infinity], upper: [5, 2] });
    model[sense === 1 ? "minimize" : "maximize"](x.dot([3, -4]).mul(sense));
  });
  await run([stub, "-AMPL"]);
  const [low, high] = [3 * sense, -4 * sense];
  expect(readFileSync(`${stub}.sol`, "utf8").split("objno 0 0\n")[1].replaceAll("\n", "|")).toBe(
    `suffix 4 2 3 0 0|rc|0 ${low}|1 ${high}|suffix 4 1 13 0 0|ipopt_zL_out|0 ${low}|` +
      `suffix 4 2 13 0 0|ipopt_zU_out|0 0|1 ${high}|`,
  );
});

test("an optimum at a kink has the code 1", async () => {
  writeProblem((model, x) => model.minimize(x.sub(2).abs().sum().add(x.sum().div(2))));
  await run([stub, "-AMPL"]);
  expect(solNumbers().at(-1)).toBe(1);
});

test.each([[["-e", "STUB", "-AMPLln"]], [["-i", "functions.dll", "--", "STUB", "wantsol=1"]], [["STUB", "-AMPLls"]]])(
  "takes the AMPL Solver Library's %j",
  async (args) => {
    expect(await run(args.map((argument) => argument.replace("STUB", stub)))).toMatchObject({ exit: 0, error: "" });
    expect(solNumbers().at(-1)).toBe(0);
  },
);

test("-o names the .sol file, in one word or two", async () => {
  await run(["-o", join(folder, "a.sol"), stub]);
  await run([`-o${join(folder, "b")}`, stub, "-AMPL"]);
  expect(readdirSync(folder)).toEqual(["a.sol", "b", "my problem.nl"]);
});

test("wantsol lists values and duals in place of the report", async () => {
  expect((await run([stub, "wantsol=14"])).out).toMatch(
    /^\nvariable {2}value\nx\[0\] .*\nconstraint {2}dual value\nc\[0\] /s,
  );
});

test("Ipopt's options are taken, or else named in one warning", async () => {
  const environmentOptions = "mu_strategy=adaptive max_iter=1";
  const { exit, error } = await run([stub, "-AMPL", "linear_solver=ma27"], { environmentOptions });
  expect([exit, solNumbers().at(-1)]).toEqual([0, 400]);
  expect(error).toMatch(/^softwall: warning: ignoring Ipopt's mu_strategy, linear_solver\./);
});

test.each(["-AMPL", "--json", "-s"])("the advice with %s is about the command", async (flag) => {
  const { out } = await run([stub, flag, "maxIterations=1"]);
  expect(out).toContain("Raise maxIterations.");
  const others = [await run([stub, flag, "timeLimit=0"]), await run([stub, flag], { signal: AbortSignal.abort() })];
  expect(others.map((other) => other.out).join()).not.toMatch(/start: result|continue/i);
});

test("--json prints only JSON", async () => {
  const { out } = await run([stub, "--json"]);
  expect(JSON.parse(out)).toMatchObject({ status: "optimal", objective: expect.closeTo(2, 6) });
});

test("arguments override softwall_options", async () => {
  const environmentOptions = "maxIterations=1";
  expect((await run([stub, "-AMPL"], { environmentOptions })).exit).toBe(0);
  expect(solNumbers().at(-1)).toBe(400);
  await run([stub, "-AMPL", "maxIterations=500"], { environmentOptions });
  expect(solNumbers().at(-1)).toBe(0);
});

test("an interrupted solve still writes its point", async () => {
  expect((await run([stub, "-AMPL"], { signal: AbortSignal.abort() })).exit).toBe(0);
  expect(solNumbers()).toEqual([expect.any(Number), expect.any(Number), expect.any(Number), 400]);
});

test("an infeasible problem is an answer, not an error", async () => {
  writeProblem((model, x) => {
    model.subjectTo(x.sum().ge(2));
    model.subjectTo(x.sum().le(1));
  });
  expect((await run([stub, "-AMPL"])).exit).toBe(0);
  expect(solNumbers().at(-1)).toBe(200);
});

test("integer variables can be relaxed", async () => {
  writeFileSync(`${stub}.nl`, readFileSync(`${stub}.nl`, "utf8").replace("0 0 0 0 0\t# discrete", "0 0 0 1 0 #"));
  for (const relax of ["--relax", "relax=1"]) expect((await run([stub, relax])).out).toMatch(/optimal/i);
});

test.each([
  ["-v", /^softwall \d+\.\d+\.\d+$/],
  ["--help", /^Usage: softwall/],
  ["-?", /^Usage: softwall/],
  ["-=", /^method .*^relax .*^tolerance /ms],
])("%s answers without a problem", async (flag, text) => {
  expect(await run([flag])).toEqual({ exit: 0, out: expect.stringMatching(text), error: "" });
});

test.each([
  ["--jsno", 2, "There is no flag --jsno. Did you mean --json?"],
  ["-ampl", 2, "Did you mean -AMPL?"],
  ["-output", 2, "There is no flag -output. Did you mean --output?"],
  ["-oproblem.nl", 2, 'The flag -o takes the .sol file to write, not "problem.nl".'],
  ["-bbounds", 2, "softwall does not read a bounds file (the flag -b)."],
  ["--json=1", 2, "The flag --json takes no value."],
  ["tolerence=1e-6", 2, 'Unknown option "tolerence" on the command line. Did you mean "tolerance"?'],
  ["tolerance=-1", 2, "The option tolerance takes a number"],
  ["method=best", 2, 'The option method takes "auto" or "paper", but got "best".'],
])("refuses %s", async (argument, exit, message) => {
  expect(await run([stub, "-AMPL", argument])).toEqual({ exit, out: "", error: expect.stringContaining(message) });
  expect(existsSync(`${stub}.sol`)).toBe(false);
});

test("refuses a missing or truncated problem", async () => {
  expect(await run([])).toMatchObject({ exit: 2, error: expect.stringContaining("Name a .nl file") });
  expect((await run([`${stub}2`])).error).toBe(`softwall: Cannot read ${stub}2.nl: there is no such file.`);
  writeFileSync(`${stub}.nl`, readFileSync(`${stub}.nl`).subarray(0, -3));
  expect(await run([stub, "-AMPL"])).toMatchObject({
    exit: 1,
    error: expect.stringMatching(/\.nl: Truncated.* line \d+/),
  });
});

test("leaves nothing behind when the .sol cannot be written", async () => {
  mkdirSync(`${stub}.sol`);
  expect(await run([stub, "-AMPL"])).toMatchObject({ exit: 1, error: expect.stringContaining("Cannot write") });
  expect(readdirSync(folder)).toEqual(["my problem.nl", "my problem.sol"]);
});

test("--plot draws the rounds beside the report", async () => {
  const { exit, out } = await run([stub, "--plot", `${stub}.svg`]);
  expect([exit, out]).toEqual([0, expect.stringContaining("optimal")]);
  expect(readFileSync(`${stub}.svg`, "utf8")).toMatch(/^<svg .*<title>optimal: objective 2 after/s);
});

test("--plot writes only to a .svg file", async () => {
  const before = readFileSync(`${stub}.nl`, "utf8");
  const { exit, error } = await run([stub, "--plot", `${stub}.nl`]);
  expect([exit, error]).toEqual([2, expect.stringContaining("The flag --plot takes a file that ends in .svg, not ")]);
  expect(readFileSync(`${stub}.nl`, "utf8")).toBe(before);
});

test("a saved model is solved, whatever its file is called, and has no .sol", async () => {
  const model = new Model();
  model.minimize(model.variable("width", { lower: 2 }).square());
  writeFileSync(`${stub}.json`, saveModel(model));
  writeFileSync(`${stub}.saved`, Buffer.from(`\ufeff${saveModel(model)}`, "utf16le"));
  for (const path of [`${stub}.json`, `${stub}.saved`]) {
    expect(JSON.parse((await run([path, "--json"])).out).objective).toBeCloseTo(4, 5);
  }
  expect((await run([`${stub}.json`])).out).toContain("width");
  expect(await run([`${stub}.json`, "-AMPL"])).toMatchObject({ exit: 2, error: expect.stringContaining("--json") });
  writeFileSync(`${stub}.json`, saveModel(model).slice(0, 90));
  expect(await run([`${stub}.json`])).toMatchObject({ exit: 1, error: expect.stringContaining("is truncated") });
});

test("a URL that was meant for a worker is not repeated", async () => {
  const { exit, error } = await run(["wroker", "redis://:secret@127.0.0.1"]);
  expect([exit, error]).toEqual([2, "softwall: Only a worker takes the URL of a Redis. Write softwall worker URL."]);
});
