// Makes a family's kernels. Each costly subexpression is worked out once a point and kept; the cheap ones around it are
// worked out again by each kernel, which is faster than reading them from memory.
import { type Shape, sizeOf } from "@softwall/model";
import { type FormulaNode, reachable, SCALAR_RULES } from "../kernels/formula";
import { Kernel } from "../kernels/kernel";
import type { Store, Stream } from "../kernels/loop";
import { rowMajor, type View } from "../view";
import { type FamilyFormula, nodesOf } from "./family-formula";
import type { Workspace } from "./stage";

function isCostly({ operation }: FormulaNode): boolean {
  return operation !== "constant" && operation !== "input" && !SCALAR_RULES[operation].cheap;
}

/** Values, first derivatives or second derivatives. */
export type Order = 0 | 1 | 2;

export class FamilyKernels {
  private readonly streams = new Map<number, Stream>();
  /** For each order, the costly nodes that it is the first to need. */
  private readonly kept: number[][];
  private readonly keepers: (Kernel | undefined)[] = [];
  private keptVersion = -1;
  private keptOrder = 0;

  constructor(
    private readonly source: FamilyFormula,
    private readonly shape: Shape,
    private readonly workspace: Workspace,
  ) {
    for (const { node, data, view } of source.inputs) this.streams.set(node, { array: data ?? workspace.value, view });
    const inValue = new Set(this.costlyNodes([source.root], () => false));
    const inSlopes = new Set(this.costlyNodes(nodesOf(source.slopes), (node) => inValue.has(node)));
    const isEarlier = (node: number): boolean => inValue.has(node) || inSlopes.has(node);
    const inCurvatures = new Set(this.costlyNodes(nodesOf(source.curvatures), isEarlier));
    this.kept = [
      [...inValue].filter((node) => inSlopes.has(node) || inCurvatures.has(node)),
      [...inSlopes].filter((node) => !inValue.has(node)),
      [...inCurvatures].filter((node) => !isEarlier(node)),
    ];
  }

  /** Whether values and first derivatives share no costly node. */
  get keepsNothing(): boolean {
    return this.kept[0].length + this.kept[1].length === 0;
  }

  /** A new node that reads an array. */
  load(array: Float64Array, view: View): number {
    const node = this.source.formula.input(true);
    this.streams.set(node, { array, view });
    return node;
  }

  /** The kernel that adds the family's values to `target`. It runs before any other at each point. */
  forValues(target: Stream): Kernel {
    return this.create([{ node: this.source.root, stream: target }], this.kept[0]);
  }

  /** A kernel for sums of derivatives. `prepare` must come before it is made, and before each run. */
  forSums(sums: readonly Store[]): Kernel {
    return this.create(sums, []);
  }

  /** Works out, unless that is done at this point, the costly nodes that derivatives up to `order` need. */
  prepare(order: Order): void {
    if (this.keptVersion !== this.workspace.pointVersion) {
      this.keptVersion = this.workspace.pointVersion;
      this.keptOrder = 0;
    }
    while (this.keptOrder < order) {
      const next = ++this.keptOrder;
      if (this.kept[next].length === 0) continue;
      this.keepers[next] ??= this.create([], this.kept[next]);
      this.runWhole(this.keepers[next]);
    }
  }

  runWhole(kernel: Kernel): void {
    kernel.run(0, this.shape[this.shape.length - 1]);
  }

  private costlyNodes(roots: readonly number[], given: (node: number) => boolean): number[] {
    const { nodes } = this.source.formula;
    return marked(reachable(this.source.formula, roots, given)).filter((node) => isCostly(nodes[node]));
  }

  private create(sums: readonly Store[], keep: readonly number[]): Kernel {
    const { shape, streams } = this;
    const { formula } = this.source;
    const loads = new Map(streams);
    const nodes = marked(reachable(formula, nodesOf(sums).concat(keep), (node) => loads.has(node)));
    const writes = keep.map((node) => ({
      node,
      stream: { array: this.workspace.memory.reals(sizeOf(shape)), view: rowMajor(shape, 0) },
    }));
    for (const { node, stream } of writes) streams.set(node, stream);
    return new Kernel({ shape, formula, nodes, loads, writes, sums }, this.workspace.memory);
  }
}

function marked(marks: readonly boolean[]): number[] {
  const nodes: number[] = [];
  for (let node = 0; node < marks.length; node++) if (marks[node]) nodes.push(node);
  return nodes;
}
