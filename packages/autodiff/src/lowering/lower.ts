// Lowers a graph to a program in one forward pass, which decides what is fused into terms and what gets slots.
import { CODE, type ModelData, OPERATIONS, type Operation } from "@softwall/model";
import { FEEDS_OBJECTIVE, FEEDS_ROWS, INTERMEDIATE, PASSIVE, type Program } from "../program";
import { addressOf, countOf, gather, reshape, rowMajor, slice, transpose, type View } from "../view";
import { NONLINEAR, Nodes, SHARED, UNFUSABLE } from "./nodes";
import { type Placed, ProgramBuilder, placed, viewed } from "./program-builder";
import { AXIS_OPERATIONS } from "./reductions";
import { Sums } from "./sums";

/** A larger operand gets slots of its own, since a term's second derivatives grow as the square of its size. */
const LARGEST_OPERAND = 32;
/** The same for a scalar sum, which is cheaper as linear entries once it has more than about four summands. */
const LARGEST_INNER_SUM = 12;
/** A shared node up to this size is computed again by each user, which costs less than a slot and its gradient row. */
const LARGEST_REPEATED = 8;

const { number, linear, addN, mul, div, pow, square } = CODE;
/** The elementwise operations have consecutive codes. */
const [FIRST_ELEMENTWISE, LAST_ELEMENTWISE] = [CODE.neg, CODE.where];

export function lower(data: ModelData): Program {
  return new Lowering(data).run();
}

class Lowering {
  private readonly nodes: Nodes;
  private readonly builder: ProgramBuilder;
  private readonly sums: Sums;

  constructor(private readonly data: ModelData) {
    const variableCount = data.start.length;
    const one = variableCount + data.parameterValues.length;
    const rowCount = data.rowLower.length;
    this.nodes = new Nodes(data);
    this.builder = new ProgramBuilder({
      variableCount,
      one,
      firstRow: one + 1,
      rowCount,
      objective: one + 1 + rowCount,
    });
    this.sums = new Sums(this.nodes, this.builder);
  }

  run(): Program {
    const { objective } = this.data;
    this.visitNodes();
    const linearRows = this.addRows() <= 1;
    this.builder.role = FEEDS_OBJECTIVE;
    if (objective >= 0) this.sums.add(objective, this.builder.layout.objective);
    const quadraticObjective = objective < 0 || this.nodes.degree[objective] < NONLINEAR;
    return { ...this.builder.finish(), linearRows, quadraticObjective };
  }

  private visitNodes(): void {
    const { usage, size, graph } = this.nodes;
    const { code } = graph;
    for (let node = 0; node < usage.length; node++) {
      const operation = code[node];
      if (usage[node] === 0 || operation === number) continue;
      if ((operation >= FIRST_ELEMENTWISE && operation <= LAST_ELEMENTWISE) || operation === addN) {
        this.visitElementwise(node);
      } else this.visitOther(node, OPERATIONS[operation]);
      if ((usage[node] & SHARED) !== 0 && size[node] > LARGEST_REPEATED) this.store(node);
    }
  }

  /** Returns the rows' highest degree. */
  private addRows(): number {
    const { rowNodes } = this.data;
    let highest = 0;
    this.builder.role = FEEDS_ROWS;
    for (let k = 0, slot = this.builder.layout.firstRow; k < rowNodes.length; k++) {
      this.sums.add(rowNodes[k], slot);
      slot += countOf(this.nodes.shape(rowNodes[k]));
      highest = Math.max(highest, this.nodes.degree[rowNodes[k]]);
    }
    return highest;
  }

  private visitElementwise(node: number): void {
    const { nodes } = this;
    const { size, degree, graph } = nodes;
    const { operands, operandStart, shapeId } = graph;
    const additive = nodes.isAdditive(node);
    const first = operandStart[node];
    const end = operandStart[node + 1];
    // Numbers have no size, so a sum counts its additions.
    let total = end - first > 2 ? end - first - 1 : 1;
    let highest = 0;
    for (let k = first; k < end; k++) {
      const operand = operands[k];
      // An operand that is broadcast would otherwise be computed once for every copy.
      if (
        shapeId[operand] !== shapeId[node] ||
        (!additive && size[operand] > LARGEST_INNER_SUM && this.isTooLarge(operand))
      ) {
        this.store(operand);
      }
      total += size[operand];
      if (degree[operand] > highest) highest = degree[operand];
    }
    size[node] = Math.min(total, UNFUSABLE);
    degree[node] = additive || highest === 0 ? highest : Math.min(this.degreeOf(node), NONLINEAR);
  }

  private isTooLarge(operand: number): boolean {
    const { size, graph } = this.nodes;
    if (size[operand] > LARGEST_OPERAND) return true;
    return graph.shapeId[operand] === 0 && (graph.code[operand] === linear || this.nodes.isAdditive(operand));
  }

