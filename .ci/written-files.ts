// Checks that the AMPL Solver Library finds, in what writeNl writes, the model that it was given.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Model } from "softwall";
import { readNl, writeNl } from "softwall/nl";
import { derivativesAtStart, TENSOR_MODELS } from "../packages/nl/src/testing/tensor-models";
import { byName, CUTE, checkAll, type Derivatives, differences, MISREAD_DEFINED_VARIABLES, referee } from "./referee";

const folder = mkdtempSync(join(tmpdir(), "softwall-"));
const written = join(folder, "written.nl");

function compare(model: Model, expected: Derivatives | undefined): string[] {
  writeFileSync(written, writeNl(model));
  const actual = referee<Derivatives>("derive", written);
  return actual && expected ? differences(actual, expected) : ["the referee cannot evaluate it"];
}

checkAll("tensors", TENSOR_MODELS, (model) => compare(model, derivativesAtStart(model)));
checkAll("CUTE", byName(CUTE), (path) => {
  const model = readNl(readFileSync(path));
  const isMisread = MISREAD_DEFINED_VARIABLES.has(basename(path, ".nl"));
  return compare(model, isMisread ? derivativesAtStart(model) : referee("derive", path));
});
rmSync(folder, { recursive: true });
