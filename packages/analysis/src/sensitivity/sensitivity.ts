// How a solution and its objective move with the model's parameters.
import {
  type Block,
  broadcastTo,
  type Constant,
  describeValue,
  MAX_ELEMENTS,
  type Nested,
  nest,
  type Operand,
  type Parameter,
  type RankOf,
  readFinite,
  type Shape,
  sizeOf,
  type Value,
} from "@softwall/model";
import type { Solved } from "../solved";
import { objectiveGradient, parameterBlocks, SolutionMap } from "./solution-map";

/** One parameter, or several. */
export type OneOrMore = Parameter | readonly Parameter[];

/** A value in the shape of the parameter, or an array with one for each. */
export type ByParameter<P extends OneOrMore> = P extends readonly Parameter[]
  ? { -readonly [K in keyof P]: Value<RankOf<P[K]>> }
  : Value<RankOf<P>>;

/** The rank of a Jacobian, where one of its parts is a scalar or both are vectors. */
type JacobianRank<A extends number, B extends number> = [A] extends [0]
  ? B
  : [B] extends [0]
    ? A
    : [A, B] extends [1, 1]
      ? 2
      : number;

/** Derivatives at one solution. An `output` is a variable, or any expression of the variables and parameters. */
export interface Sensitivity {
  /** The gradient of the optimal objective. It needs no factorisation. */
  objectiveGradient<const P extends OneOrMore>(parameters: P): ByParameter<P>;
  /** The rate at which `output` changes as the parameters move along `direction`: for several, an array of directions. */
  forward<T extends Operand>(output: T, parameters: OneOrMore, direction: Constant): Value<RankOf<T>>;
  /** The gradient of the sum of `weights` times `output`. */
  reverse<const P extends OneOrMore>(output: Operand, parameters: P, weights: Constant): ByParameter<P>;
  /** Every derivative, with the output's axes first and then the parameter's. */
  jacobian<T extends Operand, P extends Parameter>(output: T, parameter: P): Value<JacobianRank<RankOf<T>, RankOf<P>>>;
}

function listOf(parameters: OneOrMore): readonly Parameter[] {
  return Array.isArray(parameters) ? parameters : [parameters as Parameter];
}

function byParameter<P extends OneOrMore>(given: P, blocks: readonly Block[], flat: Float64Array): ByParameter<P> {
  let end = 0;
  const values = blocks.map(({ shape }) => {
    end += sizeOf(shape);
    return nest(flat.subarray(end - sizeOf(shape), end), shape);
  });
  return (Array.isArray(given) ? values : values[0]) as ByParameter<P>;
}

function readAs(value: unknown, shape: Shape, what: string): Float64Array {
  return broadcastTo(readFinite(value, what), shape, what);
}

function readDirections(blocks: readonly Block[], directions: unknown): Float64Array {
  if (!Array.isArray(directions) || directions.length !== blocks.length) {
    throw new RangeError(
      `The direction is ${describeValue(directions)}. Give an array with one for each of the ${blocks.length} parameters.`,
    );
  }
  const parts = blocks.map(({ name, shape }, k) =>
    readAs(directions[k], shape, `The direction of parameter "${name}"`),
  );
  return Float64Array.from(parts.flatMap((part) => Array.from(part)));
}

/** A column at a time or a row at a time, whichever there are fewer of. */
function jacobian(result: Solved, map: SolutionMap): Nested {
  const shape = [...map.shape, ...map.parameters[0].shape];
  if (sizeOf(shape) > MAX_ELEMENTS) {
    throw new RangeError(
      `The Jacobian would have ${sizeOf(shape).toLocaleString("en")} elements, which is over the limit of ` +
        `${MAX_ELEMENTS.toLocaleString("en")}. Take products with forward or reverse.`,
    );
  }
  const rows = sizeOf(map.shape);
  const columns = sizeOf(shape) / rows;
  const entries = new Float64Array(rows * columns);
  map.linearise(result, ({ forward, reverse }) => {
    for (let k = 0; k < Math.min(rows, columns); k++) {
      const unit = new Float64Array(Math.min(rows, columns)).fill(1, k, k + 1);
      if (rows < columns) entries.set(reverse(unit), k * columns);
      else for (const [row, entry] of forward(unit).entries()) entries[row * columns + k] = entry;
    }
  });
  return nest(entries, shape);
}

/** The derivatives at an optimal solution. */
export function sensitivityOf(result: Solved): Sensitivity {
  const { model } = result;
  return {
    objectiveGradient(parameters) {
      const blocks = parameterBlocks(model, listOf(parameters));
      return byParameter(parameters, blocks, objectiveGradient(result, blocks));
    },
    forward<T extends Operand>(output: T, parameters: OneOrMore, direction: Constant) {
      const map = new SolutionMap(model, output, listOf(parameters));
      const flat = readDirections(map.parameters, Array.isArray(parameters) ? direction : [direction]);
      const product = map.linearise(result, ({ forward }) => forward(flat));
      return nest(product, map.shape) as Value<RankOf<T>>;
    },
    reverse(output, parameters, weights) {
      const map = new SolutionMap(model, output, listOf(parameters));
      const flat = readAs(weights, map.shape, "The argument weights");
      const product = map.linearise(result, ({ reverse }) => reverse(flat));
      return byParameter(parameters, map.parameters, product);
    },
    jacobian: (output, parameter) => jacobian(result, new SolutionMap(model, output, [parameter])) as never,
  };
}
