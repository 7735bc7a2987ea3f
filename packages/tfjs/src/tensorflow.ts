// What the table of operations uses of the runtime.
export { type TensorFlow, upload } from "./runtime/tensorflow";
