// In place of its namesake in src/kernels/portable/, which src/module.ts hands to each instance.
import { int } from "@softwall/portable";

@external("own", "scalarFunction")
export declare function scalarFunction(code: int, a: f64, b: f64, c: f64): f64;
