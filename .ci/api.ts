// Writes docs/reference/api.md from the TSDoc of the public entry points. With --check it fails if that page is stale.
import { readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { exports } from "../package.json";

const PAGE = "docs/reference/api.md";
const PREAMBLE = `# API reference

Every public name, from its TSDoc. Signatures leave out the type parameters that carry a tensor's rank, and an editor
shows them in full. \`pnpm api\` writes this page.`;

/** A longer type would crowd its table, so it is left to its description. */
const LONGEST_TYPE = 90;

const entries = Object.keys(exports)
  .filter((path) => path !== "./package.json")
  .map((path) => ({ name: `softwall${path.slice(1)}`, file: `packages/softwall/src/${path.slice(2) || "index"}.ts` }));

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
  ts.sys,
  ".",
);
const program = ts.createProgram(
  entries.map(({ file }) => file),
  options,
);
const checker = program.getTypeChecker();

type Row = readonly [signature: string, description: string];

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();
const declarationOf = (symbol: ts.Symbol): ts.Declaration => (symbol.declarations as ts.Declaration[])[0];
const isOwn = (node: ts.Node): boolean =>
  !program.isSourceFileFromExternalLibrary(node.getSourceFile()) &&
  !program.isSourceFileDefaultLibrary(node.getSourceFile());

/** A list in a comment stays a list in a table's cell. */
function describe(documented: ts.Symbol | ts.Signature): string {
  const text = ts.displayPartsToString(documented.getDocumentationComment(checker));
  return oneLine(text.replace(/\n+- /g, "<br>• ").replace(/\{@link (\w+) ?\}/g, "`$1`"));
}

