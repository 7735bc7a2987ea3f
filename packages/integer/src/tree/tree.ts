// Branch and bound: the node with the least bound is taken, and its descendants are followed while they stay promising.
import { WHOLE } from "@softwall/reformulate";
import type { Steps } from "@softwall/solver";
import type { Ledger } from "../ledger/ledger";
import { branch, type Child, isNearlyWhole, learn, levelOf } from "./branching";
import type { Change, Formulation } from "./formulation";
import { OpenNodes, type Ranked } from "./open-nodes";
import { isDecided } from "./ordered-sets";
import type { Origin } from "./relaxation";
import type { Verdict } from "./verdict";

interface Node extends Child, Ranked {
  /** The parent's solution, and its value for measuring gains. */
  readonly origin: Origin;
  readonly parentLevel: number;
}

/** A heuristic tree gives a failed solve no second attempt, and only a strong one uses strong branching. */
export type Effort = "heuristic" | "plain" | "strong";

/** The bytes that the open nodes may take. Beyond that, the search goes depth-first. */
const MEMORY = 256 * 2 ** 20;

/** A plunge goes on while its bound is within this share of the gap above the least one. */
const PLUNGE = 0.5;

export class Tree {
  /** Nodes with no choice left whose solves failed. Each still counts in `bound`. */
  unsettled = 0;
  /** The last node whose relaxation was solved. */
  last: { readonly changes: Change | undefined; readonly verdict: Verdict } | undefined;
  private readonly ledger: Ledger;
  private readonly open: OpenNodes<Node>;
  /** The node that a plunge has reached. */
  private next: Node | undefined;
  /** The least bound of the nodes that were closed within the gap or left unsettled. */
  private floor = Infinity;
  private serial = 0;

  constructor(
    private readonly formulation: Formulation,
    root: Child & { readonly bound?: number },
    private readonly effort: Effort,
  ) {
    const { form, integers, ledger } = formulation;
    // A node has at most a point, its multipliers and reduced costs, and a change for each integer.
    const nodeBytes = 1000 + 8 * (2 * form.lower.length + form.rows.length) + 64 * integers.length;
    this.ledger = ledger;
    this.open = new OpenNodes(MEMORY / nodeBytes);
    this.next = {
      ...root,
      origin: { x: formulation.start },
      bound: root.bound ?? -Infinity,
      serial: 0,
      parentLevel: Number.NaN,
    };
  }

  /** No whole point that is better than the incumbent lies below this. */
  get bound(): number {
    return Math.min(this.floor, this.open.bound, this.next?.bound ?? Infinity);
  }

  get size(): number {
    return this.open.size + (this.next ? 1 : 0);
  }

  /** Whether any node is left that is worth solving. */
  hasWork(): boolean {
    this.next ??= this.open.pop();
    while (this.next && this.next.bound >= this.ledger.threshold) {
      this.close(this.next.bound);
      this.next = this.open.pop();
    }
    return this.next !== undefined;
  }

  /** Solves one node, which `hasWork` must have found. */
  *step(): Steps<void> {
    const { formulation, ledger } = this;
    const node = this.next as Node;
    const { cutoff } = ledger;
    const verdict = node.verdict ?? (yield* formulation.solve(node.changes, node.origin, this.effort !== "heuristic"));
    // A solve that a limit cut short has shown nothing, and its node stays open.
    if (verdict.kind === "failed" && ledger.mustStop()) return;
    learn(formulation, node, node.parentLevel, verdict);
    const bound = Math.max(node.bound, verdict.bound);
    if (verdict.kind === "solved") this.last = { changes: node.changes, verdict };
    const isSettled = verdict.kind !== "closed" && (yield* this.settle(node, verdict));
    this.next = undefined;
    if (!isSettled) {
      if (bound >= ledger.threshold) this.close(bound);
      else yield* this.divide({ ...node, bound }, verdict, node.verdict !== undefined || cutoff !== ledger.cutoff);
    }
    ledger.nodes++;
    // A node that takes no Newton step must still give the event loop its turn.
    yield;
  }

