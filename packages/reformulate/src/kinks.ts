// Finds the kinks that the objective and the rows press in the convex direction, by a reverse monotonicity analysis.
//
// A kink such as max(a, b) that is only ever pressed down can give way to a variable t ≥ a, b. That makes every node
// above it an overestimate or an underestimate, so pressure passes through an operation only if the operation stays
// defined and strictly monotone on such estimates. Were it merely flat, as min(t, 1) is at t = 5, a slack t would
// be a local minimum of the new problem and not of the user's.
import { CODE, type ModelData, type Operation, operandsOf, operationOf } from "@softwall/model";
import { type Element, elementOffsets, isNumber, MOVES, markDependents, outputsOf } from "./nodes";
import { NEGATIVE, POSITIVE, Signs, ZERO } from "./signs";
import { Sources } from "./sources";
import { baseOfSquare, SumsOfSquares } from "./squares";

/** The pressure on an element is a union of these bits. With both directions, its exact value matters. */
const DOWN = 1;
const UP = 2;
const EXACT = DOWN | UP;
/** The pressure came through a function that is defined, or monotone, only on one side of 0. */
const CURVED = 4;

/** The direction in which each kink is convex. A square root is a kink only where it is a length. */
const CONVEX: Partial<Record<Operation, number>> = {
  abs: DOWN,
  relu: DOWN,
  maximum: DOWN,
  max: DOWN,
  norm: DOWN,
  sqrt: DOWN,
  minimum: UP,
  min: UP,
};

/** Operations that rise strictly with each operand, everywhere, and do not level off as it grows. */
const RISING = new Set<Operation>([
  ...MOVES,
  "add",
  "addN",
  "sum",
  "cumsum",
  "exp",
  "expm1",
  "sinh",
  "softplus",
  "logSumExp",
]);

export const KINK_CODES: readonly number[] = Object.keys(CONVEX).map((name) => CODE[name as Operation]);

/** A node of which some elements can give way to variables. */
export interface Kink {
  readonly node: number;
  /** 1 where the variables lie above the node, and −1 where they lie below. */
  readonly side: 1 | -1;
  /** The elements that give way, in rising order. */
  readonly positions: readonly number[];
  /** Whether a function above needs the variables to stay where it is defined. */
  readonly isCurved: boolean;
  readonly isNonnegative: boolean;
  /** How many operands, objectives and row nodes it is. */
  readonly uses: number;
}

function reversed(pressure: number): number {
  return (pressure & CURVED) | (pressure & DOWN ? UP : 0) | (pressure & UP ? DOWN : 0);
}

/** The pressure on a factor whose cofactor has the given signs. */
function scaled(pressure: number, signs: number): number {
  if (signs === POSITIVE) return pressure;
  if (signs === NEGATIVE) return reversed(pressure);
  return signs === ZERO ? 0 : EXACT;
}

class Analysis {
  private readonly signs: Signs;
  private readonly sources: Sources;
  private readonly sums: SumsOfSquares;
  /** 1 for the kinks and what depends on them. No other node needs a pressure. */
  private readonly holdsKink: Uint8Array;
  private readonly offsets: Float64Array;
  private readonly pressures: Uint8Array;
  private readonly uses: Int32Array;

  constructor(private readonly data: ModelData) {
    const { graph } = data;
    this.signs = new Signs(data);
    this.sources = new Sources(graph);
    this.sums = new SumsOfSquares(graph);
    this.holdsKink = markDependents(graph, (node) => this.isKink(node));
    this.offsets = elementOffsets(graph, this.holdsKink);
    this.pressures = new Uint8Array(this.offsets[graph.size]);
    this.uses = new Int32Array(graph.size);
  }

  run(): Kink[] {
    const { graph, sense, rowLower, rowUpper } = this.data;
    if (this.pressures.length === 0) return [];
    for (const output of outputsOf(this.data)) {
      const { node, position, row } = output;
      if (position === 0) this.uses[node]++;
      if (row < 0) this.press(output, sense === 1 ? DOWN : UP);
      else this.press(output, (rowUpper[row] < Infinity ? DOWN : 0) | (rowLower[row] > -Infinity ? UP : 0));
    }
    const kinks: Kink[] = [];
    for (let node = graph.size - 1; node >= 0; node--) {
      if (!this.holdsKink[node] || this.uses[node] === 0) continue;
      for (const operand of operandsOf(graph, node)) this.uses[operand]++;
      const kink = this.passOn(node);
      if (kink) kinks.push(kink);
    }
    return kinks.reverse();
  }

  private isKink(node: number): boolean {
    const { graph } = this.data;
    const operation = operationOf(graph, node);
    if (!CONVEX[operation] || !this.signs.varies[node]) return false;
    const [operand] = operandsOf(graph, node);
    if (operation === "abs") return (this.signs.of(operand) & NEGATIVE) !== 0;
    if (operation !== "norm" && operation !== "sqrt") return true;
    return this.sums.isLength(node) && (this.signs.of(operand) & ZERO) !== 0;
  }

