// The scalar nodes of a graph as a file is read, laid out as a model's graph has them.
import { type Bytes, bytes, type Ints, type int, ints, type Reals, real, reals } from "@softwall/portable";

// The model's codes for the nodes that the reader makes by itself. A test holds them equal to the model's.
export const NUMBER = 0;
export const VARIABLE = 3;
export const LINEAR = 5;
export const SQUARE = 8;
export const ADD = 9;
export const MUL = 11;
export const POW = 13;
/** The code of an operator that is yet to be expanded into several nodes. Its data is its opcode. */
export const UNEXPANDED = 255;

/** The caller must give it room enough. */
export class NodeList {
  size: int = 0;
  linearCount: int = 0;
  readonly code: Bytes;
  readonly operandStart: Ints;
  readonly operands: Ints;
  readonly data: Reals;
  readonly linearStart: Ints;
  readonly linearColumn: Ints;
  readonly linearValue: Reals;
  private operandCount: int = 0;
  private termCount: int = 0;

  constructor(nodes: int, linearForms: int, terms: int) {
    this.code = bytes(nodes);
    this.operandStart = ints(nodes + 1);
    this.operands = ints(2 * nodes);
    this.data = reals(nodes);
    this.linearStart = ints(linearForms + 1);
    this.linearColumn = ints(terms);
    this.linearValue = reals(terms);
  }

  /** Gives the next node one more operand. */
  operand(node: int): void {
    this.operands[this.operandCount++] = node;
  }

  /** Adds a node on the operands given since the last one. */
  node(code: int, data: number): int {
    this.code[this.size] = code;
    this.data[this.size] = data;
    this.operandStart[this.size + 1] = this.operandCount;
    return this.size++;
  }

  binary(code: int, a: int, b: int): int {
    this.operand(a);
    this.operand(b);
    return this.node(code, 0);
  }

  /** Gives the next linear form one more term. */
  term(column: int, coefficient: number): void {
    this.linearColumn[this.termCount] = column;
    this.linearValue[this.termCount++] = coefficient;
  }

  hasTerms(): boolean {
    return this.termCount > this.linearStart[this.linearCount];
  }

  /** Adds the sum of the terms given since the last one. */
  linear(): int {
    this.linearStart[this.linearCount + 1] = this.termCount;
    return this.node(LINEAR, real(this.linearCount++));
  }
}
