// The numbers that portable code shares with its host.
import type { int } from "@softwall/portable";

// The model's codes for the operations that the lowering tells apart. A test holds them equal to the model's.
export const NUMBER: int = 0;
export const PARAMETER: int = 4;
export const LINEAR: int = 5;
/** The elementwise operations begin here. The host says where they end, so that a new one changes nothing. */
export const ADD_N: int = 6;
export const NEG: int = 7;
export const SQUARE: int = 8;
export const ADD: int = 9;
export const SUB: int = 10;
export const MUL: int = 11;
export const DIV: int = 12;
export const POW: int = 13;

/** In a term, the token for operand k is `OPERAND + k`. Lower tokens are the codes of elementwise operations. */
export const OPERAND: int = 128;

// A stage's role is a sum of these flags.
/** The stage gives values, and no derivative passes through it. */
export const PASSIVE: int = 0;
export const FEEDS_OBJECTIVE: int = 1;
export const FEEDS_ROWS: int = 2;
/** The stage adds to intermediates, not to the objective or the rows themselves. */
export const INTERMEDIATE: int = 4;

/** The degree of all that is not a polynomial of degree 2 or less. */
export const NONLINEAR: int = 3;

// How a column of a group of terms is given in a parcel.
export const EVEN_SLOTS: int = 0;
export const LISTED_SLOTS: int = 1;
export const CONSTANTS: int = 2;