  /** The degree of a product, or of an elementwise operation that is not a sum, on operands that are not all constant. */
  private degreeOf(node: number): number {
    const { degree, graph } = this.nodes;
    const { code, operands, operandStart } = graph;
    const first = operands[operandStart[node]];
    const second = operands[operandStart[node + 1] - 1];
    if (code[node] === mul || code[node] === square || code[node] === CODE.matMul)
      return degree[first] + degree[second];
    if (code[node] === div && degree[second] === 0) return degree[first];
    const exponent = code[node] === pow && code[second] === number ? graph.data[second] : 0;
    return exponent === 1 || exponent === 2 ? exponent * degree[first] : NONLINEAR;
  }

  private visitOther(node: number, operation: Operation): void {
    const { nodes } = this;
    const { graph } = nodes;
    const data = graph.data[node];
    switch (operation) {
      case "variable":
        nodes.degree[node] = 1;
        this.placeRun(node, data);
        break;
      case "linear":
        nodes.degree[node] = 1;
        nodes.size[node] = Math.min(3 * (graph.linear.rowStart[data + 1] - graph.linear.rowStart[data]) + 1, UNFUSABLE);
        break;
      case "parameter":
        this.placeRun(node, this.builder.layout.variableCount + data);
        break;
      case "constant":
        this.place(node, placed(rowMajor(nodes.shape(node), 0), graph.tensors[data], false, 0));
        break;
      case "sparse":
        break;
      case "element":
        this.visitElement(node, data);
        break;
      default:
        this.visitTensorOperation(node, operation, data);
    }
  }

  private visitElement(node: number, position: number): void {
    const operand = this.nodes.operand(node, 0);
    const place = this.placeOf(operand);
    const address = addressOf(place.view, position);
    this.nodes.degree[node] = this.nodes.degree[operand];
    if (place.data === null) this.nodes.setSlot(node, address, place.level);
    else this.place(node, viewed(place, rowMajor([], address)));
  }

  private visitTensorOperation(node: number, operation: Operation, data: number): void {
    const { nodes } = this;
    const { degree, graph } = nodes;
    const operand = nodes.operand(node, 0);
    for (let k = graph.operandStart[node]; k < graph.operandStart[node + 1]; k++) {
      degree[node] = Math.max(degree[node], degree[graph.operands[k]]);
    }
    // Unless it is placed below, the node passes its operands on to whatever it is added to.
    nodes.size[node] = UNFUSABLE;
    if (operation === "transpose") this.move(node, (view) => transpose(view, graph.indices[data]));
    else if (operation === "slice") this.move(node, (view) => slice(view, graph.indices[data], nodes.shape(node)));
    else if (operation === "gather") {
      this.move(node, (view) => gather(view, graph.indices[data][0], graph.indices[data].subarray(1)));
    } else if (operation === "reshape" && nodes.place(operand) !== undefined) {
      this.move(node, (view) => reshape(view, nodes.shape(node)));
    } else if (operation === "matMul") {
      degree[node] = Math.min(this.degreeOf(node), NONLINEAR);
      for (const factor of [operand, nodes.operand(node, 1)])
        if (graph.code[factor] !== CODE.sparse) this.store(factor);
    } else if (operation in AXIS_OPERATIONS) {
      if (operation !== "cumsum" && degree[node] > 0) degree[node] = NONLINEAR;
      const lowerer = AXIS_OPERATIONS[operation as keyof typeof AXIS_OPERATIONS];
      this.place(node, lowerer(this.builder, this.placeOf(operand), data, this.roleOf(node)));
    }
  }

  private move(node: number, change: (view: View) => View): void {
    const place = this.placeOf(this.nodes.operand(node, 0));
    this.place(node, viewed(place, change(place.view)));
  }

  private placeRun(node: number, first: number): void {
    const { nodes } = this;
    if (nodes.graph.shapeId[node] === 0) nodes.setSlot(node, first, 0);
    else nodes.setPlace(node, placed(rowMajor(nodes.shape(node), first), null, nodes.degree[node] > 0, 0));
  }

  /** Places a node. A scalar that lies in a constant tensor is copied to a slot. */
  private place(node: number, place: Placed): void {
    const { builder } = this;
    const needsSlot = place.data !== null && place.view.shape.length === 0;
    const copy = (target: View): void => builder.addScaled(target, place, 1);
    this.nodes.setPlace(node, needsSlot ? builder.intermediate([], PASSIVE, copy) : place);
  }

  private placeOf(node: number): Placed {
    const place = this.nodes.place(node);
    if (place !== undefined) return place;
    this.store(node);
    return this.nodes.place(node) as Placed;
  }

  /** Gives a node intermediates that hold its value, unless it is a number or has a place. */
  private store(node: number): void {
    const { nodes, builder } = this;
    if (nodes.graph.shapeId[node] !== 0) {
      if (nodes.place(node) !== undefined) return;
      const fill = (target: View): void => this.sums.add(node, target.offset);
      nodes.setPlace(node, builder.intermediate(nodes.shape(node), this.roleOf(node), fill));
    } else if (nodes.slot[node] < 0 && nodes.graph.code[node] !== number) {
      const slot = builder.allocate(1, this.roleOf(node));
      this.sums.add(node, slot);
      nodes.setSlot(node, slot, builder.readyLevel);
    }
  }

  private roleOf(node: number): number {
    return this.nodes.degree[node] === 0 ? PASSIVE : INTERMEDIATE | (this.nodes.usage[node] & ~SHARED);
  }
}
