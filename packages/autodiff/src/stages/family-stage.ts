// The sweeps over a family of terms φ. Each is one kernel, made when it is first needed.
import { sizeOf } from "@softwall/model";
import { product, sum } from "../kernels/differentiate";
import { NONE } from "../kernels/formula";
import type { Kernel } from "../kernels/kernel";
import type { Store } from "../kernels/loop";
import { FEEDS_OBJECTIVE, INTERMEDIATE } from "../portable/codes";
import type { Family } from "../program";
import { addressesOf, addressOf, rowMajor, type View, writeAddresses } from "../view";
import { type Curvature, FamilyFormula, type Input, nodesOf } from "./family-formula";
import { FamilyKernels, type Order } from "./family-kernels";
import type { LocalPart, Stage, Workspace } from "./stage";

export class FamilyStage implements Stage {
  readonly role: number;
  readonly readsIntermediates: boolean;
  readonly isFusible: boolean;
  readonly slopes: LocalPart;
  readonly curvatures: LocalPart | null;
  private readonly source: FamilyFormula;
  private readonly kernels: FamilyKernels;
  private readonly valueKernel: Kernel;
  private fusedKernel: Kernel | null = null;
  private tangentKernel: Kernel | null = null;
  private adjointKernel: Kernel | null = null;
  private secondAdjointKernel: Kernel | null = null;

  constructor(
    private readonly family: Family,
    private readonly workspace: Workspace,
  ) {
    this.role = family.role;
    this.source = new FamilyFormula(family);
    this.kernels = new FamilyKernels(this.source, family.target.shape, workspace);
    this.valueKernel = this.kernels.forValues({ array: workspace.value, view: family.target });
    this.readsIntermediates = this.source.slopes.some(({ input }) => this.mayBeIntermediate(input));
    this.isFusible = this.role === FEEDS_OBJECTIVE && !this.readsIntermediates && this.kernels.keepsNothing;
    this.slopes = this.slopePart();
    this.curvatures = this.source.curvatures.length > 0 ? this.curvaturePart() : null;
  }

  addValues(begin: number, end: number): void {
    this.valueKernel.run(begin, end);
  }

  addValuesAndAdjoints(begin: number, end: number): void {
    this.fusedKernel ??= this.kernels.forSums([
      { node: this.source.root, stream: { array: this.workspace.value, view: this.family.target } },
      ...this.toAdjoints(this.passedAdjoints()),
    ]);
    this.fusedKernel.run(begin, end);
  }

  addTangents(begin: number, end: number): void {
    this.kernels.prepare(1);
    this.tangentKernel ??= this.kernels.forSums(this.tangentSums());
    this.tangentKernel.run(begin, end);
  }

  addAdjoints(begin: number, end: number): void {
    this.kernels.prepare(1);
    this.adjointKernel ??= this.kernels.forSums(this.toAdjoints(this.passedAdjoints()));
    this.adjointKernel.run(begin, end);
  }

  addSecondAdjoints(begin: number, end: number): void {
    this.kernels.prepare(2);
    this.secondAdjointKernel ??= this.kernels.forSums(this.toAdjoints(this.secondAdjoints()));
    this.secondAdjointKernel.run(begin, end);
  }

  private mayBeIntermediate({ view }: Input): boolean {
    if (view.index !== null) return this.workspace.holdsIntermediates(addressesOf(view));
    return Math.max(view.offset, addressOf(view, sizeOf(view.shape) - 1)) > this.workspace.layout.objective;
  }

  /** A new node for each input's tangent. */
  private loadTangents(): Map<Input, number> {
    return new Map(
      this.source.slopes.map(({ input }) => [input, this.kernels.load(this.workspace.tangent, input.view)]),
    );
  }

  /** Σ φₐ·tangentₐ. An intermediate in a branch not taken has a slope of 0, and may have a tangent that is NaN. */
  private tangentSums(): Store[] {
    const { formula, slopes } = this.source;
    const tangents = this.loadTangents();
    const node = slopes.reduce(
      (total, { input, node }) =>
        sum(formula, total, product(formula, node, tangents.get(input) as number, this.readsIntermediates)),
      NONE,
    );
    return node === NONE ? [] : [{ node, stream: { array: this.workspace.tangent, view: this.family.target } }];
  }

  /** adjoint·φₐ for each input a. The adjoint of a term in a branch not taken is 0, and its slopes may be NaN. */
  private passedAdjoints(): number[] {
    // Only the gradient passes through a part of the objective that reads no intermediates, and its seed is 1.
    if (this.role === FEEDS_OBJECTIVE && !this.readsIntermediates) return nodesOf(this.source.slopes);
    const adjoint = this.kernels.load(this.workspace.adjoint, this.family.target);
    return this.source.slopes.map(({ node }) => product(this.source.formula, adjoint, node, true));
  }

