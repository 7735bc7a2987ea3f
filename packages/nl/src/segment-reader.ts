// Reads the segments that follow the header, in whatever order they come, and checks that none is missing.
import type { ComplementaryPair, ModelData } from "@softwall/model";
import type { Header } from "./header";
import { OPERATORS } from "./operators";
import { ExpressionReader, OPCODES } from "./portable/expression-reader";
import { NO_ROW, NO_VARIABLE } from "./portable/faults";
import { FunctionReader, NO_LETTER, UNREAD } from "./portable/function-reader";
import { ListReader, LOWER_END, UPPER_END } from "./portable/list-reader";
import { NodeList } from "./portable/node-list";
import type { Source } from "./source";
import { Suffixes } from "./suffixes";
import { toGraph } from "./to-graph";

/** All of a model but its names. */
export type Segments = Omit<ModelData, "variables" | "constraints" | "parameters" | "parameterValues">;

type Limits = [lower: Float64Array, upper: Float64Array];

/** The fewest bytes of a record, which makes one node, and of a term, which makes three if its variable is a defined one. */
const RECORD_BYTES = 3;
const TERM_BYTES = 4;

function nodeListFor({ heap, scanner }: Source, { rows, objectives, definedVariables }: Header): NodeList {
  const functions = rows + objectives + definedVariables;
  const terms = Math.ceil(scanner.remaining() / TERM_BYTES);
  const nodes = definedVariables > 0 ? 3 * terms : Math.ceil(scanner.remaining() / RECORD_BYTES);
  return heap.create({ NodeList }, nodes + 2 * functions + 1, functions, terms);
}

function expressionReaderFor({ heap, scanner }: Source, nodes: NodeList, header: Header): ExpressionReader {
  const [arities, codes] = [new Int32Array(OPCODES), new Int32Array(OPCODES)];
  OPERATORS.forEach((operator, opcode) => {
    arities[opcode] = operator?.arity ?? 0;
    codes[opcode] = operator?.code ?? 0;
  });
  const { variables, definedVariables } = header;
  return heap.create({ ExpressionReader }, scanner, nodes, variables, variables + definedVariables, arities, codes);
}

export class SegmentReader {
  private readonly nodes: NodeList;
  private readonly functions: FunctionReader;
  private readonly lists: ListReader;
  private readonly suffixes: Suffixes;
  private readonly start: Float64Array;
  private startDuals: Float64Array | undefined;
  private bounds: Limits | undefined;
  private rowLimits: Limits | undefined;
  /** Each complementary row, its ends and its partner. */
  private complements: Int32Array = new Int32Array(0);

  constructor(
    private readonly source: Source,
    private readonly header: Header,
  ) {
    const { heap, scanner } = source;
    this.nodes = nodeListFor(source, header);
    const expressions = expressionReaderFor(source, this.nodes, header);
    this.functions = heap.create({ FunctionReader }, scanner, expressions, header.rows, header.objectives);
    this.lists = heap.create({ ListReader }, scanner, header.variables);
    this.suffixes = new Suffixes(source, header);
    this.start = new Float64Array(header.variables);
  }

  read(): Segments {
    const { header, functions } = this;
    for (let letter = functions.read(); letter !== NO_LETTER; letter = functions.read()) this.segment(letter);
    const [lower, upper] = this.bounds ?? this.noLimits(header.variables, "b segment (the bounds)");
    const [rowLower, rowUpper] = this.rowLimits ?? this.noLimits(header.rows, "r segment (the constraints' limits)");
    this.checkComplete();
    const rootCount = header.rows + Math.min(1, header.objectives);
    functions.addLinearParts(rootCount);
    const { graph, roots } = toGraph(this.nodes, functions.nonlinear.subarray(0, rootCount));
    const [rowNodes, objective] = [roots.slice(0, header.rows), roots[header.rows] ?? -1];
    const { start, startDuals } = this;
    const sense = functions.sense as 1 | -1;
    const others = { ...this.suffixes.data(), complementarity: this.pairs(lower, upper, rowLower, rowUpper) };
    return { graph, lower, upper, start, objective, sense, rowNodes, rowLower, rowUpper, startDuals, ...others };
  }

