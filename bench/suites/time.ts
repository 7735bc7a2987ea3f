// Differential equations: growth with the grid, `trajectory` beside collocation by hand, and a controller beside Ipopt.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compile, Model, scan, shifted } from "softwall";
import { writeNl } from "softwall/nl";
import { advance, cartPoleController } from "../../examples/support/cart-pole";
import { oscillator, swingUp, swingUpByHand } from "../models/collocation";
import { count, median, type Report, type Row, timeBeside } from "../support/figures";
import { hasReferee, ipoptName, warmSeconds } from "../support/ipopt";
import { optimal, secondsFor } from "../support/timing";

const SIZES = [1000, 10_000, 100_000];
const MOST_GROWTH = 13;
const INTERVALS_BY_HAND = [100, 1000];
const [HORIZON, TICK, TICKS] = [50, 0.04, 100];
/** The pole is knocked at this tick, by this many radians a second. */
const [KNOCK_TICK, KNOCK] = [70, 1];
/** Ipopt solves each problem five times, so it is given only every tenth. */
const TICKS_PER_PEER = 10;

const fastestOf = (runs: number, run: () => void): number =>
  Math.min(...Array.from({ length: runs }, () => secondsFor(run)));

function growth(work: string, unit: string, run: (size: number) => void): Row[] {
  const seconds = SIZES.map((size, k) => fastestOf(SIZES.length - k, () => run(size)));
  return SIZES.slice(1).map((size, k) =>
    timeBeside(
      `${work}, ${count(size)} ${unit}`,
      seconds[k + 1],
      `${count(SIZES[k])} ${unit}`,
      seconds[k],
      MOST_GROWTH,
    ),
  );
}

function differentiateScan(length: number): void {
  const model = new Model();
  const p = model.variable("p", { shape: [2] });
  const levels = scan(
    (x, k) =>
      x
        .mul(p.at(0))
        .add(k.sin().mul(p.at(1)))
        .tanh(),
    0,
    length,
  );
  model.minimize(levels.square().sum());
  const problem = compile(model);
  problem.gradient([0.5, 1]);
  problem.hessianProduct([0.5, 1], [], [1, 1]);
}

function besideHand(intervals: number): Row {
  const [ours, theirs] = [swingUp, swingUpByHand].map((build) => optimal(build(intervals)).objective);
  if (Math.abs(ours / theirs - 1) > 1e-6) throw new Error(`The two swing-ups differ: ${ours} and ${theirs}.`);
  const [traced, byHand] = [swingUp, swingUpByHand].map((build) => fastestOf(3, () => optimal(build(intervals))));
  return timeBeside(
    `Cart-pole swing-up, ${count(intervals)} intervals: build and solve`,
    traced,
    "by hand",
    byHand,
    1.5,
  );
}

/** Swings the pole up and holds it. Returns the seconds of each solve after the first, whose model `visit` is shown. */
function controlLoop(visit: (model: Model, tick: number) => void = () => {}): number[] {
  const { model, measured, force } = cartPoleController(HORIZON, TICK);
  let state = [0, 0.1, 0, 0];
  measured.set(state);
  let plan = optimal(model);
  return Array.from({ length: TICKS }, (_, tick) => {
    state = advance(state, plan.value(force)[0], TICK);
    if (tick === KNOCK_TICK) state[3] += KNOCK;
    measured.set(state);
    visit(model, tick);
    return secondsFor(() => {
      plan = optimal(model, { start: shifted(plan) });
    });
  });
}

function besideIpopt(): Row[] {
  if (!hasReferee()) return [];
  const folder = mkdtempSync(join(tmpdir(), "softwall-"));
  const file = join(folder, "tick.nl");
  const theirs: number[] = [];
  try {
    controlLoop((model, tick) => {
      if (tick % TICKS_PER_PEER !== 0) return;
      writeFileSync(file, writeNl(model));
      theirs.push(warmSeconds(file));
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
  const ours = controlLoop();
  const [work, peer] = [`Cart-pole controller, ${HORIZON} intervals`, `${ipoptName()} from a cold start`];
  return [
    timeBeside(`${work}: median step`, median(ours), `${peer}, median`, median(theirs), 1 / 4),
    timeBeside(`${work}: worst step`, Math.max(...ours), `${peer}, worst`, Math.max(...theirs)),
  ];
}

export function measure(): Report {
  return {
    rows: [
      ...besideIpopt(),
      ...INTERVALS_BY_HAND.map(besideHand),
      ...growth("Scan: build, gradient and Hessian product", "steps", differentiateScan),
      ...growth("Trajectory: build and solve", "intervals", (size) => optimal(oscillator(size))),
    ],
    note:
      `The controller swings up a pole that is heavier than its model's, and is knocked once, in ${TICKS} ticks. ` +
      `Ipopt solves the model of every ${TICKS_PER_PEER}th tick from the model's own start, and its time leaves out reading.`,
  };
}
