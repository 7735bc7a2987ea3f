// Where the values of a graph's nodes lie: in slots, or in constant arrays.
import { type Graph, type Shape, shapeOf } from "@softwall/model";
import type { Collector } from "../portable/collector";
import { NO_SLOT, type Nodes } from "../portable/nodes";
import type { Operand } from "../program";
import { addressOf, rowMajor, type View } from "../view";

/** An operand that work of `level` or higher may read. */
export interface Placed extends Operand {
  readonly level: number;
}

export function placed(view: View, data: Float64Array | null, active: boolean, level: number): Placed {
  return { view, data, active, level };
}

/** The same operand through another view. */
export function viewed({ data, active, level }: Placed, view: View): Placed {
  return placed(view, data, active, level);
}

export function placedNumber(value: number): Placed {
  return placed(rowMajor([], 0), Float64Array.of(value), false, 0);
}

export class Places {
  private readonly tensors = new Map<number, Placed>();

  constructor(
    private readonly graph: Graph,
    private readonly nodes: Nodes,
    private readonly collector: Collector,
  ) {}

  shape(node: number): Shape {
    return shapeOf(this.graph, node);
  }

  /** Where the node's value lies, if it is a number or has been placed. */
  get(node: number): Placed | undefined {
    const { nodes } = this;
    if (this.graph.shapeId[node] !== 0) return this.tensors.get(node);
    if (nodes.isNumber(node)) return placedNumber(nodes.data[node]);
    if (nodes.slot[node] === NO_SLOT) return undefined;
    return placed(
      rowMajor([], nodes.slot[node]),
      null,
      nodes.degree[node] > 0,
      this.collector.levelOf(nodes.slot[node]),
    );
  }

  setSlot(node: number, slot: number, level: number): void {
    this.nodes.setSlot(node, slot);
    this.collector.setLevel(slot, level);
  }

  /** A scalar's place must be a slot. */
  set(node: number, place: Placed): void {
    this.nodes.size[node] = 1;
    if (this.graph.shapeId[node] === 0) this.setSlot(node, addressOf(place.view, 0), place.level);
    else this.tensors.set(node, place);
  }
}
