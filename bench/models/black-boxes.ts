// Ten of Hock and Schittkowski's problems as plain functions, with their published starts and optima.
import { external, Model } from "softwall";

type Scalar = (x: ArrayLike<number>) => number;

export interface BlackBox {
  readonly start: number[];
  readonly lower?: number[];
  readonly upper?: number[];
  readonly objective: Scalar;
  /** Each must be at least 0. */
  readonly inequalities?: Scalar[];
  readonly equalities?: Scalar[];
  readonly optimum: number;
}

const { log, sin, SQRT2 } = Math;

export const BLACK_BOXES: Readonly<Record<string, BlackBox>> = {
  hs1: {
    start: [-2, 1],
    lower: [-Infinity, -1.5],
    objective: (x) => 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2,
    optimum: 0,
  },
  hs7: {
    start: [2, 2],
    objective: (x) => log(1 + x[0] ** 2) - x[1],
    equalities: [(x) => (1 + x[0] ** 2) ** 2 + x[1] ** 2 - 4],
    optimum: -Math.sqrt(3),
  },
  hs29: {
    start: [1, 1, 1],
    objective: (x) => -x[0] * x[1] * x[2],
    inequalities: [(x) => 48 - x[0] ** 2 - 2 * x[1] ** 2 - 4 * x[2] ** 2],
    optimum: -16 * SQRT2,
  },
  hs35: {
    start: [0.5, 0.5, 0.5],
    lower: [0, 0, 0],
    objective: (x) => 9 - 8 * x[0] - 6 * x[1] - 4 * x[2] + 2 * x[0] * (x[0] + x[1] + x[2]) + 2 * x[1] ** 2 + x[2] ** 2,
    inequalities: [(x) => 3 - x[0] - x[1] - 2 * x[2]],
    optimum: 1 / 9,
  },
  hs39: {
    start: [2, 2, 2, 2],
    objective: (x) => -x[0],
    equalities: [(x) => x[1] - x[0] ** 3 - x[2] ** 2, (x) => x[0] ** 2 - x[1] - x[3] ** 2],
    optimum: -1,
  },
  hs43: {
    start: [0, 0, 0, 0],
    objective: (x) => x[0] ** 2 + x[1] ** 2 + 2 * x[2] ** 2 + x[3] ** 2 - 5 * x[0] - 5 * x[1] - 21 * x[2] + 7 * x[3],
    inequalities: [
      (x) => 8 - x[0] ** 2 - x[1] ** 2 - x[2] ** 2 - x[3] ** 2 - x[0] + x[1] - x[2] + x[3],
      (x) => 10 - x[0] ** 2 - 2 * x[1] ** 2 - x[2] ** 2 - 2 * x[3] ** 2 + x[0] + x[3],
      (x) => 5 - 2 * x[0] ** 2 - x[1] ** 2 - x[2] ** 2 - 2 * x[0] + x[1] + x[3],
    ],
    optimum: -44,
  },
  hs65: {
    start: [-4.5, 4.5, 0],
    lower: [-4.5, -4.5, -5],
    upper: [4.5, 4.5, 5],
    objective: (x) => (x[0] - x[1]) ** 2 + (x[0] + x[1] - 10) ** 2 / 9 + (x[2] - 5) ** 2,
    inequalities: [(x) => 48 - x[0] ** 2 - x[1] ** 2 - x[2] ** 2],
    optimum: 0.9535288567,
  },
  hs71: {
    start: [1, 5, 5, 1],
    lower: [1, 1, 1, 1],
    upper: [5, 5, 5, 5],
    objective: (x) => x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
    inequalities: [(x) => x[0] * x[1] * x[2] * x[3] - 25],
    equalities: [(x) => x[0] ** 2 + x[1] ** 2 + x[2] ** 2 + x[3] ** 2 - 40],
    optimum: 17.0140173,
  },
  hs77: {
    start: [2, 2, 2, 2, 2],
    objective: (x) => (x[0] - 1) ** 2 + (x[0] - x[1]) ** 2 + (x[2] - 1) ** 2 + (x[3] - 1) ** 4 + (x[4] - 1) ** 6,
    equalities: [
      (x) => x[0] ** 2 * x[3] + sin(x[3] - x[4]) - 2 * SQRT2,
      (x) => x[1] + x[2] ** 4 * x[3] ** 2 - 8 - SQRT2,
    ],
    optimum: 0.24150513,
  },
  hs100: {
    start: [1, 2, 0, 4, 0, 1, 1],
    objective: (x) =>
      (x[0] - 10) ** 2 +
      5 * (x[1] - 12) ** 2 +
      x[2] ** 4 +
      3 * (x[3] - 11) ** 2 +
      10 * x[4] ** 6 +
      7 * x[5] ** 2 +
      x[6] ** 4 -
      4 * x[5] * x[6] -
      10 * x[5] -
      8 * x[6],
    inequalities: [
      (x) => 127 - 2 * x[0] ** 2 - 3 * x[1] ** 4 - x[2] - 4 * x[3] ** 2 - 5 * x[4],
      (x) => 282 - 7 * x[0] - 3 * x[1] - 10 * x[2] ** 2 - x[3] + x[4],
      (x) => 196 - 23 * x[0] - x[1] ** 2 - 6 * x[5] ** 2 + 8 * x[6],
      (x) => -4 * x[0] ** 2 - x[1] ** 2 + 3 * x[0] * x[1] - 2 * x[2] ** 2 - 5 * x[5] + 11 * x[6],
    ],
    optimum: 680.6300573,
  },
};

/** The problem with each function an `external` that has no derivatives. `onCall` sees every call. */
export function blackBoxModel(box: BlackBox, onCall: (x: ArrayLike<number>) => void = () => {}): Model {
  const { start, lower, upper } = box;
  const model = new Model();
  const x = model.variable("x", { shape: [start.length], start, lower, upper });
  const applied = (f: Scalar) =>
    external((v) => {
      onCall(v);
      return f(v);
    })(x);
  model.minimize(applied(box.objective));
  for (const row of box.inequalities ?? []) model.subjectTo(applied(row).ge(0));
  for (const row of box.equalities ?? []) model.subjectTo(applied(row).eq(0));
  return model;
}
