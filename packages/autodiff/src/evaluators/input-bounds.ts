// Where the inputs of calls stay while the variables are within their bounds, for rules that probe around a point.
import { type CallSite, type ModelData, operandsOf, ruleOf, sizeOf } from "@softwall/model";
import { type Box, rangesOfNodes } from "@softwall/reformulate";
import type { CallPlan } from "../program";
import type { Workspace } from "../stages/stage";
import { isEqual } from "./equality";

/** One analysis serves all the calls of a model, until a bound or a parameter changes. */
export class InputBounds {
  private readonly nodes: number[] = [];
  private size = 0;
  private known: { box: Box; from: Float64Array[] } | undefined;
  private checkedAt = -1;

  constructor(
    private readonly data: ModelData,
    private readonly workspace: Workspace,
  ) {}

  of({ node, site }: CallPlan): CallSite["bounds"] {
    if (!ruleOf(site.call).needsBounds) return undefined;
    const begin = this.size;
    const end = site.operands.reduce((total, shape) => total + sizeOf(shape), begin);
    this.nodes.push(...operandsOf(this.data.graph, node));
    this.size = end;
    return () => {
      const { lower, upper } = this.box();
      return { lower: lower.subarray(begin, end), upper: upper.subarray(begin, end) };
    };
  }

  private box(): Box {
    const { data, workspace } = this;
    const from = [data.lower, data.upper, data.parameterValues];
    const isChecked = this.checkedAt === workspace.pointVersion;
    this.checkedAt = workspace.pointVersion;
    if (!this.known || (!isChecked && this.known.from.some((old, k) => !isEqual(old, from[k])))) {
      this.known = { box: rangesOfNodes(data, this.nodes), from: from.map((values) => values.slice()) };
    }
    return this.known.box;
  }
}