  /** adjoint·φₐ + weight·Σ φₐᵦ·tangentᵦ for each input a. In this sweep an output's adjoint is 0. */
  private secondAdjoints(): number[] {
    const { formula, slopes, curvatures } = this.source;
    const tangents = this.loadTangents();
    const weight = this.kernels.load(this.workspace.weight, this.family.target);
    const passed = (this.role & INTERMEDIATE) !== 0 ? this.passedAdjoints() : slopes.map(() => NONE);
    return slopes.map(({ input }, k) => {
      let turn = NONE;
      for (const { first, second, node } of curvatures) {
        if (first !== input && second !== input) continue;
        const tangent = tangents.get(first === input ? second : first) as number;
        turn = sum(formula, turn, product(formula, node, tangent, this.readsIntermediates));
      }
      return sum(formula, passed[k], product(formula, weight, turn, true));
    });
  }

  private toAdjoints(nodes: readonly number[]): Store[] {
    const array = this.workspace.adjoint;
    return this.source.slopes
      .map(({ input }, k) => ({ node: nodes[k], stream: { array, view: input.view } }))
      .filter(({ node }) => node !== NONE);
  }

  private slopePart(): LocalPart {
    const { formula, slopes } = this.source;
    const { target } = this.family;
    return {
      count: slopes.length * sizeOf(target.shape),
      steady: slopes.every(({ node }) => !formula.nodes[node].varies),
      list: (lines, indices) => {
        writeAll(
          slopes.map(() => target),
          lines,
        );
        writeAll(
          slopes.map(({ input }) => input.view),
          indices,
        );
      },
      bind: (positions, values) => this.scatter(1, nodesOf(slopes), positions, values),
    };
  }

  private curvaturePart(): LocalPart {
    const { formula, curvatures } = this.source;
    const { target } = this.family;
    const steady = this.role === FEEDS_OBJECTIVE && curvatures.every(({ node }) => !formula.nodes[node].varies);
    return {
      count: curvatures.length * sizeOf(target.shape),
      steady,
      list: (lines, indices) => {
        writeAll(
          curvatures.map(({ first }) => first.view),
          lines,
        );
        writeAll(
          curvatures.map(({ second }) => second.view),
          indices,
        );
      },
      bind: (positions, values) => {
        // A steady part is found once for a weight of 1, and its matrix scales it.
        const weight = steady ? formula.constant(1) : this.kernels.load(this.workspace.weight, target);
        const nodes = curvatures.map((curvature) => formula.apply("scale", weight, this.entryOf(curvature)));
        return this.scatter(2, nodes, positions, values);
      },
    };
  }

  /** Where two different inputs are one slot, their second derivative counts twice on the diagonal. */
  private entryOf({ first, second, node }: Curvature): number {
    const multiples = first === second || this.family.distinctSlots ? null : countMeetings(first.view, second.view);
    if (multiples === null) return node;
    return this.source.formula.apply("mul", this.kernels.load(multiples, rowMajor(this.family.target.shape, 0)), node);
  }

  /** Makes a function that adds each node's values to a matrix, at one stretch of `positions` after another. */
  private scatter(order: Order, nodes: readonly number[], positions: Int32Array, values: Float64Array): () => void {
    const { shape } = this.family.target;
    const sums = nodes.map((node, k) => ({
      node,
      stream: { array: values, view: rowMajor(shape, k * sizeOf(shape), positions) },
    }));
    let kernel: Kernel | null = null;
    return () => {
      this.kernels.prepare(order);
      kernel ??= this.kernels.forSums(sums);
      this.kernels.runWhole(kernel);
    };
  }
}

/** Writes the views' addresses end to end. */
function writeAll(views: readonly View[], out: Int32Array): void {
  for (let k = 0; k < views.length; k++) writeAddresses(views[k], out, k * sizeOf(views[k].shape));
}

/** 2 for each element at which the views have one address and 1 for the others, or null if they never do. */
function countMeetings(first: View, second: View): Float64Array | null {
  const left = addressesOf(first);
  const right = addressesOf(second);
  let counts: Float64Array | null = null;
  for (let k = 0; k < left.length; k++) {
    if (left[k] !== right[k]) continue;
    counts ??= new Float64Array(left.length).fill(1);
    counts[k] = 2;
  }
  return counts;
}