  private press({ node, position }: Element, pressure: number): void {
    if (this.holdsKink[node]) this.pressures[this.offsets[node] + position] |= pressure;
  }

  /** Passes the pressure on each element to its sources, and returns the node as a kink if any element gives way. */
  private passOn(node: number): Kink | undefined {
    const { graph } = this.data;
    const convex = this.isKink(node) ? CONVEX[operationOf(graph, node)] : undefined;
    const hasKinksBelow = operandsOf(graph, node).some((operand) => this.holdsKink[operand]);
    const isSquare = hasKinksBelow && baseOfSquare(graph, node) !== undefined;
    const positions: number[] = [];
    let isCurved = false;
    // Backwards, because an element of a running sum presses on the one before it.
    for (let position = this.offsets[node + 1] - this.offsets[node] - 1; position >= 0; position--) {
      const pressure = this.pressures[this.offsets[node] + position];
      const givesWay = (pressure & EXACT) === convex;
      if (givesWay) positions.push(position);
      isCurved ||= givesWay && (pressure & CURVED) !== 0;
      if (pressure === 0 || !hasKinksBelow) continue;
      const operation = isSquare ? "square" : operationOf(graph, node);
      const sources = this.sources.of({ node, position });
      for (const [k, source] of sources.entries()) {
        if (!this.holdsKink[source.node]) continue;
        this.press(source, (pressure & EXACT) === EXACT ? EXACT : this.through(operation, pressure, sources, k));
      }
    }
    if (positions.length === 0) return undefined;
    const isNonnegative = isCurved && !(this.signs.of(node) & NEGATIVE);
    const side = convex === DOWN ? 1 : -1;
    return { node, side, positions: positions.reverse(), isCurved, isNonnegative, uses: this.uses[node] };
  }

  /** What a pressure in one direction on an operation's result does to its source `k`. */
  private through(operation: Operation, pressure: number, sources: readonly Element[], k: number): number {
    const source = sources[k];
    switch (operation) {
      case "neg":
        return reversed(pressure);
      case "sub":
        return k === 0 ? pressure : reversed(pressure);
      case "mul":
      case "matMul":
        return this.throughProduct(pressure, source, sources[k ^ 1]);
      case "div":
        return k === 0 ? scaled(pressure, this.signs.at(sources[1])) : EXACT;
      case "abs":
        return this.throughEven(pressure, source);
      case "square":
      case "norm":
        return this.throughPower(pressure, source, 2);
      case "pow":
        return k === 0 ? this.throughPower(pressure, source, this.signs.fixedValue(sources[1])) : EXACT;
      case "sqrt":
      case "log":
      case "log1p":
        return this.throughConcave(pressure, source);
      default:
        return RISING.has(operation) || (pressure & EXACT) === CONVEX[operation] ? pressure : EXACT;
    }
  }

  /** If the cofactor may be an estimate too, both must be overestimates of positive numbers. */
  private throughProduct(pressure: number, factor: Element, cofactor: Element): number {
    const signs = this.signs.at(cofactor);
    if (!this.holdsKink[cofactor.node]) return scaled(pressure, signs);
    return pressure & DOWN && signs === POSITIVE && this.signs.at(factor) === POSITIVE ? DOWN | CURVED : EXACT;
  }

  /** An even function is monotone only on estimates that move away from 0. */
  private throughEven(pressure: number, source: Element): number {
    const signs = this.signs.at(source);
    if (pressure & UP || (signs & NEGATIVE && signs & POSITIVE)) return EXACT;
    return (signs & NEGATIVE ? UP : DOWN) | CURVED;
  }

  /** An overestimate may lie in the domain while the true value does not, unless that is never negative. */
  private throughConcave(pressure: number, source: Element): number {
    return pressure & UP || !(this.signs.at(source) & NEGATIVE) ? pressure | CURVED : EXACT;
  }

  private throughPower(pressure: number, base: Element, exponent: number): number {
    if (exponent > 0 && exponent < 1) return this.throughConcave(pressure, base);
    if (exponent === 1) return pressure;
    const isEven = exponent % 2 === 0 || !(this.signs.at(base) & NEGATIVE);
    return exponent > 1 && isEven && !this.isSmoothedByPower(base.node) ? this.throughEven(pressure, base) : EXACT;
  }

  /** |r| and max(r, 0) have their kink at 0, where a power above 1 has no slope, so the power has no kink. */
  private isSmoothedByPower(node: number): boolean {
    const { graph } = this.data;
    const operation = operationOf(graph, node);
    if (operation === "abs" || operation === "relu") return true;
    const isPair = operation === "maximum" || operation === "minimum";
    return isPair && operandsOf(graph, node).some((operand) => isNumber(graph, operand, 0));
  }
}

/** The kinks that can give way to variables at the current parameter values, in the order of their nodes. */
export function findKinks(data: ModelData): Kink[] {
  return new Analysis(data).run();
}
