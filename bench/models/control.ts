// A discretised nonlinear control problem of any size.
import { Model, type Parameter } from "softwall";

const HORIZON = 5;

/**
 * Brings Van der Pol's oscillator, p″ = (1 − p²)p′ − p + u, to rest from a displacement, by Euler steps. The force lies
 * between −1 and 1, and the speed stays above `leastSpeed`, whose default is reached. It has about `size` variables.
 */
export function controlModel(size: number, leastSpeed = -0.25): { model: Model; displacement: Parameter<0> } {
  const steps = Math.round(size / 3);
  const tick = HORIZON / steps;
  const model = new Model();
  const displacement = model.parameter("displacement", 1);
  const position = model.variable("position", { shape: [steps + 1] });
  const speed = model.variable("speed", { shape: [steps + 1], lower: leastSpeed });
  const force = model.variable("force", { shape: [steps], lower: -1, upper: 1 });
  const [p, v] = [position.slice(0, steps), speed.slice(0, steps)];
  const acceleration = p.square().neg().add(1).mul(v).sub(p).add(force);
  model.subjectTo(position.at(0).eq(displacement));
  model.subjectTo(speed.at(0).eq(0));
  model.subjectTo(position.slice(1).eq(p.add(v.mul(tick))));
  model.subjectTo(speed.slice(1).eq(v.add(acceleration.mul(tick))));
  model.minimize(p.square().add(v.square()).add(force.square()).sum().mul(tick));
  return { model, displacement };
}
