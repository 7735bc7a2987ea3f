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
  ["tol=1e-9 max_iter=7 print_level=5", { tolerance: 1e-9, maxIterations: 7, verbose: true }],
  ["max_cpu_time=3 max_wall_time=1e20 print_level 0", { timeLimit: 3, verbose: false }],
  ["max_wall_time=3 max_wall_time=9", { timeLimit: 9 }],
  ["rho=1 rho=2", { rho: 2 }],
])("reads %j", (line, settings) => {
  expect(readSettings({ here: line })).toEqual({ settings, ignored: [] });
});

test("Ipopt's other options are set aside, each once", () => {
  const lines = {
    first: "mu_strategy=adaptive linear_solver ma57 tol=1e-7",
    second: "ma57_pivtol=1e-4 mu_strategy=monotone",
  };
  expect(readSettings(lines)).toEqual({
    settings: { tolerance: 1e-7 },
    ignored: ["mu_strategy", "linear_solver", "ma57_pivtol"],
  });
});

test.each([
  ["rho=", "The option rho needs a value. Write rho=VALUE."],
  ["rho", "The option rho needs a value."],
  ["timeLimit=1,5", 'The option timeLimit takes a number of seconds, 0 or more, but got "1,5".'],
  ["verbose=loud", 'The option verbose takes 1 or 0, but got "loud".'],
  ["mu_stratgy=adaptive", 'Unknown option "mu_stratgy" here.'],
  ["max_itr=5", 'Did you mean "max_iter"?'],
  ["print_level=13", "The option print_level takes a whole number from 0 to 12"],
  ["=3", 'Unknown option "" here.'],
  ["__proto__=1", 'Unknown option "__proto__" here.'],
  ["onIteration=1", 'Unknown option "onIteration" here.'],
])("refuses %j", (line, message) => {
  expect(() => readSettings({ here: line })).toThrow(message);
});
