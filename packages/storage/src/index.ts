// The stored form of models and results: versioned JSON that is checked as it is read.
export { loadModel, modelFromJson, modelToJson, saveModel } from "./model";
