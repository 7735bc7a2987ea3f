// Removes variables that nothing holds back in one direction: they go to their bound, or make their rows redundant.
import { countUses, type ScalarForm } from "@softwall/reformulate";
import { type Definition, hasOpaqueTerms, without } from "./definitions";

/** Each variable's rows, with its weight in them. */
function columnsOf({ rows, lower }: ScalarForm): [row: number, weight: number][][] {
  const columns = Array.from(lower, (): [number, number][] => []);
  for (const [j, { sum }] of rows.entries())
    for (const [e, arg] of sum.args.entries()) columns[arg]?.push([j, sum.weights[e]]);
  return columns;
}

/** Some optimum has each such variable where this leaves it. The way back is appended to `definitions`. */
export function removeDominated(form: ScalarForm, kept: ReadonlySet<number>, definitions: Definition[]): ScalarForm {
  const uses = countUses(form);
  if (hasOpaqueTerms(form, uses)) return form;
  const [lower, upper, rows] = [form.lower.slice(), form.upper.slice(), [...form.rows]];
  const costs = new Map(form.objective.args.map((arg, e) => [arg, form.objective.weights[e]]));
  for (const [variable, column] of columnsOf(form).entries()) {
    const cost = costs.get(variable) ?? 0;
    const isOnlyLinear = uses[variable] === column.length + Number(cost !== 0);
    if (!isOnlyLinear || kept.has(variable) || !(lower[variable] < upper[variable])) continue;
    const isUnlocked = (way: number): boolean =>
      cost * way <= 0 &&
      column.every(([j, weight]) => !Number.isFinite(way * weight > 0 ? rows[j].upper : rows[j].lower));
    const direction = [-1, 1].find(isUnlocked);
    if (direction === undefined) continue;
    const bound = direction > 0 ? upper[variable] : lower[variable];
    if (Number.isFinite(bound)) {
      if (!form.integer[variable] || Number.isInteger(bound)) lower[variable] = upper[variable] = bound;
    } else if (cost === 0 && !form.integer[variable]) {
      lower[variable] = upper[variable] = Math.min(Math.max(0, lower[variable]), upper[variable]);
      for (const [row, weight] of column) {
        const { sum } = rows[row];
        const limit = direction * weight > 0 ? rows[row].lower : rows[row].upper;
        if (Number.isFinite(limit))
          definitions.push({ variable, row, weight, rest: without(sum, variable), limit, multiplier: 0, direction });
        rows[row] = { sum, lower: -Infinity, upper: Infinity };
      }
    }
  }
  return { ...form, lower, upper, rows };
}
