// The page's second example: a controller that plans afresh at every tick, to keep a pole standing on a cart.
import { type Result, shifted, solve } from "softwall";
import { advance, cartPoleController, LENGTH, MOST_FORCE } from "../support/cart-pole";

const TICK = 0.05;
const HORIZON = 30;
/** A plan that is late is no use. One that was cut short is still a good guess, and the next tick goes on from it. */
const MOST_STEPS = 25;
/** The spin, in radians a second, that a push gives the pole. */
const PUSH = 2;
const HANGING = [0, 0.1, 0, 0];

const element = <T extends Element>(id: string): T => document.querySelector(`#${id}`) as T;
const slider = element<HTMLInputElement>("target");
const running = element<HTMLInputElement>("running");

const { model, measured, target, force, states } = cartPoleController(HORIZON, TICK);
let state = HANGING;
let plan: Result | undefined;

/** SVG counts its y downwards, which is where the pole points at an angle of 0. */
const tipOf = ([position, angle]: number[]): string =>
  `${position + LENGTH * Math.sin(angle)},${LENGTH * Math.cos(angle)}`;

function draw(planned: number[][], push: number): void {
  const [position, angle] = state;
  element("cart").setAttribute("transform", `translate(${position})`);
  element("pole").setAttribute("transform", `rotate(${(-180 * angle) / Math.PI})`);
  element("force").setAttribute("x2", String(push / MOST_FORCE));
  element("plan").setAttribute("points", planned.map(tipOf).join(" "));
  element("flag").setAttribute("transform", `translate(${target.value})`);
}

function describe({ status, iterations, times }: Result): string {
  const lean = (180 / Math.PI) * Math.acos(-Math.cos(state[1]));
  return [
    `cart  ${state[0].toFixed(2)} m`,
    `lean  ${lean.toFixed(1)}°`,
    `plan  ${status}, ${iterations} steps in ${(1000 * times.total).toFixed(1)} ms`,
  ].join("\n");
}

function tick(): void {
  measured.set(state);
  target.set(slider.valueAsNumber);
  plan = plan ? solve(model, { start: shifted(plan), maxIterations: MOST_STEPS }) : solve(model);
  const [push] = plan.value(force);
  draw(plan.value(states), push);
  element("readings").textContent = describe(plan);
  state = advance(state, push, TICK);
}

function pushPole(direction: number): void {
  state = state.with(3, state[3] - direction * PUSH);
}

element("push-left").addEventListener("click", () => pushPole(-1));
element("push-right").addEventListener("click", () => pushPole(1));
element("drop").addEventListener("click", () => {
  state = HANGING;
  plan = undefined;
});

running.checked = !matchMedia("(prefers-reduced-motion: reduce)").matches;
setInterval(() => running.checked && !document.hidden && tick(), 1000 * TICK);