  private close(bound: number): void {
    this.floor = Math.min(this.floor, bound);
  }

  /** Tries a relaxation that looks whole, and returns whether the model's own solve there is the best of the node. */
  private *settle(node: Node, verdict: Verdict): Steps<boolean> {
    const { formulation, ledger } = this;
    const { integers, sets, box } = formulation;
    if (!isNearlyWhole(formulation, verdict.x)) return false;
    if (!formulation.enter(node.changes)) return true;
    const isLeaf = integers.every((i) => box.lower[i] === box.upper[i]) && sets.every((set) => isDecided(set, box));
    if (verdict.kind === "failed" && (!isLeaf || this.effort === "heuristic")) return false;
    const outcome = yield* formulation.offer(verdict);
    const value = ledger.valueOf(outcome);
    // The ray may run along the integers, and the whole point beside its far end is then as far down.
    const isFar = value < verdict.value + Math.abs(verdict.value) / 2;
    if (verdict.kind === "unbounded" && isFar) ledger.adopt(outcome, -Infinity);
    if (isLeaf && !ledger.mustStop()) return outcome.status === "optimal" || outcome.status === "infeasible";
    return outcome.status === "optimal" && value <= verdict.bound + ledger.resolution(value);
  }

  /** `isStale` says that the node's intervals may have narrowed since its verdict. */
  private *divide(node: Node, verdict: Verdict, isStale: boolean): Steps<void> {
    const { formulation, ledger, open } = this;
    const { bound } = node;
    if (isStale && !formulation.enter(node.changes)) return;
    const changes = this.fixByReducedCosts(node.changes, verdict);
    // A model that cannot be evaluated at its root would fail in the same way at every node.
    const isUndefined = !changes && Number.isNaN(verdict.value);
    const children = isUndefined ? undefined : yield* branch(formulation, changes, verdict, this.effort === "strong");
    if (!children) {
      const isRepeated = isStale || changes !== node.changes || ledger.mustStop();
      if (isRepeated) this.next = { ...node, changes, move: 0, verdict: undefined };
      else {
        this.unsettled++;
        this.close(bound);
      }
      return;
    }
    const origin = verdict.kind === "solved" ? { x: verdict.x, multipliers: verdict.multipliers } : node.origin;
    const [first, second] = this.inOrder(children, verdict.x).map((child): Node => {
      const own = Math.max(bound, child.verdict?.bound ?? bound);
      return { ...child, origin, bound: own, serial: ++this.serial, parentLevel: levelOf(verdict) };
    });
    if (second.bound < ledger.threshold) open.push(second);
    else this.close(second.bound);
    const least = Math.min(open.bound, first.bound);
    if (!(first.bound - least > PLUNGE * (ledger.threshold - least))) this.next = first;
    else open.push(first);
  }

  /** The child to plunge into comes first: one that is not closed, and otherwise the nearer. */
  private inOrder(children: Child[], x: Float64Array): Child[] {
    const [down, up] = children;
    const { variable, upper } = down.changes as Change;
    const isUpFirst = down.verdict?.kind === "closed" || (up.verdict?.kind !== "closed" && x[variable] - upper > 0.5);
    return isUpFirst ? [up, down] : children;
  }

  /** An integer cannot move so far from the bound that its reduced cost favours that the cutoff would be passed. */
  private fixByReducedCosts(previous: Change | undefined, { slopes, bound }: Verdict): Change | undefined {
    const { formulation, ledger } = this;
    const { box, integers } = formulation;
    if (!slopes || ledger.cutoff === Infinity) return previous;
    let changes = previous;
    for (const variable of integers) {
      const reach = Math.floor((ledger.cutoff - bound) / Math.abs(slopes[variable]) + WHOLE);
      const [low, high] = [box.lower[variable], box.upper[variable]];
      if (!(reach < high - low)) continue;
      const [lower, upper] = slopes[variable] > 0 ? [low, low + reach] : [high - reach, high];
      if (Number.isFinite(upper - lower)) changes = { variable, lower, upper, previous: changes };
    }
    return changes;
  }
}
