// `scan` and `integrate`, which bring the code that evaluates them into a program.
import { registerScan } from "@softwall/autodiff";
import {
  Expression,
  type IntegrateOptions,
  integrateTerm,
  type OneMore,
  type Operand,
  type RankOf,
  type Slope,
  scanTerm,
} from "@softwall/model";

/**
 * The state after each row of `inputs`, where `step` gives the next state, in the shape [rows, ...state]. With a count
 * in place of `inputs`, the input is the number of the step, from 0. `step` is called once, on placeholders, and may use
 * any of the model's expressions.
 *
 * @example
 * const balances = scan((balance, deposit) => balance.mul(rate.add(1)).add(deposit), 100, deposits);
 */
export function scan<Initial extends Operand>(
  step: (state: Expression, input: Expression) => Operand,
  initial: Initial,
  inputs: Operand,
): Expression<OneMore<RankOf<Initial>>> {
  registerScan();
  return new Expression(scanTerm(step, initial, inputs));
}

/**
 * The solution of dx/dt = slope(x, t, input) at the times, in the shape [times, ...state], by the classical Runge–Kutta
 * method. It is an expression, and adds no variables. It suits fits and short horizons, but not stiff equations.
 *
 * @example
 * const amounts = integrate((x) => x.mul(rate).neg(), { initial: 100, times: [0, 1, 2, 5] });
 */
export function integrate<Initial extends Operand>(
  slope: Slope,
  options: IntegrateOptions<Initial>,
): Expression<OneMore<RankOf<Initial>>> {
  registerScan();
  return new Expression(integrateTerm(slope, options));
}
