// Writes the exports through which src/heap.ts reaches a package's portable classes.
import ts from "typescript";

type Member = ts.MethodDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration;

const isPublic = (member: Member): boolean => !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);

function signatureOf(parameters: readonly ts.ParameterDeclaration[]): { declared: string[]; passed: string } {
  return {
    declared: parameters.map(({ name, type }) => `${name.getText()}: ${type?.getText()}`),
    passed: parameters.map(({ name }) => name.getText()).join(", "),
  };
}

function methodExport(owner: string, { name, parameters, type }: ts.MethodDeclaration): string {
  const { declared, passed } = signatureOf(parameters);
  const [member, result] = [name.getText(), type?.getText()];
  const head = `${owner}$${member}$${result === "boolean" ? "test" : "method"}(${[`self: ${owner}`, ...declared]})`;
  return `export function ${head}: ${result} { ${result === "void" ? "" : "return "}self.${member}(${passed}); }`;
}

/** A field that holds another object has none. */
function fieldExport(owner: string, { name, type }: Member): string {
  const [member, held = ""] = [name.getText(), type?.getText()];
  const kind = { Bytes: "bytes", Reals: "reals", Ints: "ints", int: "number", number: "number" }[held];
  return kind ? `export function ${owner}$${member}$${kind}(self: ${owner}): ${held} { return self.${member}; }` : "";
}

function classExports(declaration: ts.ClassDeclaration): string[] {
  const owner = declaration.name?.text as string;
  const parameters = declaration.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
  const { declared, passed } = signatureOf(parameters);
  const members = [...declaration.members, ...parameters.filter(({ modifiers }) => modifiers)] as Member[];
  return [
    `export function ${owner}$new(${declared}): ${owner} { return new ${owner}(${passed}); }`,
    ...members
      .filter((member) => member.name && isPublic(member))
      .map((member) => (ts.isMethodDeclaration(member) ? methodExport(owner, member) : fieldExport(owner, member))),
  ];
}

/**
 * The source of a module that exports each class that `users` create on a heap, with its public members.
 * `files` holds the portable sources by the paths from which that module can import them.
 */
export function bindingsFor(files: ReadonlyMap<string, string>, users: string): string {
  const lines = ['import { Bytes, Ints, int, Reals } from "../memory";'];
  for (const [path, text] of files) {
    const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    for (const { name } of statements.filter(ts.isInterfaceDeclaration))
      lines.unshift(`import { ${name.text} } from "${path}";`);
    for (const declaration of statements.filter(ts.isClassDeclaration).filter(({ modifiers }) => modifiers)) {
      const owner = declaration.name?.text;
      lines.unshift(`import { ${owner} } from "${path}";`);
      if (new RegExp(`create\\(\\s*\\{ ${owner} \\}`).test(users)) lines.push(...classExports(declaration));
    }
  }
  return lines.join("\n");
}
