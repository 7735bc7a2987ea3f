// Runs and type-checks the code in the manual, compares the values that it shows, and follows its links.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { ROOT, runScript } from "./testing/scripts";

const topics = readdirSync(join(ROOT, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join("docs", name));
const pages = ["README.md", ...topics];
const read = (page) => readFileSync(join(ROOT, page), "utf8");

const folder = mkdtempSync(join(tmpdir(), "softwall-"));
symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
afterAll(() => rmSync(folder, { recursive: true }));

/** The page's `ts` blocks as one script. Every other line is left blank, so that errors give the page's line numbers. */
function scriptOf(page) {
  let inside = false;
  const lines = read(page)
    .split("\n")
    .map((line) => {
      if (!line.startsWith("```")) return inside ? line : "";
      inside = line.trim() === "```ts";
      return "";
    });
  return lines.join("\n");
}

function write(name, script) {
  writeFileSync(join(folder, name), script);
  return join(folder, name);
}

function isJson(text) {
  try {
    JSON.parse(text);
    return !text.includes("…");
  } catch {
    return false;
  }
}

/** Turns each line such as `result.objective; // 1.8375` into a comparison. */
function withComparisons(script) {
  const compared = script.replace(/^(?!const |let |import |\s)(.+?); +\/\/ (.+)$/gm, (line, expression, shown) =>
    isJson(shown) ? `expectShown(${expression}, ${JSON.stringify(shown)});` : line,
  );
  return `import { expectShown } from ${JSON.stringify(new URL("testing/shown.ts", import.meta.url))};${compared}`;
}

const withCode = pages.filter((page) => scriptOf(page).trim() !== "");

test.concurrent.for(withCode)("the code in %s runs, and gives the values shown", async (page) => {
  await runScript(write(`${basename(page)}.run.mts`, withComparisons(scriptOf(page))), folder);
});

test("the code compiles under strict TypeScript", () => {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT, {}, join(ROOT, "tsconfig.json"));
  const files = withCode.map((page) => write(`${basename(page)}.mts`, scriptOf(page)));
  const program = ts.createProgram(files, { ...options, noUnusedLocals: false, noUnusedParameters: false });
  const faults = files
    .map((file) => program.getSourceFile(file))
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]);
  const host = { getCurrentDirectory: () => folder, getCanonicalFileName: String, getNewLine: () => "\n" };
  expect(ts.formatDiagnostics(faults, host)).toBe("");
});

const withoutCode = (page) => read(page).replace(/```.*?```/gs, "");

/** The files that a page links to, from the root, each with the heading that the link names, if any. */
function linksOf(page) {
  const prose = withoutCode(page).replace(/`[^`\n]*`/g, "");
  return Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g), ([, target, anchor]) => ({
    page,
    path: target ? join(dirname(page), target) : page,
    anchor,
  }));
}

/** A page's headings, as GitHub names them in links. */
function anchorsOf(page) {
  const headings = Array.from(withoutCode(page).matchAll(/^#+ (.*)/gm), ([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{M}\d _-]/gu, "").replaceAll(" ", "-"));
}

test("every link leads to a file, and to a heading that it has", () => {
  const isSound = ({ path, anchor }) => existsSync(join(ROOT, path)) && (!anchor || anchorsOf(path).includes(anchor));
  expect(pages.flatMap(linksOf).filter((link) => !isSound(link))).toEqual([]);
});

test("the README lists every page", () => {
  const listed = linksOf("README.md").map(({ path }) => path);
  expect(topics.filter((page) => !listed.includes(page))).toEqual([]);
});

test("the performance page has a method and a block for every suite", () => {
  const page = read("docs/reference/performance.md");
  const suites = readdirSync(join(ROOT, "bench/suites")).map((file) => basename(file, ".ts"));
  const marksOf = (suite) => [`### \`${suite}\``, `<!-- ${suite} -->`, `<!-- /${suite} -->`];
  expect(suites.flatMap(marksOf).filter((mark) => !page.includes(mark))).toEqual([]);
});
