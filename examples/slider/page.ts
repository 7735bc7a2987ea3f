// The page's script, and its first example: a slider sets a parameter, and the solution follows.
import { formula, Model, type Parameter, type Result, solve } from "softwall";
import { plotContours } from "softwall/plot";
import "./controller";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const slider = element<HTMLInputElement>("radius");
const name = element<HTMLInputElement>("name");

function build(): { model: Model; radius: Parameter<0>; last?: Result } {
  const model = new Model();
  const a = model.variable("a");
  const b = model.variable("b");
  const radius = model.parameter("radius", 1);
  model.minimize(formula`(1 - ${a})^2 + 100*(${b} - ${a}^2)^2`);
  model.subjectTo(name.value || "disc", formula`${a}^2 + ${b}^2 <= ${radius}^2`);
  return { model, radius };
}

let state = build();

async function update(): Promise<void> {
  state.radius.set(slider.valueAsNumber);
  const result = solve(state.model, { start: state.last });
  state.last = result;
  const title = `The lowest point within ${slider.value} of the origin`;
  // A picture escapes every name, so it is safe as HTML. A report is plain text, and is not.
  const picture = await plotContours(result, { title, x: [-1.9, 1.9], y: [-1.7, 1.7], height: 640 });
  if (result !== state.last) return;
  element("picture").innerHTML = picture;
  element("report").textContent = String(result);
  element("radius-shown").textContent = String(result.value(state.radius));
}

slider.addEventListener("input", update);
name.addEventListener("input", () => {
  state = build();
  update();
});
update();
