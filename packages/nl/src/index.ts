// AMPL's file formats: problems in .nl, names in .row and .col, and answers in .sol.
export { readNames } from "./encoding";
export type { Header } from "./header";
export { NlError } from "./nl-error";
export { parseNl, type ReadNlOptions, readNl } from "./read-nl";
export { type NlFiles, type WriteNlOptions, writeNl } from "./write-nl";
export { type Solution, writeSol } from "./write-sol";
