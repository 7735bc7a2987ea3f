// Finds the operation that makes a value or a first derivative not finite, and says so in the user's terms.
import {
  type Builder,
  elementName,
  formatNode,
  formatNumber,
  isElementwise,
  LEAVES,
  type ModelData,
  nameOfCall,
  operationOf,
  RULES,
  ruleOf,
} from "@softwall/model";
import { Interpreter } from "./interpreter";
import { type Element, elementOffsets, markVarying, outputsOf } from "./nodes";
import { isJointCall, Sources } from "./sources";

/** Makes the rules give their partial derivatives as numbers. */
const NUMBERS: Builder<number> = {
  constant: (value) => value,
  apply: (operation, a, b = 0, c = 0) => RULES[operation].value(a, b, c),
};

/** A model at one point, element by element. */
class PointInspector {
  private readonly interpreter: Interpreter;
  private readonly sources: Sources;
  private readonly varies: Uint8Array;

  constructor(
    private readonly data: ModelData,
    x: Float64Array,
  ) {
    this.interpreter = new Interpreter(data.graph, x, data.parameterValues);
    this.sources = new Sources(data.graph);
    this.varies = markVarying(data.graph);
  }

  /** Explains the first output whose value is not finite. */
  explainValues(): string | undefined {
    for (const output of outputsOf(this.data)) {
      if (Number.isFinite(this.value(output))) continue;
      let culprit: Element = output;
      for (let source = this.undefinedSource(culprit); source; source = this.undefinedSource(culprit)) culprit = source;
      return this.describeValue(culprit, output.row);
    }
    return undefined;
  }

  /** Explains the first output that depends on an operation without a finite slope. */
  explainSlopes(): string | undefined {
    const offsets = elementOffsets(this.data.graph, this.varies);
    const visited = new Uint8Array(offsets[this.data.graph.size]);
    for (const output of outputsOf(this.data)) {
      let culprit: Element | undefined;
      const pending: Element[] = [output];
      for (let element = pending.pop(); element; element = pending.pop()) {
        const index = offsets[element.node] + element.position;
        if (!this.varies[element.node] || visited[index]) continue;
        visited[index] = 1;
        const isSmooth = this.followSlopes(element, pending);
        if (!isSmooth && element.node < (culprit?.node ?? Infinity)) culprit = element;
      }
      if (culprit) return `${this.sentence(culprit, "has no finite derivative", output.row)}.`;
    }
    return undefined;
  }

  private value({ node, position }: Element): number {
    return this.interpreter.at(node, position);
  }

  /** The source that an element got its NaN or infinity from, unless the element is itself at fault. */
  private undefinedSource(element: Element): Element | undefined {
    const { graph } = this.data;
    let sources = this.sources.of(isJointCall(graph, element.node) ? { ...element, position: 0 } : element);
    if (operationOf(graph, element.node) === "where") sources = [sources[this.value(sources[0]) === 0 ? 2 : 1]];
    const isGiven = ({ node }: Element): boolean => ["number", "constant"].includes(operationOf(graph, node));
    return (
      sources.find((source) => Number.isNaN(this.value(source))) ??
      sources.find((source) => !Number.isFinite(this.value(source)) && !isGiven(source))
    );
  }

  /** Adds the sources that an element's derivative comes from to `pending`, and tells if its own slopes are finite. */
  private followSlopes(element: Element, pending: Element[]): boolean {
    const operation = operationOf(this.data.graph, element.node);
    const sources = this.sources.of(element);
    const result = this.value(element);
    if (!isElementwise(operation)) {
      const selects = operation === "min" || operation === "max";
      for (const source of sources) if (!selects || this.value(source) === result) pending.push(source);
      return true;
    }
    const [a, b, c] = sources.map((source) => this.value(source));
    const { partials, selects } = RULES[operation];
    let isSmooth = true;
    for (const [k, source] of sources.entries()) {
      const slope = this.varies[source.node] ? partials[k]?.(NUMBERS, { a, b, c, result }) : undefined;
      if (slope === undefined || (selects && slope === 0)) continue;
      pending.push(source);
      isSmooth &&= Number.isFinite(slope);
    }
    return isSmooth;
  }

  private describeValue(culprit: Element, row: number): string {
    const operation = operationOf(this.data.graph, culprit.node);
    const value = this.value(culprit);
    if (operation === "call") {
      const call = this.data.graph.calls[this.data.graph.data[culprit.node]];
      const { domain } = ruleOf(call);
      if (!domain || !Number.isNaN(value)) return `${this.sentence(culprit, `is ${value}`, row)}.`;
      return `${this.sentence(culprit, "is undefined", row)}, but ${nameOfCall(call)} needs ${domain}.`;
    }
    const given = this.sources.of(culprit).map((source) => this.value(source));
    if ((LEAVES as readonly string[]).includes(operation) || !given.every(Number.isFinite)) {
      return `${this.sentence(culprit, `is ${value}`, row)}.`;
    }
    const domain = isElementwise(operation) ? RULES[operation].domain?.text : undefined;
    const isTooLarge = (operation === "div" || operation === "pow") && !Number.isNaN(value) && !given.includes(0);
    if (!domain || isTooLarge) return `${this.sentence(culprit, "overflows", row)}.`;
    return `${this.sentence(culprit, "is undefined", row)}, but ${operation} needs ${domain}.`;
  }

  /** "In the objective, log(x - 2) is undefined: x - 2 is -1". */
  private sentence(culprit: Element, verdict: string, row: number): string {
    const { data } = this;
    const formula = ({ node, position }: Element): string => formatNode(data, node, position);
    const place = row < 0 ? "the objective" : `constraint "${elementName(data.constraints, row)}"`;
    const sources = isElementwise(operationOf(data.graph, culprit.node)) ? this.sources.of(culprit) : [];
    const facts = sources
      .filter(({ node }) => operationOf(data.graph, node) !== "number")
      .map((source) => `${formula(source)} is ${formatNumber(this.value(source))}`);
    return `In ${place}, ${formula(culprit)} ${verdict}${facts.length > 0 ? `: ${facts.join(" and ")}` : ""}`;
  }
}

/**
 * A sentence on why the objective, a row or a first derivative is not finite at `x`. It names the first operation
 * at fault, its arguments and their values, and where it stands. There is none if no operation is at fault.
 */
export function explainUndefined(data: ModelData, x: Float64Array): string | undefined {
  const inspector = new PointInspector(data, x);
  return inspector.explainValues() ?? inspector.explainSlopes();
}
