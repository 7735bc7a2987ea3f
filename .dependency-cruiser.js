// The layering of the packages and of the solver's folders, as rules for dependency-cruiser. `pnpm layers` checks them.
import { readdirSync, readFileSync } from "node:fs";

/** From the bottom up. Each may import only from earlier lines. */
const PACKAGE_LAYERS = [
  ["portable", "bytecode", "model"],
  ["linalg", "reformulate"],
  ["autodiff"],
  ["penalty", "dynamics"],
  ["solver"],
  ["integer"],
  ["pipeline"],
  ["analysis"],
  ["core"],
  ["storage"],
  ["search"],
  ["cluster", "nl", "tfjs", "plot"],
  ["cli", "softwall"],
];
const SOLVER_LAYERS = [["support"], ["problem"], ["check"], ["newton"], ["methods"], ["strategy"]];

const PACKAGES = "^packages/";
const SOLVER = "^packages/solver/src/";
const GENERATED = "module\\.generated\\.ts$";
const TESTS = ["\\.test\\.ts$", "/testing/"];

/** The pattern of the files in the named folders of `parent`. */
const within = (parent, names) => `${parent}(${names.join("|")})/`;

/** A folder of `parent` imports only itself and lower layers, and one that has no layer imports no other. */
function layering(name, parent, layers) {
  const rule = (from, allowed) => ({
    name,
    comment: "Imports point to lower layers only. The layers are listed in .dependency-cruiser.js.",
    from,
    to: { path: parent, pathNot: [within(parent, ["$1", ...allowed]), GENERATED] },
  });
  return [
    ...layers.map((names, i) => rule({ path: within(parent, names), pathNot: TESTS }, layers.slice(0, i).flat())),
    rule({ path: within(parent, ["[^/]+"]), pathNot: [within(parent, layers.flat()), ...TESTS] }, []),
  ];
}

/**
 * A package imports only what its manifest declares. The tool's own test of this would miss the workspace's packages,
 * which resolve through tsconfig.json. Libraries are peers, so that their versions stand once, in the root manifest.
 */
function declarations(folder) {
  const manifest = JSON.parse(readFileSync(new URL(`packages/${folder}/package.json`, import.meta.url), "utf8"));
  const [needed, forTests, libraries] = ["dependencies", "devDependencies", "peerDependencies"].map((field) =>
    Object.keys(manifest[field] ?? {}).map((name) => name.replace("@softwall/", "")),
  );
  const own = within(PACKAGES, [folder]);
  const rule = (from, to) => ({
    name: "undeclared-import",
    comment: `Declare it in packages/${folder}/package.json.`,
    from,
    to,
  });
  return [
    rule(
      { path: own, pathNot: TESTS },
      {
        pathNot: [within(PACKAGES, [folder, ...needed]), within("node_modules/", libraries)],
        dependencyTypesNot: ["core"],
      },
    ),
    rule({ path: own }, { path: PACKAGES, pathNot: within(PACKAGES, [folder, ...needed, ...forTests]) }),
  ];
}

const RULES = [
  {
    name: "cycle",
    comment: "Files form no cycle, even through types. Move what they share to a file below both.",
    from: {},
    to: { circular: true },
  },
  {
    name: "unresolved-import",
    comment: "No such file or package is installed.",
    from: {},
    to: { couldNotResolve: true },
  },
  {
    name: "deep-import",
    comment: "Import another package by its name, as @softwall/name. Only tests may reach into a testing/ folder.",
    from: { path: within(PACKAGES, ["[^/]+"]), pathNot: "/assembly/" },
    to: { path: PACKAGES, pathNot: [within(PACKAGES, ["$1"]), "/testing/"], dependencyTypesNot: ["aliased"] },
  },
  {
    name: "test-code-in-source",
    comment: "What is published imports no test and nothing from a testing/ folder.",
    from: { pathNot: TESTS },
    to: { path: TESTS, pathNot: "node_modules/" },
  },
  {
    name: "solver-sees-no-model",
    comment: "The solver works on numbers. Code that needs a model or its graph belongs in the pipeline.",
    from: { path: SOLVER, pathNot: TESTS },
    to: { path: within(PACKAGES, ["model", "reformulate", "dynamics"]) },
  },
  {
    name: "solver-compiles-nothing",
    comment: "The solver is handed an evaluator, and takes only its types from autodiff.",
    from: { path: SOLVER, pathNot: TESTS },
    to: { path: within(PACKAGES, ["autodiff"]), dependencyTypesNot: ["type-only"] },
  },
  ...layering("package-layers", PACKAGES, PACKAGE_LAYERS),
  ...layering("solver-layers", SOLVER, SOLVER_LAYERS),
  ...readdirSync(new URL("packages", import.meta.url)).flatMap(declarations),
];

export default {
  forbidden: RULES.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    doNotFollow: "node_modules",
    // The version is read from the root manifest, and the bundle exists only in dist/.
    exclude: ["^package\\.json$", "softwall-bundle\\.cjs$"],
    tsConfig: { fileName: "tsconfig.json" },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
