// Turns the format's prefix expressions and linear parts into graph nodes.
import { CODE, withCapacity } from "@softwall/model";
import type { Header } from "./header";
import { LIST, OPERATORS, type Operator, PIECEWISE_LINEAR, UNSUPPORTED_OPERATORS } from "./operators";
import { ScalarBuilder } from "./scalar-builder";
import type { Scanner } from "./scanner";

/** Stands for a part that is zero, and so needs no node. */
export const ZERO_PART = -1;
/** Stands for a variable that has no node yet. */
const NO_NODE = -1;

const OPERATOR = "o".charCodeAt(0);
const VARIABLE = "v".charCodeAt(0);
const REAL = "n".charCodeAt(0);
const SHORT = "s".charCodeAt(0);
const LONG = "l".charCodeAt(0);

/** Files take more bytes than this for a node, as a rule, so the graph seldom has to grow. */
const BYTES_PER_NODE = 6;

export class ExpressionReader {
  readonly graph: ScalarBuilder;
  private readonly variableCount: number;
  /** The node of each variable, and after them of each defined variable. */
  private readonly variableNodes: Int32Array;
  private readonly columns: Int32Array;
  private readonly coefficients: Float64Array;

  /** The operators that wait for operands, as three numbers each: the opcode, and its run of `operands`. */
  private waiting: Int32Array = new Int32Array(96);
  private waitingEnd = 0;
  private operands: Int32Array = new Int32Array(64);
  private operandEnd = 0;

  constructor(
    private readonly scanner: Scanner,
    header: Header,
  ) {
    this.graph = new ScalarBuilder(Math.ceil(scanner.remaining / BYTES_PER_NODE) + 1);
    this.variableCount = header.variables;
    this.variableNodes = new Int32Array(header.variables + header.definedVariables).fill(NO_NODE);
    this.columns = new Int32Array(this.variableNodes.length);
    this.coefficients = new Float64Array(this.variableNodes.length);
  }

  /** Reads one expression, and returns its node or `ZERO_PART`. */
  expression(): number {
    const { scanner } = this;
    for (;;) {
      const letter = scanner.letter();
      if (letter === OPERATOR) {
        this.open();
        continue;
      }
      let node = letter === VARIABLE ? this.variable() : this.constant(letter);
      scanner.endRecord();
      while (this.waitingEnd > 0 && this.pushOperand(node)) node = this.close();
      if (this.waitingEnd === 0) return node;
    }
  }

  /** Reads the length that ends a segment's first line, where the segment lists coefficients of variables. */
  termCount(): number {
    const count = this.scanner.count();
    if (count > this.columns.length) this.scanner.corrupt(`${count} coefficients are more than there are variables`);
    return count;
  }

  /** Reads `count` coefficients of variables, and returns the node of their sum or `ZERO_PART`. */
  linearPart(count: number): number {
    const { scanner, graph, columns, coefficients } = this;
    let kept = 0;
    let definedTerms = ZERO_PART;
    for (let k = 0; k < count; k++) {
      const column = scanner.index(this.variableNodes.length, "variable");
      const coefficient = scanner.finite();
      if (column >= this.variableCount) {
        const term = graph.binary(CODE.mul, this.nodeOf(column), graph.number(coefficient));
        definedTerms = this.join(definedTerms, term);
      } else if (coefficient !== 0) {
        columns[kept] = column;
        coefficients[kept++] = coefficient;
      }
      scanner.endRecord();
    }
    return this.join(definedTerms, kept > 0 ? graph.linear(columns, coefficients, kept) : ZERO_PART);
  }

  /** The sum of two parts, either of which may be `ZERO_PART`. */
  join(a: number, b: number): number {
    if (a === ZERO_PART || b === ZERO_PART) return a === ZERO_PART ? b : a;
    return this.graph.binary(CODE.add, a, b);
  }

  /** The node for a whole function of two parts. */
  total(nonlinear: number, linear: number): number {
    const node = this.join(nonlinear, linear);
    return node === ZERO_PART ? this.graph.number(0) : node;
  }

