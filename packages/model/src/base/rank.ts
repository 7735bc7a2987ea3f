// Ranks as types. A rank is a literal such as 1 where TypeScript can know it, and `number` where it cannot.

/** Anything whose type carries a rank. */
export interface Ranked<Rank extends number = number> {
  /**
   * Exists only as a type. Method parameters are compared both ways, so an unknown rank fits any known one and
   * the reverse, while two different known ranks do not fit.
   */
  readonly rankWitness: { accept(rank: Rank): void };
}

/** A number, or arrays of numbers nested to any depth. */
export type Nested = number | Nested[];

/** The value of a tensor: `number` for rank 0, `number[]` for rank 1, and so on. */
export type Value<Rank extends number = number> = number extends Rank
  ? Nested
  : Rank extends 0 | 1 | 2 | 3 | 4
    ? [number, number[], number[][], number[][][], number[][][][]][Rank]
    : Nested;

export type TypedArray =
  | Float64Array
  | Float32Array
  | Int32Array
  | Int16Array
  | Int8Array
  | Uint32Array
  | Uint16Array
  | Uint8Array
  | Uint8ClampedArray;

/** What softwall reads of a `tf.Tensor`. */
export interface TensorLike {
  /** The length of each axis. */
  readonly shape: readonly number[];
  /** `"float32"` or `"int32"`. A condition may also be `"bool"`. */
  readonly dtype: string;
  /** A disposed tensor is refused. */
  readonly isDisposed: boolean;
  /** The elements, in row-major order. */
  dataSync(): ArrayLike<unknown>;
}

/** Fixed numbers: one number, a typed array, a `tf.Tensor`, or nested arrays of these. */
export type Constant = number | TypedArray | TensorLike | readonly Constant[];

/** What an operation accepts: an expression, a constant, or an array of these, which is stacked. */
export type Operand = Ranked | Constant | readonly Operand[];

/** What `where` accepts as its condition: an operand, in which booleans are allowed too. */
export type Condition = Operand | boolean | readonly Condition[];

type Lookup<Table extends number[], Rank extends number> = number extends Rank
  ? number
  : `${Rank}` extends keyof Table
    ? Table[Rank]
    : number;

export type OneMore<Rank extends number> = Lookup<[1, 2, 3, 4], Rank>;
type OneLess<Rank extends number> = Lookup<[0, 0, 1, 2, 3], Rank>;

/** The rank of an operand. */
export type RankOf<T, Depth extends number = 0> = number extends Depth
  ? number
  : T extends number | boolean
    ? 0
    : T extends Ranked<infer Rank>
      ? Rank
      : T extends TypedArray
        ? 1
        : T extends readonly (infer Item)[]
          ? OneMore<RankOf<Item, OneMore<Depth>>>
          : T extends { readonly shape: readonly number[] }
            ? T["shape"]["length"]
            : number;

/** `T` in a form that the compiler can see to be a rank. */
type AsRank<T> = T extends infer Rank extends number ? Rank : never;

/** The rank after broadcasting, which is the larger one. */
export type Larger<A extends number, B extends number> = [B] extends [0]
  ? A
  : AsRank<Lookup<[B, Lookup<[1, 1, 2, 3, 4], B>, Lookup<[2, 2, 2, 3, 4], B>, Lookup<[3, 3, 3, 3, 4], B>], A>>;

/** The rank that is left when `Count` axes are dropped. */
export type Without<Rank extends number, Count extends number> = Lookup<
  [Rank, OneLess<Rank>, OneLess<OneLess<Rank>>, OneLess<OneLess<OneLess<Rank>>>],
  Count
>;

/** One axis or several, counted from the end if negative. Absent or `null`, it means all axes. */
export type Axis = number | readonly number[] | null | undefined;

/** The rank after a reduction. */
export type Reduced<Rank extends number, Along extends Axis, Keep extends boolean> = Keep extends true
  ? Rank
  : Along extends number
    ? OneLess<Rank>
    : Along extends readonly number[]
      ? Without<Rank, Along["length"]>
      : 0;

/** The rank of a product of vectors and matrices. */
export type Product<A extends number, B extends number> = Lookup<[number, OneLess<B>, B], A>;

/** The rank after `gather` with indices of rank `Indices`. */
export type Gathered<Rank extends number, Indices extends number> = Lookup<
  [OneLess<Rank>, Rank, OneMore<Rank>],
  Indices
>;
