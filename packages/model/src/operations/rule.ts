// What the definition of an operation holds.

/** Where an operation is defined. */
export interface Domain {
  /** What the operands must satisfy, as words that follow "needs". */
  readonly text: string;
  /** For a function of one number, the ends of the interval. It may be infinite at an end. */
  readonly interval?: readonly [lower: number, upper: number];
}

/** What analyses may assume of an operation, inside its domain. Nothing is known of a property that is absent. */
export interface Properties {
  /** It is absent where all numbers will do. */
  readonly domain?: Domain;
  /** The signs that the result can take, from those of the operands: see signs.ts. */
  readonly sign?: (a: number, b: number, c: number) => number;
  /** In every operand, and not always strictly. An `even` function is symmetric about 0, and increases away from it. */
  readonly monotonicity?: "increasing" | "decreasing" | "even";
  /** In all operands together. Of two words, the first holds below 0 and the second above. */
  readonly curvature?: "affine" | "convex" | "concave" | "convex-concave" | "concave-convex";
  /** Whether it is convex or concave with a jump in its slope, which an epigraph form can remove. */
  readonly kink?: true;
}

/** Makes expressions of type T. An evaluator supplies one, and gets derivatives as graphs of its own kind. */
export interface BuilderOf<T, Name> {
  readonly constant: (value: number) => T;
  readonly apply: (operation: Name, first: T, second?: T, third?: T) => T;
}

/** An operation applied: its operands `a`, `b` and `c`, as far as it has them, and its result. */
export interface Application<T> {
  readonly a: T;
  readonly b: T;
  readonly c: T;
  readonly result: T;
}

/** Builds the derivative of a result with respect to one operand, from the operations in `Name`. */
export type DerivativeIn<Name> = <T>(make: BuilderOf<T, Name>, at: Application<T>) => T;

/** An operation on each element. Its operands are broadcast to one shape, which is the result's. */
export interface RuleIn<Name> extends Properties {
  readonly value: (a: number, b: number, c: number) => number;
  /** JavaScript that gives the same bits as `value`, from identifiers. Without it, generated code calls `value`. */
  readonly source?: (a: string, b: string, c: string) => string;
  /**
   * One for each operand: null where the result is piecewise constant in that operand. At a kink the slope is the one
   * that the AMPL Solver Library takes: the right-hand one, or the first operand's.
   */
  readonly partials: readonly (DerivativeIn<Name> | null)[];
  /**
   * Whether the operation passes one operand on and ignores the others. Its partials are then 1 or 0, and the chain
   * rule must take such a 0 as exact, even against a NaN or an infinity from the operand that was ignored.
   */
  readonly selects?: true;
  /** Whether it is a machine instruction or two, and so quicker to work out again than to keep. */
  readonly cheap?: true;
  /** Whether only the derivatives of other operations use it, so that it has no method and no function. */
  readonly internal?: true;
}

/** Checks a table whose derivatives use only its own operations and those in `Earlier`. */
export function defineRules<Earlier extends string = never>() {
  return <Name extends string>(
    table: Record<Name, RuleIn<NoInfer<Name> | Earlier>>,
  ): Readonly<Record<Name, RuleIn<Name | Earlier>>> => table;
}

/** The value and the source of a function of one number that Math has. */
export function fromMath(name: Exclude<keyof Math, symbol>): Pick<RuleIn<never>, "value" | "source"> {
  return { value: Math[name] as (a: number) => number, source: (a) => `Math.${name}(${a})` };
}
