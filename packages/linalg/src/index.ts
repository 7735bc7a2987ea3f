// Sparse and dense linear algebra. It knows nothing of models.
export { analyse } from "./analyse";
export { DenseMatrix } from "./dense-matrix";
export type { Analysis, Factor, SymmetricPattern } from "./factor";
