// Finds the kinks that have an epigraph form, by a reverse monotonicity analysis.
//
// Each element has a direction: the way in which the objective and the rows gain by its moving. A kink such as max(a, b)
// whose direction is down can be replaced by a variable t ≥ a, b. That makes every node above it an overestimate or an
// underestimate, so a direction passes through an operation only if the operation stays defined and strictly monotone
// on such estimates. Were it merely flat, as min(t, 1) is at t = 5, a slack t would be a local minimum of the new
// problem and not of the user's.
import {
  CODE,
  type ModelData,
  NEGATIVE,
  OPERATIONS,
  type Operation,
  operandsOf,
  operationOf,
  POSITIVE,
  PROPERTIES,
  ZERO,
} from "@softwall/model";
import { type Element, elementOffsets, isNumber, markDependents, outputsOf } from "./nodes";
import { Signs } from "./signs";
import { Sources } from "./sources";
import { baseOfSquare, SumsOfSquares } from "./squares";

/** The direction of an element is a union of these bits. With both, its exact value matters. */
const DOWN = 1;
const UP = 2;
const EXACT = DOWN | UP;
/** The direction came through a function that is defined, or monotone, only on one side of 0. */
const CURVED = 4;

/** The direction in which an operation is a kink with an epigraph form. A square root is one only where it is a length. */
function kinkDirection(operation: Operation): number | undefined {
  const { kink, curvature } = PROPERTIES[operation];
  if (operation === "sqrt") return DOWN;
  return kink && (curvature === "convex" ? DOWN : UP);
}

export const KINK_CODES: readonly number[] = OPERATIONS.filter(kinkDirection).map((name) => CODE[name]);

/** A node of which some elements can be replaced by variables. */
export interface Kink {
  readonly node: number;
  /** 1 where the variables lie above the node, and −1 where they lie below. */
  readonly side: 1 | -1;
  /** The elements that are replaced, in rising order. */
  readonly positions: readonly number[];
  /** Whether a function above needs the variables to stay where it is defined. */
  readonly isCurved: boolean;
  readonly isNonnegative: boolean;
  /** How many operands, objectives and row nodes it is. */
  readonly uses: number;
}

function reversed(direction: number): number {
  return (direction & CURVED) | (direction & DOWN ? UP : 0) | (direction & UP ? DOWN : 0);
}

/** The direction of a factor whose cofactor has the given signs. */
function scaled(direction: number, signs: number): number {
  if (signs === POSITIVE) return direction;
  if (signs === NEGATIVE) return reversed(direction);
  return signs === ZERO ? 0 : EXACT;
}

class Analysis {
  private readonly signs: Signs;
  private readonly sources: Sources;
  private readonly sums: SumsOfSquares;
  /** 1 for the kinks and what depends on them. No other node needs a direction. */
  private readonly holdsKink: Uint8Array;
  private readonly offsets: Float64Array;
  private readonly directions: Uint8Array;
  private readonly uses: Int32Array;

  constructor(private readonly data: ModelData) {
    const { graph } = data;
    this.signs = new Signs(data);
    this.sources = new Sources(graph);
    this.sums = new SumsOfSquares(graph);
    this.holdsKink = markDependents(graph, (node) => this.isKink(node));
    this.offsets = elementOffsets(graph, this.holdsKink);
    this.directions = new Uint8Array(this.offsets[graph.size]);
    this.uses = new Int32Array(graph.size);
  }