  private segment(letter: number): void {
    const { source, header, lists } = this;
    switch (String.fromCharCode(letter)) {
      case "b":
        this.bounds = this.limits(header.variables, false);
        break;
      case "r":
        this.rowLimits = this.limits(header.rows, true);
        break;
      case "x":
        lists.values(this.start, header.variables, NO_VARIABLE);
        break;
      case "d":
        this.duals();
        break;
      case "k":
      case "K":
        lists.skipColumnCounts();
        break;
      case "S":
        this.suffixes.readSegment();
        break;
      case "F":
        this.refuseFunction();
        break;
      case "L":
        source.refuse().unsupported("a logical constraint", "State it with algebraic constraints.");
        break;
      default:
        source.refuse().unexpected(letter, "the letter of a segment");
    }
  }

  private limits(count: number, ofRows: boolean): Limits {
    if (ofRows ? this.rowLimits : this.bounds)
      this.source.refuse().corrupt(`there are two ${ofRows ? "r" : "b"} segments`);
    const [lower, upper] = [new Float64Array(count), new Float64Array(count)];
    const pairs = ofRows ? new Int32Array(3 * count) : null;
    const pairCount = this.lists.limits(count, lower, upper, pairs);
    if (pairs) this.complements = pairs.subarray(0, 3 * pairCount);
    return [lower, upper];
  }

  private duals(): void {
    const duals = this.startDuals ?? new Float64Array(this.header.rows);
    if (this.lists.values(duals, duals.length, NO_ROW) > 0) this.startDuals = duals;
  }

  private refuseFunction(): never {
    const { source } = this;
    // Its number, whether it takes strings, and its arity come before its name.
    for (let field = 0; field < 3; field++) source.scanner.integer();
    const name = JSON.stringify(source.name());
    return source.refuse().unsupported(`the imported function ${name}`, "Write it out with the built-in operators.");
  }

  /** It also limits each complementary row to the signs that its partner's bounds allow. */
  private pairs(...[lows, highs, rowLower, rowUpper]: Float64Array[]): ComplementaryPair[] | undefined {
    const pairs: ComplementaryPair[] = [];
    for (let at = 0; at < this.complements.length; at += 3) {
      const [row, ends, partner] = this.complements.subarray(at, at + 3);
      const lower = ends & LOWER_END ? lows[partner] : -Infinity;
      const upper = ends & UPPER_END ? highs[partner] : Infinity;
      if (upper === Infinity) rowLower[row] = 0;
      if (lower === -Infinity) rowUpper[row] = 0;
      // A free partner leaves an equation, and a fixed one a free row.
      if (lower < upper && rowLower[row] < rowUpper[row])
        pairs.push({ row, partner, partnerKind: "variable", lower, upper });
    }
    return pairs.length > 0 ? pairs : undefined;
  }

  private noLimits(count: number, segment: string): Limits {
    if (count > 0) this.source.refuse().truncated(`it ends without the ${segment}`);
    return [new Float64Array(0), new Float64Array(0)];
  }

  private checkComplete(): void {
    const { header, functions, source } = this;
    const missing = functions.nonlinear.indexOf(UNREAD);
    const ofRow = missing >= 0 && missing < header.rows;
    if (ofRow) source.refuse().truncated(`it ends without the C segment of constraint ${missing}`);
    this.checkEntries(header.jacobianEntries, functions.jacobianEntries, "J");
    if (missing >= 0) source.refuse().truncated(`it ends without the O segment of objective ${missing - header.rows}`);
    this.checkEntries(header.gradientEntries, functions.gradientEntries, "G");
  }

  private checkEntries(promised: number, found: number, letter: string): void {
    const tally = `the header promises ${promised} entries in ${letter} segments, and there are ${found}`;
    if (found < promised) this.source.refuse().truncated(tally);
    if (found > promised) this.source.refuse().corrupt(tally);
  }
}
