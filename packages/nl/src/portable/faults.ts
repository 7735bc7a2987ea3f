// What can be wrong with a file. ../refusals.ts has the words for each.

export const TRUNCATED = 0;
export const NO_LINE_END = 1;
export const NO_WHOLE_NUMBER = 2;
export const MORE_ON_LINE = 3;
export const NOT_A_NUMBER = 4;
export const NOT_FINITE = 5;
export const LONG_LIST = 6;
export const EMPTY_LIST = 7;
export const MANY_COEFFICIENTS = 8;
export const NO_OPERAND = 9;
export const NO_OPERATOR = 10;
export const NO_LIMIT = 11;
export const WRONG_INFINITY = 12;
export const NO_PARTNER = 13;
export const DEFINED_TWICE = 14;
export const USED_EARLY = 15;
export const ROW_TWICE = 16;
export const OBJECTIVE_TWICE = 17;
export const NO_VARIABLE = 18;
export const NO_ROW = 19;
export const NO_OBJECTIVE = 20;
export const NO_SENSE = 21;
export const NO_ENDS = 22;
