// Optimal control by collocation: an oscillator, and the cart-pole's swing-up by `trajectory` and written out by hand.
import { type Expression, formula, Model, sum, type Variable } from "softwall";
import { accelerations, cartPole, evenTimes, MOST_FORCE } from "../../examples/support/cart-pole";

const DURATION = 2;
const GOAL = [1, Math.PI, 0, 0];
const ROOT_6 = Math.sqrt(6);
const POINTS = [(4 - ROOT_6) / 10, (4 + ROOT_6) / 10, 1];
/** The inverse of Radau IIA's matrix: the slope at each point, from the rises to the three points. */
const SLOPES = [
  [2 + ROOT_6 / 2, -1.2 + (29 * ROOT_6) / 30, 0.4 - (4 * ROOT_6) / 15],
  [-1.2 - (29 * ROOT_6) / 30, 2 - ROOT_6 / 2, 0.4 + (4 * ROOT_6) / 15],
  [-1 + (8 * ROOT_6) / 3, -1 - (8 * ROOT_6) / 3, 5],
];

function withForce(intervals: number): { model: Model; force: Variable<1> } {
  const model = new Model();
  const force = model.variable("force", { shape: [intervals], lower: -MOST_FORCE, upper: MOST_FORCE });
  model.minimize(force.square().mean().mul(DURATION));
  return { model, force };
}

/** Both begin on the straight line to the goal. */
export function swingUp(intervals: number): Model {
  const { model, force } = withForce(intervals);
  const start = evenTimes(intervals, 1).map((share) => GOAL.map((end) => share * end));
  const times = evenTimes(intervals, DURATION);
  const x = model.trajectory("x", cartPole, { initial: [0, 0, 0, 0], times, inputs: force, start });
  model.subjectTo(x.at(-1).eq(GOAL));
  return model;
}

/** A vector variable for each element of the state at each point, and a vector constraint for each of its equations. */
export function swingUpByHand(intervals: number): Model {
  const { model, force } = withForce(intervals);
  const shares = evenTimes(intervals, 1);
  const elements = GOAL.map((end, i): Expression[] => {
    const ends = model.variable(`x${i}`, { shape: [intervals + 1], start: shares.map((share) => share * end) });
    const inside = POINTS.slice(0, 2).map((point, j) => {
      const start = shares.slice(0, -1).map((share) => (share + point / intervals) * end);
      return model.variable(`x${i} at ${j}`, { shape: [intervals], start });
    });
    model.subjectTo(ends.at(0).eq(0));
    model.subjectTo(ends.at(-1).eq(end));
    return [ends.slice(0, intervals), ...inside, ends.slice(1)];
  });
  SLOPES.forEach((row, j) => {
    const weights = [-row.reduce((a, b) => a + b), ...row];
    const [, angle, speed, spin] = elements.map((values) => values[j + 1]);
    [speed, spin, ...accelerations(angle, spin, force)].forEach((slope, i) => {
      model.subjectTo(sum(elements[i].map((value, k) => value.mul(weights[k]))).eq(slope.mul(DURATION / intervals)));
    });
  });
  return model;
}

/** Brings Van der Pol's oscillator to rest with a bounded force, from the simulation that is the default start. */
export function oscillator(intervals: number): Model {
  const model = new Model();
  const force = model.variable("force", { shape: [intervals], lower: -0.75, upper: 1 });
  const x = model.trajectory("x", (x, _t, u) => [x.at(1), formula`(1 - ${x}[0]^2)*${x}[1] - ${x}[0] + ${u}`], {
    initial: [1, 0],
    times: evenTimes(intervals, 10),
    inputs: force,
  });
  model.minimize(
    x
      .square()
      .sum()
      .add(force.square().sum())
      .mul(10 / intervals),
  );
  return model;
}
