// Checks values and derivatives at each public problem's start against the AMPL Solver Library's.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createEvaluator } from "@softwall/autodiff";
import { CODE, GraphBuilder, type ModelData, modelData, modelFromData } from "@softwall/model";
import { readNl, writeNl } from "@softwall/nl";
import { byMatrices, byProducts } from "../packages/autodiff/src/testing/derive";
import {
  byName,
  CUTE,
  checkAll,
  type Derivatives,
  DIALECTS,
  differences,
  MISREAD_DEFINED_VARIABLES,
  referee,
} from "./referee";

/** The dialect files that the reader refuses by design, and the one whose start is outside its domain. */
const NOT_COMPARABLE = /complementarity|imported_function|moi_range/;

type Answer = Derivatives & { point: number[] };

/** The same scalar model with a copy of each shared node for every use. */
function asTrees(data: ModelData): ModelData {
  const { code, operands, operandStart, linear } = data.graph;
  const builder = new GraphBuilder();
  const copy = (node: number): number => {
    const datum = data.graph.data[node];
    if (code[node] === CODE.linear) {
      const [begin, end] = linear.rowStart.subarray(datum);
      return builder.linear(linear.column.subarray(begin), linear.value.subarray(begin), end - begin);
    }
    return builder.add(code[node], operands.subarray(operandStart[node], operandStart[node + 1]).map(copy), [], datum);
  };
  return { ...data, objective: copy(data.objective), rowNodes: data.rowNodes.map(copy), graph: builder.snapshot() };
}

/** Where the library misreads defined variables, it is asked about the same functions with those written out. */
function deriveAsTrees(data: ModelData): Answer | undefined {
  const folder = mkdtempSync(join(tmpdir(), "softwall-"));
  const path = join(folder, "trees.nl");
  writeFileSync(path, writeNl(modelFromData(asTrees(data))));
  const answer = referee<Answer>("derive", path);
  rmSync(folder, { recursive: true });
  return answer;
}

function check([name, path]: [string, string]): string[] {
  const data = modelData(readNl(readFileSync(path), { relax: true }));
  const expected = MISREAD_DEFINED_VARIABLES.has(name) ? deriveAsTrees(data) : referee<Answer>("derive", path);
  if (expected === undefined) return ["the referee cannot evaluate it"];
  const evaluator = createEvaluator(data);
  const x = Float64Array.from(expected.point);
  const products = byProducts(evaluator, x, data.rowLower.length);
  const matrices = byMatrices(evaluator, x, data.rowLower.length);
  return [
    ...differences(products, expected),
    ...differences({ ...products, ...matrices }, expected).map((quantity) => `${quantity} by sparse matrices`),
  ];
}

const files = Object.entries(byName([...CUTE, ...DIALECTS.filter((path) => !NOT_COMPARABLE.test(path))]));
checkAll("Derivatives", Object.fromEntries(files.map((file) => [file[0], file])), check);
