// Extends the lowering of scalars to tensors, whose elements are only ever reached through views.
import {
  type Call,
  CODE,
  type Graph,
  OPERATIONS,
  type Operation,
  operandsOf,
  sizeOf,
  TENSOR_OPERATIONS,
} from "@softwall/model";
import { NONLINEAR, PASSIVE } from "../portable/codes";
import { type Nodes, UNFUSABLE } from "../portable/nodes";
import { ScalarLowering } from "../portable/scalar-lowering";
import type { Layout } from "../program";
import { addressOf, gather, reshape, rowMajor, slice, transpose, type View } from "../view";
import { type Placed, Places, placed, viewed } from "./places";
import { AXIS_OPERATIONS } from "./reductions";
import { TensorBuilder } from "./tensor-builder";
import { TensorSums } from "./tensor-sums";

export const FIRST_TENSOR_CODE = CODE[TENSOR_OPERATIONS[0]];

export class TensorLowering extends ScalarLowering {
  readonly builder: TensorBuilder;
  private readonly places: Places;
  private readonly sums: TensorSums;

  constructor(
    private readonly graph: Graph,
    nodes: Nodes,
    { variableCount, firstRow, objective }: Omit<Layout, "slotCount">,
  ) {
    super(nodes, variableCount, firstRow, objective, FIRST_TENSOR_CODE);
    this.builder = new TensorBuilder(this.collector);
    this.places = new Places(graph, nodes, this.collector);
    this.sums = new TensorSums(graph, nodes, this.places, this.scalars, this.builder);
  }

  protected override add(node: number, first: number): number {
    this.sums.add(node, first);
    return sizeOf(this.places.shape(node));
  }

  protected override store(node: number): void {
    const { places } = this;
    if (this.graph.shapeId[node] === 0) super.store(node);
    else if (places.get(node) === undefined) {
      const fill = (target: View): void => this.sums.add(node, target.offset);
      places.set(node, this.builder.intermediate(places.shape(node), this.roleOf(node), fill));
    }
  }

  protected override placeRun(node: number, first: number): void {
    if (this.graph.shapeId[node] === 0) super.placeRun(node, first);
    else this.places.set(node, placed(rowMajor(this.places.shape(node), first), null, this.nodes.degree[node] > 0, 0));
  }

  protected override isScalarSum(node: number): boolean {
    return this.graph.shapeId[node] === 0 && super.isScalarSum(node);
  }

  protected override visitElementwise(node: number): void {
    const { operands, operandStart, shapeId } = this.graph;
    // An operand that is broadcast would otherwise be worked out once for every copy.
    for (let k = operandStart[node]; k < operandStart[node + 1]; k++) {
      if (shapeId[operands[k]] !== shapeId[node]) this.store(operands[k]);
    }
    super.visitElementwise(node);
  }

  protected override visitOther(node: number): void {
    const operation = OPERATIONS[this.nodes.code[node]];
    const data = this.nodes.data[node];
    if (operation === "variable" || operation === "parameter" || operation === "linear") super.visitOther(node);
    else if (operation === "element") this.visitElement(node, data);
    else if (operation === "constant") {
      this.place(node, placed(rowMajor(this.places.shape(node), 0), this.graph.tensors[data], false, 0));
    } else if (operation !== "sparse") this.visitTensorOperation(node, operation, data);
  }

  private visitElement(node: number, position: number): void {
    const operand = this.nodes.operand(node, 0);
    const place = this.placeOf(operand);
    const address = addressOf(place.view, position);
    this.nodes.degree[node] = this.nodes.degree[operand];
    if (place.data === null) this.places.setSlot(node, address, place.level);
    else this.place(node, viewed(place, rowMajor([], address)));
  }

  private visitTensorOperation(node: number, operation: Operation, data: number): void {
    const { degree, size, operands, operandStart } = this.nodes;
    const operand = this.nodes.operand(node, 0);
    const shape = this.places.shape(node);
    const indices = (): Int32Array => this.graph.indices[data];
    for (let k = operandStart[node]; k < operandStart[node + 1]; k++) {
      degree[node] = Math.max(degree[node], degree[operands[k]]);
    }
    // Unless it is placed below, the node passes its operands on to whatever it is added to.
    size[node] = UNFUSABLE;
    if (operation === "transpose" && this.places.get(operand)) this.move(node, (view) => transpose(view, indices()));
    else if (operation === "slice") this.move(node, (view) => slice(view, indices(), shape));
    else if (operation === "gather") this.move(node, (view) => gather(view, indices()[0], indices().subarray(1)));
    else if (operation === "reshape" && this.places.get(operand)) this.move(node, (view) => reshape(view, shape));
    else if (operation === "call") this.visitCall(node, this.graph.calls[data]);
    else if (operation === "matMul") this.visitProduct(node);
    else if (operation in AXIS_OPERATIONS) {
      if (operation !== "cumsum" && degree[node] > 0) degree[node] = NONLINEAR;
      const lowerer = AXIS_OPERATIONS[operation as keyof typeof AXIS_OPERATIONS];
      this.place(node, lowerer(this.builder, this.placeOf(operand), data, this.roleOf(node)));
    }
  }

  private visitProduct(node: number): void {
    const { degree, code } = this.nodes;
    const [left, right] = [this.nodes.operand(node, 0), this.nodes.operand(node, 1)];
    degree[node] = Math.min(degree[left] + degree[right], NONLINEAR);
    for (const factor of [left, right]) if (code[factor] !== CODE.sparse) this.store(factor);
  }

  private visitCall(node: number, call: Call): void {
    const { builder, nodes } = this;
    const operands = operandsOf(this.graph, node).map((operand) => this.placeOf(operand));
    if (nodes.degree[node] > 0) nodes.degree[node] = NONLINEAR;
    const fill = (target: View): void => builder.addCall(target, node, call, operands);
    this.place(node, builder.intermediate(this.places.shape(node), this.roleOf(node), fill));
  }

  private move(node: number, change: (view: View) => View): void {
    const place = this.placeOf(this.nodes.operand(node, 0));
    this.place(node, viewed(place, change(place.view)));
  }

  /** Places a node. A scalar that lies in a constant tensor is copied to a slot. */
  private place(node: number, place: Placed): void {
    const { builder } = this;
    const needsSlot = place.data !== null && place.view.shape.length === 0;
    const copy = (target: View): void => builder.addScaled(target, place, 1);
    this.places.set(node, needsSlot ? builder.intermediate([], PASSIVE, copy) : place);
  }

  private placeOf(node: number): Placed {
    this.store(node);
    return this.places.get(node) as Placed;
  }
}
