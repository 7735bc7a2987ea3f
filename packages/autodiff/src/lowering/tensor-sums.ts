// Adds a node to a tensor of slots. Sums, reshapes, transposes and joins only change the target, and what is left becomes loops.
import { CODE, type Graph, operandsOf } from "@softwall/model";
import { OPERAND } from "../portable/codes";
import { IntList, RealList } from "../portable/lists";
import { type Nodes, UNFUSABLE } from "../portable/nodes";
import type { ScalarSums } from "../portable/scalar-sums";
import { addressesOf, addressOf, narrow, pick, repeat, reshape, rowMajor, transpose, type View } from "../view";
import { type Placed, type Places, placedNumber } from "./places";
import { type Factor, Products } from "./products";
import type { TensorBuilder } from "./tensor-builder";

/** An elementwise sum of tensors up to this size stays one loop. */
const LARGEST_FUSED_SUM = 64;

interface Summand {
  readonly node: number;
  readonly target: View;
  readonly coefficient: number;
}

/** Every operand that cannot be part of its user's term or sum must have been placed. */
export class TensorSums {
  private readonly pending: Summand[] = [];
  private readonly products: Products;

  constructor(
    private readonly graph: Graph,
    private readonly nodes: Nodes,
    private readonly places: Places,
    private readonly scalars: ScalarSums,
    private readonly builder: TensorBuilder,
  ) {
    this.products = new Products(builder);
  }

  /** Adds the node's elements to the slots from `first` on. */
  add(node: number, first: number): void {
    if (this.graph.shapeId[node] === 0) this.addScalar(node, first, 1);
    else this.push(node, rowMajor(this.places.shape(node), first), 1);
    while (this.pending.length > 0) this.addSummand(this.pending.pop() as Summand);
  }

  private push(node: number, target: View, coefficient: number): void {
    this.pending.push({ node, target, coefficient });
  }

  private addScalar(node: number, slot: number, coefficient: number): void {
    const { deferred, deferredCoefficients } = this.scalars;
    this.scalars.add(node, slot, coefficient);
    while (deferred.length > 0) this.passThrough(deferred.pop(), rowMajor([], slot), deferredCoefficients.pop());
  }

  private addSummand({ node, target, coefficient }: Summand): void {
    const { nodes } = this;
    if (target.shape.length === 0) {
      this.addScalar(node, addressOf(target, 0), coefficient);
      return;
    }
    const place = this.places.get(node);
    if (place !== undefined) this.builder.addScaled(target, place, coefficient);
    else if (nodes.isAdditive(node) && nodes.size[node] > LARGEST_FUSED_SUM) this.split(node, target, coefficient);
    else if (nodes.size[node] === UNFUSABLE) this.passThrough(node, target, coefficient);
    else this.addLoop(node, target, coefficient);
  }

  private split(node: number, target: View, coefficient: number): void {
    const summands = new IntList();
    const coefficients = new RealList();
    this.nodes.pushSummands(node, coefficient, summands, coefficients);
    while (summands.length > 0) this.push(summands.pop(), target, coefficients.pop());
  }

  private passThrough(node: number, target: View, coefficient: number): void {
    const { nodes } = this;
    const { code, data } = this.graph;
    const operand = nodes.operand(node, 0);
    const shape = this.places.shape(operand);
    if (code[node] === CODE.sum) this.push(operand, repeat(target, data[node], shape[data[node]]), coefficient);
    else if (code[node] === CODE.reshape) this.push(operand, reshape(target, shape), coefficient);
    else if (code[node] === CODE.transpose) this.push(operand, this.untransposed(node, target), coefficient);
    else if (code[node] === CODE.concat) this.addJoined(node, target, coefficient);
    else if (code[node] === CODE.stack) this.addStacked(node, target, coefficient);
    else this.products.add(target, this.factor(operand), this.factor(nodes.operand(node, 1)), coefficient);
  }

  private untransposed(node: number, target: View): View {
    const axes = this.graph.indices[this.graph.data[node]];
    return transpose(
      target,
      axes.map((_, axis) => axes.indexOf(axis)),
    );
  }

  private addJoined(node: number, target: View, coefficient: number): void {
    const axis = this.graph.data[node];
    let first = 0;
    for (const part of operandsOf(this.graph, node)) {
      const length = this.places.shape(part)[axis];
      this.push(part, narrow(target, axis, first, length), coefficient);
      first += length;
    }
  }

  private addStacked(node: number, target: View, coefficient: number): void {
    const parts = operandsOf(this.graph, node);
    if (target.shape.length > 1) {
      for (let k = 0; k < parts.length; k++) this.push(parts[k], pick(target, 0, k), coefficient);
      return;
    }
    // Scalars are added at once, with no view for each.
    const slots = addressesOf(target);
    for (let k = 0; k < parts.length; k++) this.addScalar(parts[k], slots[k], coefficient);
  }

  private factor(node: number): Factor {
    const { code, data, matrices } = this.graph;
    return code[node] === CODE.sparse ? matrices[data[node]] : (this.places.get(node) as Placed);
  }

  /** Adds a chain of elementwise operations as one term. */
  private addLoop(root: number, target: View, coefficient: number): void {
    const { code } = this.graph;
    const tokens = [CODE.mul, OPERAND];
    const operands = [placedNumber(coefficient)];
    for (const unspelled = [root]; unspelled.length > 0; ) {
      const node = unspelled.pop() as number;
      const place = this.places.get(node);
      if (place !== undefined) {
        tokens.push(OPERAND + operands.push(place) - 1);
        continue;
      }
      const parts = operandsOf(this.graph, node);
      if (code[node] === CODE.addN) for (let k = 1; k < parts.length; k++) tokens.push(CODE.add);
      else tokens.push(code[node]);
      for (let k = parts.length - 1; k >= 0; k--) unspelled.push(parts[k]);
    }
    this.builder.addTerm(target, tokens, operands);
  }
}
