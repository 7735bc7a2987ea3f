// Checks values and derivatives at each public problem's start against the AMPL Solver Library's.
import { readFileSync } from "node:fs";
import { createEvaluator } from "@softwall/autodiff";
import { modelData } from "@softwall/model";
import { readNl } from "@softwall/nl";
import { byMatrices, byProducts } from "../packages/autodiff/src/testing/derive";
import { byName, CUTE, checkAll, type Derivatives, DIALECTS, differences, referee } from "./referee";

/** The dialect files that the reader refuses by design. */
const UNREADABLE = /complementarity|imported_function/;

const outsideDomain: string[] = [];

function check([name, path]: [string, string]): string[] {
  const expected = referee<Derivatives & { point: number[] }>("derive", path);
  if (expected === undefined) {
    outsideDomain.push(name);
    return [];
  }
  const data = modelData(readNl(readFileSync(path), { relax: true }));
  const evaluator = createEvaluator(data);
  const x = Float64Array.from(expected.point);
  const products = byProducts(evaluator, x, data.rowLower.length);
  const matrices = byMatrices(evaluator, x, data.rowLower.length);
  return [
    ...differences(products, expected),
    ...differences({ ...products, ...matrices }, expected).map((quantity) => `${quantity} by sparse matrices`),
  ];
}

const files = Object.entries(byName([...CUTE, ...DIALECTS.filter((path) => !UNREADABLE.test(path))]));
checkAll("Derivatives", Object.fromEntries(files.map((file) => [file[0], file])), check);
console.log(`Of those, not compared because the start is outside the domain: ${outsideDomain.join(", ") || "none"}`);
