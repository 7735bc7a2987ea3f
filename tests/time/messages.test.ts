// What a user is told: errors that name the argument, and equations as they were written.
import { integrate, Model, shifted, solve } from "softwall";
import { describe, expect, test } from "vitest";
import { mass } from "./problems";

const GOOD = { initial: [0, 0], times: [0, 1, 2], inputs: [1, -1] };

const METHODS = {
  integrate,
  trajectory: (slope, options) => new Model().trajectory("x", slope, options),
};

describe.for(Object.entries(METHODS))("%s", ([name, follow]) => {
  test.for([
    [(x) => x.at(0), /slope of .* returned state\[0\] \(shape \[\]\), but the state has shape \[2\]/],
    [(x) => [x.at(0), 1, 2], /slope of .* \(shape \[3\]\), but the state has shape \[2\]/],
    [() => {}, /slope of .* returned nothing/],
    [(x) => x.eq(0), /slope of .* is the constraint/],
    [() => "fast", /slope of .* is the string "fast"/],
    [[1, 2], /slope of .* is \[1, 2\]. Give a function, \(state, t, input\) => …/],
  ])("refuses the slope %s", ([slope, message]) => {
    expect(() => follow(slope, GOOD)).toThrow(message);
    expect(() => follow(slope, GOOD)).toThrow(name);
  });

  test.for([
    [{ times: [0, 2, 1] }, /"times" .* must rise, but times\[2\] is 1 after 2/],
    [{ times: [0, 1, 1] }, /"times" .* must rise/],
    [{ times: [0, 1, Infinity] }, /"times" .* is Infinity at \[2\]/],
    [{ times: [0, Number.NaN, 1] }, /"times" .* is NaN/],
    [{ times: 2 }, /"times" .* Give a flat list of two or more/],
    [{ times: [0] }, /"times" .* two or more/],
    [{ times: undefined }, /"times" .* is missing/],
    [{ inputs: [1, 2, 3] }, /"inputs" .* \(shape \[3\]\), but 3 times make 2 intervals/],
    [{ inputs: 1 }, /"inputs" .* one row for each interval/],
    [{ inputs: undefined }, /uses its third argument, but there are no "inputs"/],
    [{ initial: [0, Number.NaN] }, /"initial" .* is NaN/],
    [{ initial: undefined }, /"initial"/],
    [{ input: [1, 2] }, /unknown option "input". Did you mean "inputs"/],
  ])("refuses %j", ([change, message]) => {
    expect(() => follow(mass, { ...GOOD, ...change })).toThrow(message);
  });

  test("calls the slope once, however many intervals there are", () => {
    let calls = 0;
    const slope = (x) => x.mul(++calls);
    follow(slope, { initial: 1, times: Array.from({ length: 500 }, (_, k) => k) });
    expect(calls).toBe(1);
  });
});

describe("a trajectory", () => {
  test.for([
    [{ degree: 0 }, /"degree" of trajectory "x" is 0. Give a whole number from 1 to 9/],
    [{ degree: 2.5 }, /"degree"/],
    [{ shape: [3] }, /"initial" .* but its "shape" is \[3\]/],
    [{ lower: [0, 0, 0] }, /"lower" .* does not broadcast to \[3, 2\]/],
    [{ lower: 1 }, /"initial" .* holds 0, which is outside its bounds of 1 and Infinity/],
    [{ initial: undefined, shape: [2], lower: 1, upper: 0 }, /"x" has a lower bound of 1 above its upper bound of 0/],
    [{ start: Infinity }, /"start" .* is Infinity/],
    [{ scale: 0 }, /scale of .*"x" is 0/],
    [{ inputs: new Model().variable("u", { shape: [2] }) }, /trajectory "x" uses u, which belongs to another model/],
  ])("that is refused for %j leaves the model as it was", ([change, message]) => {
    const model = new Model();
    expect(() => model.trajectory("x", mass, { ...GOOD, ...change })).toThrow(message);
    expect([model.variables, model.constraints]).toEqual([[], []]);
    model.trajectory("x", mass, GOOD);
    expect(() => model.trajectory("x", mass, GOOD)).toThrow('The name "x" is already used');
  });

  test("whose times are parameters has them checked at each solve", () => {
    const model = new Model();
    const times = model.parameter("times", [0, 1, 2]);
    model.trajectory("x", mass, { ...GOOD, times });
    const start = solve(model);
    times.set([0, 3, 2]);
    expect(() => solve(model, { start })).toThrow(/"times" of trajectory "x" must rise/);
  });

  test("keeps its placeholders to its slope", () => {
    const model = new Model();
    let kept = null;
    const slope = (x) => {
      kept = x;
      return x;
    };
    model.trajectory("x", slope, GOOD);
    expect(() => model.subjectTo(kept.le(1))).toThrow(/uses state, which has a meaning only inside the callback/);
  });

  test("is printed as its equation, in the model and in a conflict", () => {
    const model = new Model();
    const u = model.variable("u", { shape: [1], upper: 1 });
    const drag = model.parameter("drag", [0, 2]);
    const slope = (x, t, u) => [x.at(1), u.sub(drag.at(1).mul(x.at(1))).add(t)];
    const x = model.trajectory("x", slope, { initial: [0, 0], times: [0, 1], inputs: u, degree: 1 });
    expect(String(model)).toContain("x.dynamics: d(x)/dt == [x[1], u - drag[1]*x[1] + t], on 1 interval of degree 1");
    model.subjectTo(x.at(1, 1).ge(5));
    const { conflict } = solve(model).diagnose();
    expect(conflict.map(({ text }) => text)).toContain("d(x[1])/dt == u - drag[1]*x[1] + t");
  });
});

test("shifted needs a result that has a horizon", () => {
  const model = new Model();
  model.minimize(model.variable("x").square());
  expect(() => shifted(undefined)).toThrow("shifted takes the result of a solve, but got undefined");
  expect(() => shifted(solve(model))).toThrow("no trajectory, integrate or scan");
});
