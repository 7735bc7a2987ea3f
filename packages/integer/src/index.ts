// Branch and bound over the solver, for models with integer variables or special ordered sets.

export { fixedAt } from "./fixed";
export type { SearchProgress, SearchSettings } from "./ledger/ledger";
export { type SearchOutcome, searchIntegers } from "./search";
