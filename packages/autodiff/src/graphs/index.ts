// Passes that read or rewrite a graph as it stands, without compiling it.
export { explainUndefined } from "./explain";
export { evaluateNode } from "./interpreter";
export { type Lifting, liftKinks } from "./lift";
