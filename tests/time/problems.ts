// Differential equations that several tests share.
import { formula } from "softwall";

export { evenTimes } from "../../examples/support/cart-pole";

export const elementsOf = (x) => Array.from({ length: x.size }, (_, k) => x.at(k));

/** x″ = u. */
export const mass = (x, _t, u) => [x.at(1), u];

/** x′ = −2tx², whose solution from x(0) = 1 is 1/(1 + t²). */
export const witch = (x, t) => x.square().mul(t).mul(-2);

export function robertson(y) {
  const [a, b, c] = elementsOf(y);
  const [slow, fast, back] = [a.mul(0.04), b.square().mul(3e7), b.mul(c).mul(1e4)];
  return [back.sub(slow), slow.sub(fast).sub(back), fast];
}

export const lotkaVolterra = (rates) => (x) => {
  const [[prey, hunters], [a, b, c, d]] = [elementsOf(x), elementsOf(rates)];
  return [formula`${prey}*(${a} - ${b}*${hunters})`, formula`${hunters}*(${d}*${prey} - ${c})`];
};

/** Lotka and Volterra's populations from (2, 1), by the midpoint rule in steps short enough for seven digits. */
export function populations([a, b, c, d], times) {
  const slope = ([prey, hunters]) => [prey * (a - b * hunters), hunters * (d * prey - c)];
  const moved = (x, rate, h) => x.map((value, i) => value + h * rate[i]);
  const samples = [[2, 1]];
  for (let k = 1; k < times.length; k++) {
    const h = (times[k] - times[k - 1]) / 2000;
    let x = samples[k - 1];
    for (let step = 0; step < 2000; step++) x = moved(x, slope(moved(x, slope(x), h / 2)), h);
    samples.push(x);
  }
  return samples;
}
