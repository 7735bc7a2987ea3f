// Turns the format's prefix expressions and linear parts into graph nodes.
import { type Ints, type int, ints, real, truncate } from "@softwall/portable";
import {
  DEFINED_TWICE,
  EMPTY_LIST,
  MANY_COEFFICIENTS,
  NO_OPERAND,
  NO_OPERATOR,
  NO_VARIABLE,
  USED_EARLY,
} from "./faults";
import { ADD, MUL, type NodeList, NUMBER, POW, SQUARE, UNEXPANDED, VARIABLE } from "./node-list";
import type { Scanner } from "./scanner";

/** Stands for a part that is zero, and so needs no node. */
export const ZERO_PART = -1;
/** Stands for a variable that has no node yet. */
const NO_NODE = -1;

/** The arity of an operator whose operands are counted on the next line. */
export const LIST = -1;
export const PIECEWISE_LINEAR = 64;
/** More than any opcode that can be read. */
export const OPCODES = 128;

// The letters o, v, n, s and l.
const OPERATOR_LETTER = 111;
const VARIABLE_LETTER = 118;
const REAL_LETTER = 110;
const SHORT_LETTER = 115;
const LONG_LETTER = 108;

const FIRST_CAPACITY = 96;

class Stack {
  items: Ints = ints(FIRST_CAPACITY);
  size: int = 0;
  private capacity: int = FIRST_CAPACITY;

  push(item: int): void {
    if (this.size === this.capacity) this.grow();
    this.items[this.size++] = item;
  }

  /** The item that is this many from the top, which is 1. */
  peek(depth: int): int {
    return this.items[this.size - depth];
  }

  private grow(): void {
    this.capacity *= 2;
    const items = ints(this.capacity);
    for (let k = 0; k < this.size; k++) items[k] = this.items[k];
    this.items = items;
  }
}

export class ExpressionReader {
  /** The node of each variable, and after them of each defined variable. */
  private readonly variableNodes: Ints;
  /** The operators that wait for operands, as three numbers each: the opcode, and its run of `operands`. */
  private readonly waiting: Stack = new Stack();
  private readonly operands: Stack = new Stack();

  /** `columnCount` includes the defined variables. Each opcode has an arity, which is 0 if it is unknown, and a code. */
  constructor(
    private readonly scanner: Scanner,
    private readonly graph: NodeList,
    private readonly variableCount: int,
    private readonly columnCount: int,
    private readonly arities: Ints,
    private readonly codes: Ints,
  ) {
    const variableNodes = ints(columnCount);
    for (let k = 0; k < columnCount; k++) variableNodes[k] = NO_NODE;
    this.variableNodes = variableNodes;
  }

  /** Reads one expression, and returns its node or `ZERO_PART`. */
  expression(): int {
    const { scanner, waiting } = this;
    let node = ZERO_PART;
    do {
      let letter = scanner.letter();
      for (; letter === OPERATOR_LETTER; letter = scanner.letter()) this.open();
      node = letter === VARIABLE_LETTER ? this.nodeOf(this.column()) : this.constant(letter);
      scanner.endRecord();
      while (waiting.size > 0 && this.pushOperand(node)) node = this.close();
    } while (waiting.size > 0);
    return node;
  }

  /** Reads the length that ends a segment's first line, where the segment lists coefficients of variables. */
  termCount(): int {
    const count = this.scanner.count();
    if (count > this.columnCount) this.scanner.refuse(MANY_COEFFICIENTS, real(count));
    return count;
  }

  /** Reads `count` coefficients of variables, and returns the node of their sum or `ZERO_PART`. */
  linearPart(count: int): int {
    const { scanner, graph } = this;
    let definedTerms = ZERO_PART;
    for (let k = 0; k < count; k++) {
      const column = this.column();
      const coefficient = scanner.finite();
      if (column >= this.variableCount) {
        const term = graph.binary(MUL, this.nodeOf(column), graph.node(NUMBER, coefficient));
        definedTerms = this.join(definedTerms, term);
      } else if (coefficient !== 0) graph.term(column, coefficient);
      scanner.endRecord();
    }
    return this.join(definedTerms, graph.hasTerms() ? graph.linear() : ZERO_PART);
  }

