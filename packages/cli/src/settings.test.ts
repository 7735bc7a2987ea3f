// Options as AMPL users write them.
import { expect, test } from "vitest";
import { readSettings } from "./settings";

test.each([
  ["", {}],
  ["tolerance=1e-9 method=paper smoothing=2", { tolerance: 1e-9, method: "paper", smoothing: 2 }],
  ["  tolerance = 1e-9\n\trho 10 ", { tolerance: 1e-9, rho: 10 }],
  ["max_iterations=5 TIMELIMIT=inf", { maxIterations: 5, timeLimit: Infinity }],
  ["method='paper' penalty=\"log\"", { method: "paper", penalty: "log" }],
  ["verbose rho = 2 relax=no", { verbose: true, rho: 2, relax: false }],
  ["rho=1 rho=2", { rho: 2 }],
])("reads %j", (line, settings) => {
  expect(readSettings(line, "here")).toEqual(settings);
});

test.each([
  ["rho=", "The option rho needs a value. Write rho=VALUE."],
  ["rho", "The option rho needs a value."],
  ["timeLimit=1,5", 'The option timeLimit takes a number of seconds, 0 or more, but got "1,5".'],
  ["verbose=loud", 'The option verbose takes 1 or 0, but got "loud".'],
  ["=3", 'Unknown option "" here.'],
  ["__proto__=1", 'Unknown option "__proto__" here.'],
  ["onIteration=1", 'Unknown option "onIteration" here.'],
])("refuses %j", (line, message) => {
  expect(() => readSettings(line, "here")).toThrow(message);
});
