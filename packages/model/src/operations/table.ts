// The closed set of operations that a graph can hold, with the names and codes that follow from their definitions.
import { ARITHMETIC } from "./arithmetic";
import { FUNCTIONS } from "./functions";
import type { BuilderOf, Properties, RuleIn } from "./rule";
import { COMBINATIONS, LEAVES, MOVE, MOVES, REDUCTION_RULES } from "./tensors";

export type ElementwiseOperation = keyof typeof ARITHMETIC | keyof typeof FUNCTIONS;
export type Reduction = keyof typeof REDUCTION_RULES;
export type Move = (typeof MOVES)[number];
export type Operation = (typeof LEAVES)[number] | ElementwiseOperation | Reduction | Move | keyof typeof COMBINATIONS;

export type Rule = RuleIn<ElementwiseOperation>;
export type Builder<T> = BuilderOf<T, ElementwiseOperation>;

/** Comparisons and logic give 1 or 0, and take any nonzero as true. */
export const RULES: Readonly<Record<ElementwiseOperation, Rule>> = { ...ARITHMETIC, ...FUNCTIONS };

const namesOf = <Name extends string>(table: Record<Name, unknown>): Name[] => Object.keys(table) as Name[];

const offered = (arity: number): readonly ElementwiseOperation[] =>
  namesOf(RULES).filter((name) => RULES[name].partials.length === arity && !RULES[name].internal);

/** The elementwise operations of one argument, and of two, that users can write. */
export const UNARY_OPERATIONS = offered(1);
export const BINARY_OPERATIONS = offered(2);
export const REDUCTIONS: readonly Reduction[] = namesOf(REDUCTION_RULES);

/** The operations that involve a tensor even where their result is a scalar. */
export const TENSOR_OPERATIONS: readonly Operation[] = [
  ...REDUCTIONS,
  ...MOVES,
  ...namesOf(COMBINATIONS).filter((name) => name !== "addN"),
];

/** Every operation, at the position of its code. Codes change as operations are added, so a file must hold names. */
export const OPERATIONS: readonly Operation[] = [...LEAVES, "addN", ...namesOf(RULES), ...TENSOR_OPERATIONS];

/** The byte that stands for each operation in a graph. */
export const CODE = Object.fromEntries(OPERATIONS.map((name, code) => [name, code])) as Readonly<
  Record<Operation, number>
>;

/** The domain, sign, monotonicity and curvature of every operation. */
export const PROPERTIES = {
  ...Object.fromEntries([...LEAVES.map((name) => [name, {}]), ...MOVES.map((name) => [name, MOVE])]),
  ...RULES,
  ...REDUCTION_RULES,
  ...COMBINATIONS,
} as Readonly<Record<Operation, Properties>>;

export function isElementwise(operation: Operation): operation is ElementwiseOperation {
  return operation in RULES;
}

export function isReduction(operation: Operation): operation is Reduction {
  return operation in REDUCTION_RULES;
}

export function isMove(operation: Operation): operation is Move {
  return PROPERTIES[operation] === MOVE;
}