/** A type as its author wrote it, less the arguments that only carry a rank. */
function typeText(node: ts.TypeNode | undefined): string {
  if (!node) return "";
  const text = oneLine(node.getText())
    .replace(
      /\b(Expression|Constraint|Variable|Parameter|Value|Formula)<(?!\d>)(?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>/g,
      "$1",
    )
    .replace(/^\| /, "");
  return text.length > LONGEST_TYPE ? "" : `: ${text}`;
}

/** A parameter whose type is a type parameter is shown with what that must extend. */
function parameterText({ name, type, questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration): string {
  const declared = type && checker.getTypeFromTypeNode(type);
  const variable = declared?.isTypeParameter()
    ? (declarationOf(declared.symbol) as ts.TypeParameterDeclaration)
    : undefined;
  const label = ts.isIdentifier(name) ? name.text : "options";
  return `${dotDotDotToken ? "..." : ""}${label}${questionToken || initializer ? "?" : ""}${typeText(variable?.constraint ?? type)}`;
}

/** Operations on expressions all take and give much the same, so only their parameters' names are shown. */
function callText(name: string, signature: ts.Signature, brief: boolean): string {
  const { parameters, type } = signature.getDeclaration();
  const list = parameters.map(parameterText).map((text) => (brief ? text.split(":")[0] : text));
  return `${name}(${list.join(", ")})${brief ? "" : typeText(type)}`;
}

function rowsOf(symbol: ts.Symbol, brief = false): Row[] {
  const { name } = symbol;
  const declaration = declarationOf(symbol) as ts.PropertySignature;
  const optional = symbol.flags & ts.SymbolFlags.Optional ? "?" : "";
  const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
  if (signatures.length === 0 || symbol.flags & ts.SymbolFlags.Property) {
    return [[`${name}${optional}${typeText(declaration.type)}`, describe(symbol)]];
  }
  const own = (signature: ts.Signature): string => (signatures.length > 1 && describe(signature)) || describe(symbol);
  return signatures.map((signature) => [callText(name, signature, brief), own(signature)]);
}

function table(heading: string, rows: readonly Row[]): string[] {
  const bare = rows.find(([, description]) => description === "");
  if (bare) throw new Error(`${bare[0]} is public, and has no TSDoc.`);
  const lines = rows.map(([signature, description]) => [`\`${signature}\``, description]);
  const cells = lines.map((line) => `| ${line.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`);
  return rows.length > 0 ? [[`| ${heading} | |`, "|---|---|", ...cells].join("\n")] : [];
}

function isPublic(member: ts.Symbol): boolean {
  const declaration = member.declarations?.[0];
  if (!declaration || !isOwn(declaration) || /^(#|__@)|Witness$/.test(member.name)) return false;
  if (/^(name|toJSON)$/.test(member.name) && !describe(member)) return false; // Every error or object has these.
  const hidden = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !hidden && !member.getJsDocTags().some(({ name }) => name === "internal");
}

/** A class or an interface. What it inherits from another on the page, or shares with an operation, is not repeated. */
function section(symbol: ts.Symbol, listed: ReadonlySet<ts.Symbol>, operations: ReadonlySet<string>): string[] {
  const type = checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
  const bases = checker.getBaseTypes(type).filter((base) => listed.has(base.symbol));
  const isInherited = ({ name }: ts.Symbol): boolean => bases.some((base) => base.getProperty(name));
  const members = type.getProperties().filter((member) => isPublic(member) && !isInherited(member));
  const isExpression = symbol.name === "Expression";
  const notes = [
    describe(symbol),
    ...bases.map(({ symbol: { name } }) => `It has all of [${name}](#${name.toLowerCase()}).`),
    isExpression ? "Each [operation](#operations) is also a method, whose first argument is the expression." : "",
  ];
  const rows = members.filter(({ name }) => !(isExpression && operations.has(name))).flatMap((one) => rowsOf(one));
  return [`### ${symbol.name}`, oneLine(notes.join(" ")), ...table("Member", rows)].filter(Boolean);
}

function exportsOf(file: string): ts.Symbol[] {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
  const symbols = checker.getExportsOfModule(module);
  return symbols.map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
}

function chapter(name: string, symbols: readonly ts.Symbol[], listed: ReadonlySet<ts.Symbol>): string[] {
  const having = (flags: ts.SymbolFlags): ts.Symbol[] =>
    symbols.filter((symbol) => symbol.flags & flags).sort((a, b) => a.name.localeCompare(b.name, "en"));
  const values = having(ts.SymbolFlags.Function | ts.SymbolFlags.Variable);
  const operations = values.filter((one) =>
    declarationOf(one).getSourceFile().fileName.includes("/model/src/functions/"),
  );
  const operationNames = new Set(operations.map((operation) => operation.name));
  const functions = values.filter((value) => !operations.includes(value)).flatMap((value) => rowsOf(value));
  const aliases = having(ts.SymbolFlags.TypeAlias).map((alias): Row => {
    const { type } = declarationOf(alias) as ts.TypeAliasDeclaration;
    return [alias.name + (ts.isConditionalTypeNode(type) ? "" : typeText(type).replace(":", " =")), describe(alias)];
  });
  const shapes = having(ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  const operationRows = operations.flatMap((operation) => rowsOf(operation, true));
  return [
    `## ${name}`,
    ...table("Export", functions),
    ...table("Type", aliases),
    ...shapes.flatMap((symbol) => section(symbol, listed, operationNames)),
    ...(operations.length > 0 ? ["### Operations", ...table("Function", operationRows)] : []),
  ];
}

const chapters = entries.map(({ name, file }) => ({ name, symbols: exportsOf(file) }));
const listed = new Set(chapters.flatMap(({ symbols }) => symbols));
const contents = chapters.map(({ name }) => `[${name}](#${name.replace("/", "")})`).join(" · ");
const blocks = chapters.flatMap(({ name, symbols }) => chapter(name, symbols, listed));
const page = `${[PREAMBLE, contents, ...blocks].join("\n\n")}\n`;

if (!process.argv.includes("--check")) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, "utf8") !== page) throw new Error(`${PAGE} is stale. Run pnpm api, and commit the result.`);
