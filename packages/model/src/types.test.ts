// Compiles testing/typed-usage.ts, which states the types that users should get.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

test("ordinary use compiles under strict TypeScript, with values typed by rank", () => {
  const file = fileURLToPath(new URL("./testing/typed-usage.ts", import.meta.url));
  const program = ts.createProgram([file], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2023.d.ts"],
    types: [],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const source = program.getSourceFile(file);
  const problems = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    const { line } = source.getLineAndCharacterOfPosition(start);
    return `${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
  expect(problems).toEqual([]);
});
