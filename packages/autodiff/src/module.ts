// The WebAssembly build of the portable/ folders.
import { embed } from "@softwall/portable";
import { scalarFunction } from "./kernels/portable/scalar-function";
import { MODULE } from "./module.generated";
import type * as core from "./portable/core";

export const inWebAssembly = embed<typeof core>(MODULE, { scalarFunction });
