// Reads the segments that follow the header, in whatever order they come, and checks that none is missing.
import type { ComplementaryPair, ModelData } from "@softwall/model";
import { ExpressionReader, ZERO_PART } from "./expression-reader";
import type { Header } from "./header";
import type { Scanner } from "./scanner";
import { Suffixes } from "./suffixes";

/** All of a model but its names. */
export type Segments = Omit<ModelData, "variables" | "constraints" | "parameters" | "parameterValues">;

/** The digit that opens each line of an r or b segment. */
export const LIMITS = { range: 0, upper: 1, lower: 2, free: 3, equal: 4, complementary: 5 } as const;

const DIGIT_ZERO = "0".charCodeAt(0);
/** The bits that say which bounds of a variable a complementary row answers to. */
export const ENDS = { lower: 1, upper: 2 } as const;
/** Stands for a part whose segment has not come. */
const UNREAD = -2;

/** The rows or the objectives: each is a nonlinear part from one segment plus a linear part from another. */
class Functions {
  readonly nonlinear: Int32Array;
  readonly linear: Int32Array;
  entries = 0;

  constructor(
    readonly noun: string,
    count: number,
  ) {
    this.nonlinear = new Int32Array(count).fill(UNREAD);
    this.linear = new Int32Array(count).fill(UNREAD);
  }
}

export class SegmentReader {
  private readonly expressions: ExpressionReader;
  private readonly rows: Functions;
  private readonly objectives: Functions;
  private readonly suffixes: Suffixes;
  private readonly start: Float64Array;
  private startDuals: Float64Array | undefined;
  private bounds: [lower: Float64Array, upper: Float64Array] | undefined;
  private rowLimits: [lower: Float64Array, upper: Float64Array] | undefined;
  private readonly complements: { row: number; ends: number; partner: number }[] = [];
  private sense: 1 | -1 = 1;

  constructor(
    private readonly scanner: Scanner,
    private readonly header: Header,
  ) {
    this.expressions = new ExpressionReader(scanner, header);
    this.rows = new Functions("constraint", header.rows);
    this.objectives = new Functions("objective", header.objectives);
    this.suffixes = new Suffixes(scanner, header);
    this.start = new Float64Array(header.variables);
  }

  read(): Segments {
    while (this.scanner.remaining > 0) this.segment(this.scanner.letter());
    const { header, rows, objectives } = this;
    const [lower, upper] = this.bounds ?? this.noLimits(header.variables, "b segment (the bounds)");
    const [rowLower, rowUpper] = this.rowLimits ?? this.noLimits(header.rows, "r segment (the constraints' limits)");
    this.checkComplete(rows, header.jacobianEntries, "C", "J");
    this.checkComplete(objectives, header.gradientEntries, "O", "G");
    const rowNodes = rows.nonlinear.map((_, row) => this.total(rows, row));
    const objective = header.objectives > 0 ? this.total(objectives, 0) : -1;
    const { start, startDuals, sense } = this;
    const graph = this.expressions.graph.snapshot();
    const others = { ...this.suffixes.data(), complementarity: this.pairs(lower, upper, rowLower, rowUpper) };
    return { graph, lower, upper, start, objective, sense, rowNodes, rowLower, rowUpper, startDuals, ...others };
  }

  private segment(letter: number): void {
    const { scanner, header } = this;
    switch (String.fromCharCode(letter)) {
      case "C":
        this.row();
        break;
      case "J":
        this.linearPart(this.rows);
        break;
      case "V":
        this.expressions.definedVariable();
        break;
      case "O":
        this.objective();
        break;
      case "G":
        this.linearPart(this.objectives);
        break;
      case "b":
        this.bounds = this.limits(header.variables, false);
        break;
      case "r":
        this.rowLimits = this.limits(header.rows, true);
        break;
      case "x":
        this.values(this.start, "variable");
        break;
      case "d":
        this.duals();
        break;
      case "k":
      case "K":
        this.skipColumnCounts();
        break;
      case "S":
        this.suffixes.readSegment();
        break;
      case "F":
        this.refuseFunction();
        break;
      case "L":
        scanner.unsupported("a logical constraint", "State it with algebraic constraints.");
        break;
      default:
        scanner.unexpected(letter, "the letter of a segment");
    }
  }

  /** Reads which of the functions a segment belongs to. */
  private owner(parts: Int32Array, noun: string): number {
    const index = this.scanner.index(parts.length, noun);
    if (parts[index] !== UNREAD) this.scanner.corrupt(`${noun} ${index} has this segment twice`);
    return index;
  }

  private row(): void {
    const { nonlinear, noun } = this.rows;
    const row = this.owner(nonlinear, noun);
    this.scanner.endRecord();
    nonlinear[row] = this.expressions.expression();
  }

  private objective(): void {
    const { nonlinear, noun } = this.objectives;
    const objective = this.owner(nonlinear, noun);
    const maximise = this.scanner.index(2, "sense") === 1;
    if (objective === 0 && maximise) this.sense = -1;
    this.scanner.endRecord();
    nonlinear[objective] = this.expressions.expression();
  }

