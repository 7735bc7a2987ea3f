// Splits the text of a formula into tokens.
import { FormulaError } from "./error";

export interface Token {
  /** A `slot` is a `${…}`, and a `word` stands in quotes, as the "same" of conv2d does. */
  readonly kind: "number" | "word" | "name" | "symbol" | "slot" | "end";
  readonly text: string;
  /** Where it begins in the source. */
  readonly offset: number;
}

// biome-ignore lint/suspicious/noTemplateCurlyInString: this is how an error shows a slot.
const SLOT = "${…}";

const TOKEN =
  /\s+|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_∞][\p{L}\d_]*)|(\*\*|<=|>=|==|!=|&&|\|\||[-+*/^@<>()[\],:≤≥≠−×·])|("[a-zA-Z]+"|'[a-zA-Z]+')/uy;

const SYNONYMS: Readonly<Record<string, string>> = {
  "**": "^",
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
  "−": "-",
  "×": "*",
  "·": "*",
};

const REMEDIES: Readonly<Record<string, string>> = {
  "=": "Write ==, <= or >=.",
  ".": "Write an operation as a function, as in sum(…).",
  "|": "Write abs(…) or norm(…).",
  "!": "Write logicalNot(…).",
  "'": "Write transpose(…).",
};

/** The text of a formula, with a mark in place of each value. */
export function sourceOf(strings: readonly string[]): string {
  return strings.join(SLOT);
}

export function tokenize(strings: readonly string[]): Token[] {
  const tokens: Token[] = [];
  let base = 0;
  for (const [index, part] of strings.entries()) {
    for (let at = 0; at < part.length; at = TOKEN.lastIndex) {
      TOKEN.lastIndex = at;
      const [text, number, name, symbol, word] = TOKEN.exec(part) ?? [];
      const offset = base + at;
      if (text === undefined) {
        const [character] = part.slice(at, at + 2);
        const remedy = REMEDIES[character] ?? "Remove it.";
        throw new FormulaError(
          `${JSON.stringify(character)} has no meaning here. ${remedy}`,
          sourceOf(strings),
          offset,
        );
      }
      if (symbol) tokens.push({ kind: "symbol", text: SYNONYMS[symbol] ?? symbol, offset });
      else if (word) tokens.push({ kind: "word", text, offset });
      else if (number || name) tokens.push({ kind: number ? "number" : "name", text, offset });
    }
    const offset = base + part.length;
    tokens.push(
      index === strings.length - 1 ? { kind: "end", text: "", offset } : { kind: "slot", text: SLOT, offset },
    );
    base = offset + SLOT.length;
  }
  return tokens;
}
