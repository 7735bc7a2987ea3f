// Passes that read or rewrite a graph as it stands, without compiling it.

export { affineRows } from "./affine";
export { bodyAsModel } from "./body";
export { type PenaltyForm, penaltyForm } from "./complementarity";
export { explainUndefined } from "./explain";
export { inputsOfExternals } from "./external-inputs";
export { type Arithmetic, evaluateNode, Interpreter } from "./interpreter";
export { markVarying, visitNeeded } from "./nodes";
export { parametersAsVariables } from "./parameters";
export { residualForm } from "./residuals";
export * from "./scalar";
export { type EpigraphForm, epigraphForm } from "./smooth-form";
