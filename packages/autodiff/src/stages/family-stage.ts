// The sweeps over a family of terms φ. Each is one kernel, made when it is first needed.
import { product, sum } from "../kernels/differentiate";
import { NONE } from "../kernels/formula";
import type { Kernel } from "../kernels/kernel";
import type { Store } from "../kernels/loop";
import { type Family, FEEDS_OBJECTIVE, INTERMEDIATE } from "../program";
import type { PatternAssembler } from "../sparse/assembler";
import type { LocalPart } from "../sparse/local-matrix";
import { addressesOf, addressOf, countOf, rowMajor } from "../view";
import { FamilyFormula, type Input, nodesOf } from "./family-formula";
import { FamilyKernels, type Order } from "./family-kernels";
import { anyAbove, type Stage, type Workspace } from "./stage";

export class FamilyStage implements Stage {
  readonly role: number;
  readonly readsIntermediates: boolean;
  readonly slopes: LocalPart;
  readonly curvatures: LocalPart | null;
  private readonly source: FamilyFormula;
  private readonly kernels: FamilyKernels;
  private readonly valueKernel: Kernel;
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
    this.slopes = this.slopePart();
    this.curvatures = this.source.curvatures.length > 0 ? this.curvaturePart() : null;
  }

  addValues(begin: number, end: number): void {
    this.valueKernel.run(begin, end);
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
    const { objective } = this.workspace.layout;
    if (view.index === null) return Math.max(view.offset, addressOf(view, countOf(view.shape) - 1)) > objective;
    return this.workspace.layout.slotCount > objective + 1 && anyAbove(addressesOf(view), objective);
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
      count: slopes.length * countOf(target.shape),
      steady: slopes.every(({ node }) => !formula.nodes[node].varies),
      list: (assembler) => {
        const targets = addressesOf(target);
        for (const { input } of slopes) assembler.addAll(targets, addressesOf(input.view));
      },
      bind: (positions, values) => this.scatter(1, nodesOf(slopes), positions, values),
    };
  }

  private curvaturePart(): LocalPart {
    const { formula, curvatures } = this.source;
    const { target } = this.family;
    const steady = this.role === FEEDS_OBJECTIVE && curvatures.every(({ node }) => !formula.nodes[node].varies);
    let multiples: number[] = [];
    return {
      count: curvatures.length * countOf(target.shape),
      steady,
      list: (assembler) => {
        multiples = this.listCurvatures(assembler);
      },
      bind: (positions, values) => {
        // A steady part is found once for a weight of 1, and its matrix scales it.
        const weight = steady ? formula.constant(1) : this.kernels.load(this.workspace.weight, target);
        const nodes = curvatures.map(({ node }, k) =>
          formula.apply("scale", weight, formula.apply("mul", multiples[k], node)),
        );
        return this.scatter(2, nodes, positions, values);
      },
    };
  }

  /** Returns a node for each curvature that is 2 where its two different inputs are one slot, and elsewhere 1. */
  private listCurvatures(assembler: PatternAssembler): number[] {
    const { formula, slopes, curvatures } = this.source;
    const addresses = new Map(slopes.map(({ input }) => [input, addressesOf(input.view)]));
    return curvatures.map(({ first, second }) => {
      const left = addresses.get(first) as Int32Array;
      const right = addresses.get(second) as Int32Array;
      const onDiagonal = assembler.addAllToLowerTriangle(left, right);
      if (first === second || onDiagonal === 0) return formula.constant(1);
      const multiples = Float64Array.from(left, (slot, k) => (slot === right[k] ? 2 : 1));
      return this.kernels.load(multiples, rowMajor(this.family.target.shape, 0));
    });
  }

  /** Makes a function that adds each node's values to a matrix, at one stretch of `positions` after another. */
  private scatter(order: Order, nodes: readonly number[], positions: Int32Array, values: Float64Array): () => void {
    const { shape } = this.family.target;
    const sums = nodes.map((node, k) => ({
      node,
      stream: { array: values, view: rowMajor(shape, k * countOf(shape), positions) },
    }));
    let kernel: Kernel | null = null;
    return () => {
      this.kernels.prepare(order);
      kernel ??= this.kernels.forSums(sums);
      this.kernels.runWhole(kernel);
    };
  }
}
