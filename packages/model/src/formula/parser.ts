// Parses a formula by recursive descent, into steps for a stack machine. From loosest to tightest:
//
//   formula    = sum [("<=" | ">=" | "==") sum [("<=" | ">=") sum]]
//   inner      = sums joined by "||", "&&" and at most one comparison each, which is a condition
//   sum        = product {("+" | "-") product}
//   product    = signed {("*" | "/" | "@") signed}
//   signed     = ("-" | "+") signed | indexed ["^" signed]
//   indexed    = primary {"[" subscript {"," subscript} "]"}
//   subscript  = sum | [sum] ":" [sum]
//   primary    = number | word | slot | constant | (function | slot) "(" list ")" | "(" inner ")" | "[" list "]"

import { nearestName } from "../base/names";
import { counted } from "../base/print";
import { FormulaError } from "./error";
import { sourceOf, type Token, tokenize } from "./tokens";
import { CONSTANTS, FUNCTIONS, type FunctionName } from "./vocabulary";

/** The deepest nesting of brackets, signs and powers. It keeps the parser well inside any call stack. */
const MAX_DEPTH = 200;

type Action =
  | { readonly kind: "literal"; readonly value: unknown }
  | { readonly kind: "slot"; readonly index: number }
  | { readonly kind: "call"; readonly name: FunctionName }
  /** `range` makes `begin:end`, `apply` calls a user's function, and `within` a constraint from three sides. */
  | { readonly kind: "list" | "index" | "range" | "apply" }
  | { readonly kind: "within"; readonly isRising: boolean };

/** Takes `count` values off the stack, and puts one back. `offset` is where an error points. */
export type Step = Action & { readonly count: number; readonly offset: number };

type Operators = ReadonlyMap<string, FunctionName>;
const operators = (table: Record<string, FunctionName>): Operators => new Map(Object.entries(table));

const CONSTRAINTS = operators({ "<=": "le", ">=": "ge", "==": "eq" });
const DISJUNCTION = operators({ "||": "logicalOr" });
const CONJUNCTION = operators({ "&&": "logicalAnd" });
const CONDITIONS = operators({
  "<": "less",
  "<=": "lessEqual",
  ">": "greater",
  ">=": "greaterEqual",
  "==": "equal",
  "!=": "notEqual",
});
const SUMS = operators({ "+": "add", "-": "sub" });
const PRODUCTS = operators({ "*": "mul", "/": "div", "@": "matMul" });

class Parser {
  readonly steps: Step[] = [];
  private readonly tokens: Token[];
  private position = 0;
  private slots = 0;
  private depth = 0;