  /** The node for a whole function of two parts. */
  total(nonlinear: int, linear: int): int {
    const node = this.join(nonlinear, linear);
    return node === ZERO_PART ? this.graph.node(NUMBER, 0) : node;
  }

  /** Reads a V segment. Every later use of the defined variable shares its node. */
  definedVariable(): void {
    const { scanner } = this;
    const index = this.column();
    if (index < this.variableCount || this.variableNodes[index] !== NO_NODE) scanner.refuse(DEFINED_TWICE, real(index));
    const count = this.termCount();
    scanner.integer(); // The one function that uses it, if there is only one.
    scanner.endRecord();
    const linear = this.linearPart(count);
    this.variableNodes[index] = this.total(this.expression(), linear);
  }

  /** The sum of two parts, either of which may be `ZERO_PART`. */
  private join(a: int, b: int): int {
    if (a === ZERO_PART || b === ZERO_PART) return a === ZERO_PART ? b : a;
    return this.graph.binary(ADD, a, b);
  }

  private column(): int {
    return this.scanner.index(this.columnCount, NO_VARIABLE);
  }

  private nodeOf(index: int): int {
    if (this.variableNodes[index] === NO_NODE) {
      if (index >= this.variableCount) this.scanner.refuse(USED_EARLY, real(index));
      this.variableNodes[index] = this.graph.node(VARIABLE, real(index));
    }
    return this.variableNodes[index];
  }

  private constant(letter: int): int {
    const { scanner } = this;
    const isWhole = letter === SHORT_LETTER || letter === LONG_LETTER;
    if (!isWhole && letter !== REAL_LETTER) scanner.refuse(NO_OPERAND, real(letter));
    const value = isWhole ? scanner.integerOf(letter === SHORT_LETTER ? 2 : 4) : scanner.real();
    if (value === 0 && this.waiting.size === 0) return ZERO_PART;
    return value === 2 && this.awaitsExponent() ? this.square() : this.graph.node(NUMBER, value);
  }

  private awaitsExponent(): boolean {
    const { waiting } = this;
    return waiting.size > 0 && waiting.peek(1) === this.operands.size + 1 && this.codes[waiting.peek(3)] === POW;
  }

  /** Closes the waiting power as the square of its base. */
  private square(): int {
    this.waiting.size -= 3;
    this.graph.operand(this.operands.peek(1));
    this.operands.size--;
    return this.graph.node(SQUARE, 0);
  }

  /** Reads an operator, which then waits for its operands. */
  private open(): void {
    const { scanner, waiting, operands } = this;
    const given = scanner.opcode();
    const opcode = given >= 0 && given < OPCODES ? truncate(given) : OPCODES - 1;
    if (this.arities[opcode] === 0) scanner.refuse(NO_OPERATOR, given);
    scanner.endRecord();
    const count = this.arities[opcode] === LIST ? this.listLength(opcode) : this.arities[opcode];
    waiting.push(opcode);
    waiting.push(operands.size);
    waiting.push(operands.size + count);
  }

  private listLength(opcode: int): int {
    const length = this.scanner.count();
    if (length === 0) this.scanner.refuse(EMPTY_LIST);
    this.scanner.endRecord();
    // A piecewise-linear term counts its slopes, each of which is followed by a breakpoint or the argument.
    return opcode === PIECEWISE_LINEAR ? 2 * length : length;
  }

  /** Gives the innermost waiting operator an operand, and tells whether that was its last. */
  private pushOperand(node: int): boolean {
    this.operands.push(node);
    return this.operands.size === this.waiting.peek(1);
  }

  /** Makes the node of the innermost waiting operator. */
  private close(): int {
    const { graph, operands, waiting } = this;
    const opcode = waiting.peek(3);
    const begin = waiting.peek(2);
    for (let k = begin; k < operands.size; k++) graph.operand(operands.items[k]);
    waiting.size -= 3;
    operands.size = begin;
    return graph.node(this.codes[opcode], this.codes[opcode] === UNEXPANDED ? real(opcode) : 0.0);
  }
}
