// Writes the nonlinear parts of functions in prefix form, with shared subexpressions as defined variables.
import { CODE, type Graph, OPERATIONS } from "@softwall/model";
import type { LineWriter } from "./line-writer";
import type { SplitFunction } from "./linear-split";
import { MAX_LIST, MIN_LIST, OPCODE, OPERATORS } from "./operators";
import { LIST } from "./portable/expression-reader";

/**
 * A shared subexpression is written out at each use if that repeats no more nodes than this. One that is used only in
 * branches may repeat as many at every use: solvers evaluate each defined variable whichever branch is taken, and stop
 * if it is undefined.
 */
const MOST_REPEATED = 32;
/** A deeper expression is cut into defined variables, since other readers of the format recurse. */
const MOST_DEPTH = 500;

const OPCODES: Partial<Record<string, number>> = { ...OPCODE, minimum: MIN_LIST, maximum: MAX_LIST };
const OPCODE_OF_CODE = OPERATIONS.map((operation) => OPCODES[operation] ?? -1);

export class ExpressionWriter {
  /** One more than the last variable in any nonlinear term. */
  nonlinearVariables = 0;
  /** The nodes that become defined variables, each after those that it uses. */
  readonly defined: number[] = [];
  /** The number of the defined variable that stands for a node, or 0 where none does. */
  private readonly definedAs: Int32Array;
  /** Whether a node is a defined variable or has one below it. */
  private readonly usesDefined: Uint8Array;

  constructor(
    private readonly graph: Graph,
    functions: readonly SplitFunction[],
    private readonly variableCount: number,
    private readonly out: LineWriter,
  ) {
    this.definedAs = new Int32Array(graph.size);
    this.usesDefined = new Uint8Array(graph.size);
    this.chooseDefined(functions);
  }

  /** Writes the V segments. */
  definitions(): void {
    for (const node of this.defined) {
      this.out.line(`V${this.definedAs[node]} 0 0`);
      this.expression(node, true);
    }
  }

  /** Writes the expression of a C or O segment. Terms with defined variables come first, for the reason at `sealed`. */
  nonlinearPart({ constant, terms, weights }: SplitFunction): void {
    const { out, usesDefined } = this;
    const hasConstant = constant !== 0 || terms.length === 0;
    const count = terms.length + Number(hasConstant);
    if (count > 1) this.operator(count === 2 ? OPCODE.add : OPCODE.addN, count);
    for (const k of [...terms.keys()].sort((a, b) => usesDefined[terms[b]] - usesDefined[terms[a]])) {
      if (weights[k] === -1) out.line(`o${OPCODE.neg}`);
      else if (weights[k] !== 1) out.line(`o${OPCODE.mul}\nn${weights[k]}`);
      if (usesDefined[terms[k]]) this.sealed(terms[k]);
      else this.expression(terms[k], false);
    }
    if (hasConstant) out.line(`n${constant}`);
  }

  /**
   * Writes an expression divided by 1, which ends the AMPL Solver Library's search for sums to split. Its 2019 release
   * gets derivatives wrong where that search meets a defined variable, as in sin(sin(x) + sin(v)), and where a term
   * with one follows a term without.
   */
  private sealed(root: number): void {
    this.out.line(`o${OPCODE.div}`);
    this.expression(root, false);
    this.out.line("n1");
  }

  private operator(opcode: number, operandCount: number): void {
    this.out.line(OPERATORS[opcode]?.arity === LIST ? `o${opcode}\n${operandCount}` : `o${opcode}`);
  }

  private expression(root: number, isDefinition: boolean): void {
    const { code, data, operands, operandStart } = this.graph;
    const stack = [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (code[node] === CODE.number) this.out.line(`n${data[node]}`);
      else if (code[node] === CODE.variable) this.out.line(`v${data[node]}`);
      else if (this.definedAs[node] > 0 && !(isDefinition && node === root)) this.out.line(`v${this.definedAs[node]}`);
      else {
        this.operator(OPCODE_OF_CODE[code[node]], operandStart[node + 1] - operandStart[node]);
        for (let k = operandStart[node + 1] - 1; k >= operandStart[node]; k--) stack.push(operands[k]);
      }
    }
  }

  /** How often each node is used, whether it is evaluated whichever branches are taken, and whether it is a test. */
  private survey(functions: readonly SplitFunction[]): { uses: Int32Array; always: Uint8Array; isTest: Uint8Array } {
    const { size, code, operands, operandStart } = this.graph;
    const uses = new Int32Array(size);
    const always = new Uint8Array(size);
    const isTest = new Uint8Array(size);
    for (const term of functions.flatMap(({ terms }) => terms)) {
      uses[term]++;
      always[term] = 1;
    }
    for (let node = size - 1; node >= 0; node--) {
      if (uses[node] === 0) continue;
      const isLogic = code[node] === CODE.logicalAnd || code[node] === CODE.logicalOr;
      for (let k = operandStart[node]; k < operandStart[node + 1]; k++) {
        const isCondition = code[node] === CODE.where && k === operandStart[node];
        uses[operands[k]]++;
        if (isCondition || code[node] !== CODE.where) always[operands[k]] |= always[node];
        if (isCondition || isLogic) isTest[operands[k]] = 1;
      }
    }
    return { uses, always, isTest };
  }

  private chooseDefined(functions: readonly SplitFunction[]): void {
    const { size, code, data, operands, operandStart } = this.graph;
    const { uses, always, isTest } = this.survey(functions);
    // The nodes below each node as it will be written, and the longest path through them.
    const below = new Float64Array(size);
    const depth = new Int32Array(size);
    const { usesDefined } = this;
    for (let node = 0; node < size; node++) {
      if (uses[node] === 0) continue;
      if (code[node] === CODE.variable) this.nonlinearVariables = Math.max(this.nonlinearVariables, data[node] + 1);
      for (let k = operandStart[node]; k < operandStart[node + 1]; k++) {
        below[node] += below[operands[k]] + 1;
        depth[node] = Math.max(depth[node], depth[operands[k]] + 1);
        usesDefined[node] |= usesDefined[operands[k]];
      }
      const isShared = uses[node] > 1 && below[node] * (always[node] ? uses[node] - 1 : 1) > MOST_REPEATED;
      if (isTest[node] || !(isShared || depth[node] >= MOST_DEPTH)) continue;
      this.definedAs[node] = this.variableCount + this.defined.push(node) - 1;
      usesDefined[node] = 1;
      below[node] = 0;
      depth[node] = 0;
    }
  }
}