  /** Reads a V segment. Every later use of the defined variable shares its node. */
  definedVariable(): void {
    const { scanner } = this;
    const index = scanner.index(this.variableNodes.length, "variable");
    if (index < this.variableCount || this.variableNodes[index] !== NO_NODE) {
      scanner.corrupt(`variable ${index} is defined twice`);
    }
    const count = this.termCount();
    scanner.integer(); // The one function that uses it, if there is only one.
    scanner.endRecord();
    const linear = this.linearPart(count);
    this.variableNodes[index] = this.total(this.expression(), linear);
  }

  private variable(): number {
    return this.nodeOf(this.scanner.index(this.variableNodes.length, "variable"));
  }

  private nodeOf(index: number): number {
    if (this.variableNodes[index] === NO_NODE) {
      if (index >= this.variableCount) this.scanner.corrupt(`defined variable ${index} is used before its V segment`);
      this.variableNodes[index] = this.graph.variable(index);
    }
    return this.variableNodes[index];
  }

  private constant(letter: number): number {
    const { scanner } = this;
    let value: number;
    if (letter === REAL) value = scanner.real();
    else if (letter === SHORT) value = scanner.shortInteger();
    else if (letter === LONG) value = scanner.longInteger();
    else return scanner.unexpected(letter, "an operator, a variable or a number");
    if (value === 0 && this.waitingEnd === 0) return ZERO_PART;
    return value === 2 && this.awaitsExponent() ? this.square() : this.graph.number(value);
  }

  private awaitsExponent(): boolean {
    const { waiting, waitingEnd } = this;
    if (waitingEnd === 0 || waiting[waitingEnd - 1] !== this.operandEnd + 1) return false;
    return OPERATORS[waiting[waitingEnd - 3]]?.code === CODE.pow;
  }

  /** Closes the waiting power as the square of its base. */
  private square(): number {
    this.waitingEnd -= 3;
    return this.graph.unary(CODE.square, this.operands[--this.operandEnd]);
  }

  /** Reads an operator, which then waits for its operands. */
  private open(): void {
    const opcode = this.scanner.opcode();
    const { arity } = OPERATORS[opcode] ?? this.refuse(opcode);
    this.scanner.endRecord();
    const count = arity === LIST ? this.listLength(opcode) : arity;
    const at = this.waitingEnd;
    if (at === this.waiting.length) this.waiting = withCapacity(this.waiting, at + 3);
    this.waiting[at] = opcode;
    this.waiting[at + 1] = this.operandEnd;
    this.waiting[at + 2] = this.operandEnd + count;
    this.waitingEnd = at + 3;
  }

  private listLength(opcode: number): number {
    const length = this.scanner.count();
    if (length === 0) this.scanner.corrupt("a list of operands is empty");
    this.scanner.endRecord();
    // A piecewise-linear term counts its slopes, each of which is followed by a breakpoint or the argument.
    return opcode === PIECEWISE_LINEAR ? 2 * length : length;
  }

  /** Gives the innermost waiting operator an operand, and tells whether that was its last. */
  private pushOperand(node: number): boolean {
    if (this.operandEnd === this.operands.length) this.operands = withCapacity(this.operands, this.operandEnd + 1);
    this.operands[this.operandEnd++] = node;
    return this.operandEnd === this.waiting[this.waitingEnd - 1];
  }

  /** Makes the node of the innermost waiting operator. */
  private close(): number {
    const { graph, operands, operandEnd } = this;
    this.waitingEnd -= 3;
    const { code, expand } = OPERATORS[this.waiting[this.waitingEnd]] as Operator;
    const begin = this.waiting[this.waitingEnd + 1];
    this.operandEnd = begin;
    if (expand) return expand(graph, Array.from(operands.subarray(begin, operandEnd)));
    for (let k = begin; k < operandEnd; k++) graph.operand(operands[k]);
    return graph.node(code, 0, 0);
  }

  private refuse(opcode: number): never {
    const name = UNSUPPORTED_OPERATORS[opcode];
    if (name) this.scanner.unsupported(`the operator "${name}"`, "State the model without it.");
    return this.scanner.corrupt(`there is no operator o${opcode}`);
  }
}
