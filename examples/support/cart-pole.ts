// A pole on a cart that a force pushes along a rail, and a controller for it. The masses and the length are those of
// Kelly, "An introduction to trajectory optimization", SIAM Review 59 (2017).
import { type Expression, formula, Model, type Parameter, type Slope, type Variable } from "softwall";

const [CART, BOB, GRAVITY] = [1, 0.3, 9.81];
export const LENGTH = 0.5;
export const MOST_FORCE = 20;

/** The accelerations of the cart and of the pole, whose angle is 0 when it hangs and π when it stands. */
export function accelerations(angle: Expression, spin: Expression, force: Expression): Expression[] {
  const [sine, cosine] = [angle.sin(), angle.cos()];
  const pull = formula`${force} + ${BOB}*${sine}*(${LENGTH}*${spin}^2 + ${GRAVITY}*${cosine})`;
  const cart = formula`${pull}/(${CART} + ${BOB}*${sine}^2)`;
  return [cart, formula`-(${cart}*${cosine} + ${GRAVITY}*${sine})/${LENGTH}`];
}

/** The state is the cart's position, the pole's angle, and the rates of the two. */
export const cartPole: Slope = (x, _t, force) => [x.at(2), x.at(3), ...accelerations(x.at(1), x.at(3), force)];

/** The state of the real machine after a force has acted for some seconds. Its bob is a tenth heavier than the model's. */
export function advance(state: readonly number[], force: number, seconds: number): number[] {
  const [bob, steps] = [1.1 * BOB, 200];
  let [position, angle, speed, spin] = state;
  for (let step = 0; step < steps; step++) {
    const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
    const cart = (force + bob * sine * (LENGTH * spin ** 2 + GRAVITY * cosine)) / (CART + bob * sine ** 2);
    speed += (seconds / steps) * cart;
    spin -= ((seconds / steps) * (cart * cosine + GRAVITY * sine)) / LENGTH;
    position += (seconds / steps) * speed;
    angle += (seconds / steps) * spin;
  }
  return [position, angle, speed, spin];
}

export const evenTimes = (intervals: number, end: number): number[] =>
  Array.from({ length: intervals + 1 }, (_, k) => (end * k) / intervals);

export interface Controller {
  readonly model: Model;
  readonly measured: Parameter<1>;
  readonly target: Parameter<0>;
  readonly force: Variable<1>;
  readonly states: Variable<2>;
}

/** Plans the forces that stand the pole up over a target, for `intervals` ticks from a measured state. */
export function cartPoleController(intervals: number, tick: number): Controller {
  const model = new Model();
  const upright = [0, Math.PI, 0, 0];
  const measured = model.parameter("measured", upright);
  const target = model.parameter("target", 0);
  const force = model.variable("force", { shape: [intervals], lower: -MOST_FORCE, upper: MOST_FORCE });
  const times = evenTimes(intervals, intervals * tick);
  const states = model.trajectory("states", cartPole, { initial: measured, times, inputs: force, start: upright });
  const [position, angle, speed, spin] = [0, 1, 2, 3].map((k) => states.transpose().at(k));
  const cost = formula`5*(${position} - ${target})^2 + 20*(1 + cos(${angle})) + 0.2*${speed}^2 + 0.1*${spin}^2`;
  model.minimize(cost.sum().add(force.square().sum().mul(0.02)).mul(tick));
  return { model, measured, target, force, states };
}