  run(): Kink[] {
    const { graph, sense, rowLower, rowUpper } = this.data;
    if (this.directions.length === 0) return [];
    for (const output of outputsOf(this.data)) {
      const { node, position, row } = output;
      if (position === 0) this.uses[node]++;
      if (row < 0) this.direct(output, sense === 1 ? DOWN : UP);
      else this.direct(output, (rowUpper[row] < Infinity ? DOWN : 0) | (rowLower[row] > -Infinity ? UP : 0));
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
    if (!kinkDirection(operation) || !this.signs.varies[node]) return false;
    const [operand] = operandsOf(graph, node);
    if (operation === "abs") return (this.signs.of(operand) & NEGATIVE) !== 0;
    if (operation !== "norm" && operation !== "sqrt") return true;
    return this.sums.isLength(node) && (this.signs.of(operand) & ZERO) !== 0;
  }

  private direct({ node, position }: Element, direction: number): void {
    if (this.holdsKink[node]) this.directions[this.offsets[node] + position] |= direction;
  }

  /** Passes the direction of each element to its sources, and returns the node as a kink if any element is replaced. */
  private passOn(node: number): Kink | undefined {
    const { graph } = this.data;
    const convex = this.isKink(node) ? kinkDirection(operationOf(graph, node)) : undefined;
    const hasKinksBelow = operandsOf(graph, node).some((operand) => this.holdsKink[operand]);
    const isSquare = hasKinksBelow && baseOfSquare(graph, node) !== undefined;
    const positions: number[] = [];
    let isCurved = false;
    // Backwards, because an element of a running sum passes its direction to the one before it.
    for (let position = this.offsets[node + 1] - this.offsets[node] - 1; position >= 0; position--) {
      const direction = this.directions[this.offsets[node] + position];
      const isReplaced = (direction & EXACT) === convex;
      if (isReplaced) positions.push(position);
      isCurved ||= isReplaced && (direction & CURVED) !== 0;
      if (direction === 0 || !hasKinksBelow) continue;
      const operation = isSquare ? "square" : operationOf(graph, node);
      const sources = this.sources.of({ node, position });
      for (const [k, source] of sources.entries()) {
        if (!this.holdsKink[source.node]) continue;
        this.direct(source, (direction & EXACT) === EXACT ? EXACT : this.through(operation, direction, sources, k));
      }
    }
    if (positions.length === 0) return undefined;
    const isNonnegative = isCurved && !(this.signs.of(node) & NEGATIVE);
    const side = convex === DOWN ? 1 : -1;
    return { node, side, positions: positions.reverse(), isCurved, isNonnegative, uses: this.uses[node] };
  }

  /** What a single direction of an operation's result implies for its source `k`. */
  private through(operation: Operation, direction: number, sources: readonly Element[], k: number): number {
    const source = sources[k];
    switch (operation) {
      case "neg":
        return reversed(direction);
      case "sub":
        return k === 0 ? direction : reversed(direction);
      case "mul":
      case "matMul":
        return this.throughProduct(direction, source, sources[k ^ 1]);
      case "div":
        return k === 0 ? scaled(direction, this.signs.at(sources[1])) : EXACT;
      case "abs":
        return this.throughEven(direction, source);
      case "square":
      case "norm":
        return this.throughPower(direction, source, 2);
      case "pow":
        return k === 0 ? this.throughPower(direction, source, this.signs.fixedValue(sources[1])) : EXACT;
      default:
        return this.throughIncreasing(operation, direction, source);
    }
  }

  /** A function that is convex for large arguments never levels off, and nor does a kink in its own direction. */
  private throughIncreasing(operation: Operation, direction: number, source: Element): number {
    const { monotonicity, curvature, domain, kink } = PROPERTIES[operation];
    if (monotonicity !== "increasing") return EXACT;
    if (kink) return (direction & EXACT) === kinkDirection(operation) ? direction : EXACT;
    if (!domain) return curvature === "affine" || curvature?.endsWith("convex") ? direction : EXACT;
    const takesPositives = domain.interval && domain.interval[0] <= 0 && domain.interval[1] === Infinity;
    return curvature === "concave" && takesPositives ? this.throughConcave(direction, source) : EXACT;
  }

  /** If the cofactor may be an estimate too, both must be overestimates of positive numbers. */
  private throughProduct(direction: number, factor: Element, cofactor: Element): number {
    const signs = this.signs.at(cofactor);
    if (!this.holdsKink[cofactor.node]) return scaled(direction, signs);
    return direction & DOWN && signs === POSITIVE && this.signs.at(factor) === POSITIVE ? DOWN | CURVED : EXACT;
  }

  /** An even function is monotone only on estimates that move away from 0. */
  private throughEven(direction: number, source: Element): number {
    const signs = this.signs.at(source);
    if (direction & UP || (signs & NEGATIVE && signs & POSITIVE)) return EXACT;
    return (signs & NEGATIVE ? UP : DOWN) | CURVED;
  }

  /** An overestimate may lie in the domain while the true value does not, unless that is never negative. */
  private throughConcave(direction: number, source: Element): number {
    return direction & UP || !(this.signs.at(source) & NEGATIVE) ? direction | CURVED : EXACT;
  }

  private throughPower(direction: number, base: Element, exponent: number): number {
    if (exponent > 0 && exponent < 1) return this.throughConcave(direction, base);
    if (exponent === 1) return direction;
    const isEven = exponent % 2 === 0 || !(this.signs.at(base) & NEGATIVE);
    return exponent > 1 && isEven && !this.isSmoothedByPower(base.node) ? this.throughEven(direction, base) : EXACT;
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

/** The kinks that can be replaced by variables at the current parameter values, in the order of their nodes. */
export function findKinks(data: ModelData): Kink[] {
  return new Analysis(data).run();
}
