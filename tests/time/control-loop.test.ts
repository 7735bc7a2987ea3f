// A controller that is solved again at each tick, from its last plan.
import { shifted, solve } from "softwall";
import { expect, test } from "vitest";
import { advance, cartPoleController } from "../../examples/support/cart-pole";
import { expectNear } from "../testing/near";

const TICK = 0.05;

function runLoop(ticks, startFrom) {
  const { model, measured, force } = cartPoleController(30, TICK);
  let state = [0, 0.1, 0, 0];
  measured.set(state);
  let plan = solve(model);
  let steps = 0;
  for (let tick = 0; tick < ticks; tick++) {
    state = advance(state, plan.value(force)[0], TICK);
    measured.set(state);
    plan = solve(model, { start: startFrom(plan) });
    expect(plan.status).toBe("optimal");
    steps += plan.iterations;
  }
  return { state, steps };
}

test("it swings up and balances a pole that is heavier than it believes", () => {
  const [position, angle, ...rates] = runLoop(100, shifted).state;
  expectNear([position, Math.cos(angle), ...rates], [0, -1, 0, 0], 0.05);
});

test("a shifted start saves Newton steps while the plan is changing", () => {
  expect(runLoop(12, shifted).steps).toBeLessThan(runLoop(12, (plan) => plan).steps);
});

test("a shift moves states and inputs one row earlier, and leaves the result alone", () => {
  const { model, measured, force, states } = cartPoleController(8, TICK);
  measured.set([0.5, 3, 0, 0]);
  const plan = solve(model);
  const before = plan.x.slice();
  const signal = AbortSignal.abort();
  const unmoved = solve(model, { start: shifted(plan), signal });
  expectNear(unmoved.value(force), plan.value(force.slice(1).concat(force.slice(-1))), 1e-12);
  // The first state is held to the measurement from the outset.
  expectNear(
    unmoved.value(states),
    plan.value(states.slice(0, 1).concat(states.slice(2)).concat(states.slice(-1))),
    1e-12,
  );
  expect(plan.x).toEqual(before);
});
