// The nodes that wait: a heap by bound while there is memory for it, and a stack beyond that.

/** The lower bound comes first, and among equal ones the later node, which is the deeper. */
export interface Ranked {
  readonly bound: number;
  readonly serial: number;
}

function precedes(a: Ranked, b: Ranked): boolean {
  return a.bound < b.bound || (a.bound === b.bound && a.serial > b.serial);
}

export class OpenNodes<Node extends Ranked> {
  private readonly heap: Node[] = [];
  /** Nodes that came when the heap was full. The last is taken first, so there are no more of them than levels. */
  private readonly stack: Node[] = [];

  constructor(private readonly capacity: number) {}

  get size(): number {
    return this.heap.length + this.stack.length;
  }

  /** The least bound. */
  get bound(): number {
    return this.stack.reduce((least, node) => Math.min(least, node.bound), this.heap[0]?.bound ?? Infinity);
  }

  push(node: Node): void {
    const { heap, stack } = this;
    if (heap.length >= this.capacity) {
      stack.push(node);
      return;
    }
    let k = heap.length;
    for (; k > 0 && precedes(node, heap[(k - 1) >> 1]); k = (k - 1) >> 1) heap[k] = heap[(k - 1) >> 1];
    heap[k] = node;
  }

  pop(): Node | undefined {
    const { heap, stack } = this;
    if (stack.length > 0) return stack.pop();
    const [first] = heap;
    const last = heap.pop();
    if (!last || heap.length === 0) return last;
    let k = 0;
    for (let child = 1; child < heap.length; k = child, child = 2 * k + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[k] = heap[child];
    }
    heap[k] = last;
    return first;
  }
}