  constructor(private readonly strings: readonly string[]) {
    this.tokens = tokenize(strings);
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  formula(): void {
    this.sum();
    const first = this.next;
    const name = CONSTRAINTS.get(first.text);
    if (name) {
      this.position++;
      this.sum();
      if (name !== "eq" && this.accept(first.text)) {
        this.sum();
        this.emit({ kind: "within", isRising: name === "le" }, 3, first);
      } else {
        this.emit({ kind: "call", name }, 2, first);
      }
    }
    const { kind, text } = this.next;
    if (CONSTRAINTS.has(text)) this.fail("A range has two signs that point the same way, as in 0 <= x <= 1.");
    if (CONDITIONS.has(text)) this.fail(`A constraint cannot use ${text}. Write <=, >= or ==.`);
    if (kind !== "end") this.expected("an operator");
  }

  private inner(): void {
    this.chain(DISJUNCTION, () => this.chain(CONJUNCTION, () => this.condition()));
  }

  private condition(): void {
    this.sum();
    const operator = this.next;
    const name = CONDITIONS.get(operator.text);
    if (!name) return;
    this.position++;
    this.sum();
    this.emit({ kind: "call", name }, 2, operator);
    if (CONDITIONS.has(this.next.text)) this.fail("Conditions do not chain. Join them with &&.");
  }

  private sum(): void {
    this.chain(SUMS, () => this.chain(PRODUCTS, () => this.signed()));
  }

  /** Operands joined by operators that bind to the left. */
  private chain(table: Operators, operand: () => void): void {
    operand();
    for (let name = table.get(this.next.text); name; name = table.get(this.next.text)) {
      const operator = this.tokens[this.position++];
      operand();
      this.emit({ kind: "call", name }, 2, operator);
    }
  }

  /** Every recursion passes through here. */
  private signed(): void {
    if (this.depth++ > MAX_DEPTH) {
      this.fail(`It is nested more than ${MAX_DEPTH} deep, which is the limit. Build it in parts.`);
    }
    const sign = this.next;
    if (this.accept("-") || this.accept("+")) {
      this.signed();
      if (sign.text === "-") this.emit({ kind: "call", name: "neg" }, 1, sign);
    } else {
      this.indexed();
      const operator = this.next;
      if (this.accept("^")) {
        this.signed();
        this.emit({ kind: "call", name: "pow" }, 2, operator);
      }
    }
    this.depth--;
  }

  private indexed(): void {
    this.primary();
    for (let bracket = this.next; this.accept("["); bracket = this.next) {
      const count = this.list(() => this.subscript(), "]");
      this.emit({ kind: "index" }, count + 1, bracket);
    }
  }

  private subscript(): void {
    const start = this.next;
    const absent = (): void => this.emit({ kind: "literal", value: null }, 0, start);
    if (start.text === ":") absent();
    else this.sum();
    if (!this.accept(":")) return;
    if (this.next.text === "," || this.next.text === "]") absent();
    else this.sum();
    this.emit({ kind: "range" }, 2, start);
  }

  private primary(): void {
    const token = this.next;
    if (this.accept("(")) {
      this.inner();
      if (!this.accept(")")) this.expected('an operator or ")"');
    } else if (this.accept("[")) {
      const count = this.list(() => this.inner(), "]");
      this.emit({ kind: "list" }, count, token);
    } else if (token.kind === "name") {
      this.named(token);
    } else if (token.kind === "word") {
      this.position++;
      this.emit({ kind: "literal", value: token.text.slice(1, -1) }, 0, token);
    } else if (token.kind === "number" || token.kind === "slot") {
      this.position++;
      const isSlot = token.kind === "slot";
      this.emit(isSlot ? { kind: "slot", index: this.slots++ } : { kind: "literal", value: +token.text }, 0, token);
      const bracket = this.next;
      if (isSlot && this.accept("(")) this.emit({ kind: "apply" }, 1 + this.list(() => this.inner(), ")"), bracket);
    } else {
      this.expected("a number, a value, a function or a bracket");
    }
  }

  private named(token: Token): void {
    const name = token.text;
    const arity = FUNCTIONS.get(name);
    if (!arity && !CONSTANTS.has(name)) this.unknown(name, this.tokens[this.position + 1].text === "(");
    this.position++;
    if (!arity) {
      this.emit({ kind: "literal", value: CONSTANTS.get(name) }, 0, token);
      return;
    }
    if (!this.accept("(")) this.fail(`${name} is a function. Write ${name}(…).`, token);
    const count = this.list(() => this.inner(), ")");
    const [least, most] = arity;
    if (count < least || count > most) {
      const wanted = least === most ? counted(least, "argument") : `${least} to ${most} arguments`;
      this.fail(`${name} takes ${wanted}, but has ${count}.`, token);
    }
    this.emit({ kind: "call", name: name as FunctionName }, count, token);
  }

  /** Items with commas between them, up to the closing bracket. It returns their number. */
  private list(item: () => void, close: string): number {
    let count = 0;
    do {
      item();
      count++;
    } while (this.accept(","));
    if (!this.accept(close)) this.expected(`an operator, "," or "${close}"`);
    return count;
  }

  private accept(symbol: string): boolean {
    if (this.next.text !== symbol) return false;
    this.position++;
    return true;
  }

  private emit(action: Action, count: number, { offset }: Token): void {
    this.steps.push({ ...action, count, offset });
  }

  private unknown(word: string, isCall: boolean): never {
    const name = shorten(word);
    if (!isCall) this.fail(`The name "${name}" is unknown. Put a variable or a value in as \${${name}}.`);
    const nearest = name === "ln" ? "log" : nearestName(name, FUNCTIONS.keys());
    this.fail(`There is no function "${name}".${nearest ? ` Did you mean "${nearest}"?` : ""}`);
  }

  private expected(what: string): never {
    const { kind, text } = this.next;
    const isOperand = kind !== "end" && (kind !== "symbol" || text === "(");
    const found = kind === "end" ? "the end" : `"${shorten(text)}"`;
    this.fail(`Expected ${what}, but found ${found}.${isOperand ? " Write * for a product." : ""}`);
  }

  private fail(problem: string, token = this.next): never {
    throw new FormulaError(problem, sourceOf(this.strings), token.offset);
  }
}

function shorten(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** The steps that build a formula, from the parts of its text. */
export function parse(strings: readonly string[]): Step[] {
  const parser = new Parser(strings);
  parser.formula();
  return parser.steps;
}
