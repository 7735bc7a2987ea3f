// The entry point "softwall/tfjs". It loads no TensorFlow.js of its own.
export * from "@softwall/tfjs";
