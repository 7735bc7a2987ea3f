// Turns a loop into JavaScript. The source holds only numbers and generated names; arrays arrive as arguments.
import type { View } from "../view";
import { SCALAR_RULES } from "./formula";
import type { Loop, Run, Stream } from "./loop";

let forbidden = false;

/** The loop as a function, or null where the host forbids `new Function`. */
export function generate(loop: Loop): Run | null {
  if (forbidden) return null;
  const writer = new SourceWriter(loop);
  const body = writer.body();
  const names = writer.bound.map((_, k) => `b${k} = bound[${k}]`).join(", ");
  try {
    // Constants of an enclosing function let V8 build each array's address and length into the optimised loop.
    return new Function("bound", `"use strict"; const ${names};\nreturn (begin, end) => {\n${body}\n};`)(writer.bound);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    forbidden = true;
    return null;
  }
}

function literal(value: number): string {
  return `(${Object.is(value, -0) ? "-0" : value})`;
}

function isFixed({ strides }: View): boolean {
  return strides[strides.length - 1] === 0;
}

class SourceWriter {
  /** The arrays and functions that the source names. */
  readonly bound: unknown[] = [];
  private readonly before: string[] = [];
  private readonly inside: string[] = [];
  private readonly after: string[] = [];

  constructor(private readonly loop: Loop) {}

  body(): string {
    const { shape, nodes, writes } = this.loop;
    for (const node of nodes) this.define(node);
    for (const { node, stream } of writes) this.inside.push(`${this.element(stream)} = v${node};`);
    this.addSums();
    const last = shape.length - 1;
    const outer = shape
      .slice(0, last)
      .map((length, axis) => `for (let i${axis} = 0; i${axis} < ${length}; i${axis}++)`);
    const inner = `for (let i${last} = begin; i${last} < end; i${last}++) {`;
    return [...outer, "{", ...this.before, inner, ...this.inside, "}", ...this.after, "}"].join("\n");
  }

  private define(node: number): void {
    const { operation, a, b, c, value } = this.loop.formula.nodes[node];
    const stream = this.loop.loads.get(node);
    if (stream !== undefined) {
      (isFixed(stream.view) ? this.before : this.inside).push(`const v${node} = ${this.element(stream)};`);
    } else if (operation === "constant") this.before.push(`const v${node} = ${literal(value)};`);
    else if (operation !== "input") {
      const rule = SCALAR_RULES[operation];
      const names = [`v${a}`, `v${b}`, `v${c}`] as const;
      const source = rule.source?.(...names) ?? `${this.bind(rule.value)}(${names.slice(0, rule.partials.length)})`;
      this.inside.push(`const v${node} = ${source};`);
    }
  }

  private addSums(): void {
    const { sums } = this.loop;
    if (sums.length === 1 && isFixed(sums[0].stream.view)) {
      const total = this.element(sums[0].stream);
      this.before.push(`let total = ${total};`);
      this.inside.push(`total += v${sums[0].node};`);
      this.after.push(`${total} = total;`);
    } else for (const { node, stream } of sums) this.inside.push(`${this.element(stream)} += v${node};`);
  }

  private element({ array, view }: Stream): string {
    const steps = view.strides.flatMap((stride, axis) => (stride === 0 ? [] : `${literal(stride)} * i${axis}`));
    // Truncating to 32 bits spares V8 its checks for overflow.
    const position = `(${[view.offset, ...steps].join(" + ")}) | 0`;
    return `${this.bind(array)}[${view.index === null ? position : `${this.bind(view.index)}[${position}]`}]`;
  }

  private bind(value: unknown): string {
    if (!this.bound.includes(value)) this.bound.push(value);
    return `b${this.bound.indexOf(value)}`;
  }
}
