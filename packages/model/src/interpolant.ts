// A table of numbers as a function of expressions.
import { checkOptions, type OptionTable } from "./base/options";
import type { Constant, Larger, Operand, RankOf } from "./base/rank";
import { Expression } from "./expression";
import { INTERPOLATION_METHODS, type InterpolationMethod, readTable } from "./tables/grid";
import { asHinges } from "./tables/hinges";
import { type LookUp, lookUp } from "./tables/look-up";
import { commonShape, expand } from "./terms/elementwise";
import { toTerm } from "./terms/operand";

/** How a table is read between its points. */
export interface InterpolantOptions {
  /**
   * `"cubic"`, the default, is a spline with two continuous derivatives. `"monotone"` has one, and never overshoots
   * its data. `"linear"` has a kink at each point.
   */
  method?: InterpolationMethod;
}

/** A table as a function. It takes a coordinate for each grid, broadcasts them, and works element by element. */
export type Interpolant = <X extends Operand, Y extends Operand = number, Z extends Operand = number>(
  x: X,
  y?: Y,
  z?: Z,
) => Expression<Larger<Larger<RankOf<X>, RankOf<Y>>, RankOf<Z>>>;

const INTERPOLANT_OPTIONS: OptionTable<InterpolantOptions> = {
  method: {
    description: "how the table is read between its points",
    kind: "choice",
    expected: '"cubic", "monotone" or "linear"',
    accepts: (value) => INTERPOLATION_METHODS.includes(value as InterpolationMethod),
  },
};

/**
 * The function that passes through `values` at the points of one to three rising `grids`, which may be uneven. Outside
 * a grid it goes on along its tangent. The numbers are copied, and any model can use the result.
 *
 * @example
 * const torque = interpolant([[1000, 2000, 4000, 6000]], [120, 180, 210, 170]);
 * model.maximize(torque(speed).mul(speed));
 */
export function interpolant(
  grids: readonly Constant[],
  values: Constant,
  options: InterpolantOptions = {},
): Interpolant {
  checkOptions(INTERPOLANT_OPTIONS, options);
  const { method = "cubic" } = options;
  const table = readTable(grids, values, method);
  const call: LookUp = { kind: "interpolant", table, orders: table.knots.map(() => 0) };
  const axes = table.knots.length;
  return (...given) => {
    if (given.length !== axes) {
      const wanted = axes === 1 ? "1 argument" : `${axes} arguments`;
      throw new TypeError(`The interpolant takes ${wanted}, but got ${given.length}. Give one for each of its grids.`);
    }
    const terms = given.map((coordinate) => toTerm(coordinate, "interpolant"));
    const shape = commonShape("interpolant", terms);
    const hinged = method === "linear" && axes === 1 ? asHinges(table, terms[0]) : undefined;
    return new Expression(
      hinged ??
        lookUp(
          call,
          terms.map((term) => expand(term, shape)),
        ),
    );
  };
}