  private linearPart(functions: Functions): void {
    const index = this.owner(functions.linear, functions.noun);
    const count = this.expressions.termCount();
    this.scanner.endRecord();
    functions.linear[index] = this.expressions.linearPart(count);
    functions.entries += count;
  }

  private limits(count: number, ofRows: boolean): [Float64Array, Float64Array] {
    const { scanner } = this;
    if (ofRows ? this.rowLimits : this.bounds) scanner.corrupt(`there are two ${ofRows ? "r" : "b"} segments`);
    const lower = new Float64Array(count).fill(-Infinity);
    const upper = new Float64Array(count).fill(Infinity);
    scanner.endRecord();
    for (let k = 0; k < count; k++) {
      const letter = scanner.letter();
      const kind = letter - DIGIT_ZERO;
      if (kind === LIMITS.complementary && ofRows) this.complement(k);
      else if (kind < LIMITS.range || kind > LIMITS.equal) scanner.unexpected(letter, "a kind of limit from 0 to 4");
      if (kind === LIMITS.range || kind === LIMITS.lower || kind === LIMITS.equal) lower[k] = scanner.real();
      if (kind === LIMITS.range || kind === LIMITS.upper) upper[k] = scanner.real();
      if (kind === LIMITS.equal) upper[k] = lower[k];
      if (lower[k] === Infinity || upper[k] === -Infinity) scanner.corrupt("a limit is infinite on the wrong side");
      scanner.endRecord();
    }
    return [lower, upper];
  }

  /** Reads a list of positions with their values, and returns its length. */
  private values(target: Float64Array, noun: string): number {
    const { scanner } = this;
    const count = scanner.count();
    scanner.endRecord();
    for (let k = 0; k < count; k++) {
      const index = scanner.index(target.length, noun);
      target[index] = scanner.finite();
      scanner.endRecord();
    }
    return count;
  }

  private duals(): void {
    const duals = this.startDuals ?? new Float64Array(this.header.rows);
    if (this.values(duals, "constraint") > 0) this.startDuals = duals;
  }

  private skipColumnCounts(): void {
    const { scanner } = this;
    const count = scanner.count();
    scanner.endRecord();
    for (let k = 0; k < count; k++) {
      scanner.integer();
      scanner.endRecord();
    }
  }

  private refuseFunction(): never {
    const { scanner } = this;
    // Its number, whether it takes strings, and its arity come before its name.
    for (let field = 0; field < 3; field++) scanner.integer();
    const name = JSON.stringify(scanner.name());
    return scanner.unsupported(`the imported function ${name}`, "Write it out with the built-in operators.");
  }

  private complement(row: number): void {
    const { scanner, header } = this;
    const ends = scanner.index(ENDS.lower + ENDS.upper + 1, "kind of complementarity");
    // Here alone the format counts from 1.
    const partner = scanner.integer() - 1;
    if (partner < 0 || partner >= header.variables) {
      scanner.corrupt(
        `constraint ${row} complements variable ${partner + 1}, and they run from 1 to ${header.variables}`,
      );
    }
    this.complements.push({ row, ends, partner });
  }

  /** It also limits each complementary row to the signs that its partner's bounds allow. */
  private pairs(...[lows, highs, rowLower, rowUpper]: Float64Array[]): ComplementaryPair[] | undefined {
    const pairs = this.complements.flatMap(({ row, ends, partner }): ComplementaryPair[] => {
      const lower = ends & ENDS.lower ? lows[partner] : -Infinity;
      const upper = ends & ENDS.upper ? highs[partner] : Infinity;
      if (upper === Infinity) rowLower[row] = 0;
      if (lower === -Infinity) rowUpper[row] = 0;
      // A free partner leaves an equation, and a fixed one a free row.
      const hasChoice = lower < upper && rowLower[row] < rowUpper[row];
      return hasChoice ? [{ row, partner, partnerKind: "variable", lower, upper }] : [];
    });
    return pairs.length > 0 ? pairs : undefined;
  }

  private noLimits(count: number, segment: string): [Float64Array, Float64Array] {
    if (count > 0) this.scanner.truncated(`it ends without the ${segment}`);
    return [new Float64Array(0), new Float64Array(0)];
  }

  private checkComplete(functions: Functions, entries: number, nonlinearLetter: string, linearLetter: string): void {
    const { scanner } = this;
    const missing = functions.nonlinear.indexOf(UNREAD);
    if (missing >= 0)
      scanner.truncated(`it ends without the ${nonlinearLetter} segment of ${functions.noun} ${missing}`);
    const tally = `the header promises ${entries} entries in ${linearLetter} segments, and there are ${functions.entries}`;
    if (functions.entries < entries) scanner.truncated(tally);
    if (functions.entries > entries) scanner.corrupt(tally);
  }

  private total({ nonlinear, linear }: Functions, index: number): number {
    return this.expressions.total(nonlinear[index], linear[index] === UNREAD ? ZERO_PART : linear[index]);
  }
}
