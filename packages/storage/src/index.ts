// The stored form of models and results: versioned JSON that is checked as it is read.

export type { Codec } from "./codec";
export * as codecs from "./codec";
export { reportingDamage } from "./document";
export { type LoadOptions, loadData, loadModel, saveData, saveModel } from "./model";
export { loadResult, RELEASE, saveResult } from "./result";
export { ESTIMATE, solutionCodecs } from "./solution";
