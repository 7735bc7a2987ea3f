// Turns a loop into JavaScript. The source holds only numbers and generated names; arrays arrive as arguments.
import type { View } from "../view";
import { SCALAR_RULES } from "./formula";
import type { Loop, Run, Store, Stream } from "./loop";

/** More running sums than this would not fit in registers. */
const WIDEST_WINDOW = 6;

/**
 * The elements in one call of the inner function. V8 would replace a single long loop while it runs, with code that
 * boxes its running sums and that it may then keep for good.
 */
const CHUNK = 256;

/** V8 does not optimise a function much longer than this, and the interpreter would then be the faster. */
const MOST_NODES = 2000;

let forbidden = false;

/** The loop as a function, or null where it is too long or the host forbids `new Function`. */
export function generate(loop: Loop): Run | null {
  if (forbidden || loop.nodes.length > MOST_NODES) return null;
  const writer = new SourceWriter(loop);
  const body = writer.body();
  const names = writer.bound.map((_, k) => `const b${k} = bound[${k}];`).join(" ");
  try {
    // Constants of an enclosing function let V8 build each array's address and length into the optimised loop.
    return new Function("bound", `"use strict"; ${names}\n${body}`)(writer.bound);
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

/** Where all the sums run along one array a few steps apart, how many steps each is ahead of the hindmost. */
function lagsOf(sums: readonly Store[]): number[] | null {
  if (sums.length < 2) return null;
  const { array, view } = sums[0].stream;
  const [stride] = view.strides;
  const isParallel = ({ stream }: Store): boolean =>
    stream.array === array && stream.view.index === null && stream.view.strides[0] === stride;
  if (view.shape.length > 1 || stride === 0 || !sums.every(isParallel)) return null;
  const steps = sums.map(({ stream }) => (stream.view.offset - view.offset) / stride);
  const lags = steps.map((step) => step - Math.min(...steps));
  return lags.every((lag) => Number.isInteger(lag) && lag < WIDEST_WINDOW) ? lags : null;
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
    const arrays = new Set(this.loop.sums.map(({ stream }) => stream.array));
    for (const array of arrays) this.addSums(this.loop.sums.filter(({ stream }) => stream.array === array));
    const last = shape.length - 1;
    const outer = shape.slice(0, last);
    const line = outer.map((_, axis) => `i${axis}, `).join("");
    return [
      `const chunk = (${line}begin, end) => {`,
      ...this.before,
      `for (let i${last} = begin; i${last} < end; i${last}++) {`,
      ...this.inside,
      "}",
      ...this.after,
      "};",
      "return (begin, end) => {",
      ...outer.map((length, axis) => `for (let i${axis} = 0; i${axis} < ${length}; i${axis}++)`),
      `for (let i = begin; i < end; i += ${CHUNK}) chunk(${line}i, Math.min(end, i + ${CHUNK}));`,
      "};",
    ].join("\n");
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

  /** The sums must all be those of one array. */
  private addSums(sums: readonly Store[]): void {
    const lags = lagsOf(sums);
    if (lags !== null) this.addInWindow(sums, lags);
    else if (sums.length === 1 && isFixed(sums[0].stream.view)) {
      const [cell, total] = [this.element(sums[0].stream), `${this.bind(sums[0].stream.array)}total`];
      this.before.push(`let ${total} = ${cell};`);
      this.inside.push(`${total} += v${sums[0].node};`);
      this.after.push(`${cell} = ${total};`);
    } else for (const { node, stream } of sums) this.inside.push(`${this.element(stream)} += v${node};`);
  }

  /** Neighbouring elements add to the same addresses, so those slide through registers and are stored only once. */
  private addInWindow(sums: readonly Store[], lags: readonly number[]): void {
    const { array, view } = sums[lags.indexOf(0)].stream;
    const last = Math.max(...lags);
    const w = `${this.bind(array)}w`;
    const cell = (at: string, lag: number): string =>
      `${this.bind(array)}[(${view.offset} + ${literal(view.strides[0])} * (${at} + ${lag})) | 0]`;
    this.inside.push(`let ${w}${last} = ${cell("i0", last)};`);
    this.inside.push(...sums.map(({ node }, k) => `${w}${lags[k]} += v${node};`), `${cell("i0", 0)} = ${w}0;`);
    for (let lag = 0; lag < last; lag++) {
      this.before.push(`let ${w}${lag} = ${cell("begin", lag)};`);
      this.inside.push(`${w}${lag} = ${w}${lag + 1};`);
      this.after.push(`${cell("end", lag)} = ${w}${lag};`);
    }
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
