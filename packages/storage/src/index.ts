// The stored form of models and results: versioned JSON that is checked as it is read.

export type { Codec } from "./json/codec";
export * as codecs from "./json/codec";
export { reportingDamage } from "./json/document";
export { type LoadOptions, loadData, loadModel, saveData, saveModel } from "./model";
export { loadResult, RELEASE, saveResult } from "./result";
export { ESTIMATE, solutionCodecs } from "./solution";
