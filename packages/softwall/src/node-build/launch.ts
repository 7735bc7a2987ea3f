// Becomes dist/node/softwall-shared.cjs, which gives the bundle's exports, and starts it from bytecode where it can.
import type * as Vm from "node:vm";
import type * as Bytecode from "@softwall/bytecode";

function fromBytecode(): unknown {
  try {
    const { runInThisContext }: typeof Vm = require("node:vm");
    // In a sandbox, such as Jest's, a script would get the arrays and errors of the realm outside it.
    if (runInThisContext("Object") !== Object) return undefined;
    const { loadBundle }: typeof Bytecode = require("@softwall/bytecode");
    return loadBundle(`${__dirname}/softwall-bundle.cjs`, require).exports;
  } catch {
    // A bundler has taken this file away from its folder, and has followed the plain `require` below.
    return undefined;
  }
}

module.exports = fromBytecode() ?? require("./softwall-bundle.cjs");
