// Passes that read or rewrite a graph as it stands, without compiling it.
export { explainUndefined } from "./explain";
export { evaluateNode, Interpreter } from "./interpreter";
export { isElementwise, markVarying, visitNeeded } from "./nodes";
export { parametersAsVariables } from "./parameters";
export * from "./scalar";
export { type Lifting, liftKinks } from "./smooth-form";
