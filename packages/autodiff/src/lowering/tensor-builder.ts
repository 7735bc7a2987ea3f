// Collects the stages that come from tensors, and hands small ones to the collector of scalar work.
import { type Call, CODE, sizeOf } from "@softwall/model";
import { OPERAND, PASSIVE } from "../portable/codes";
import type { Collector } from "../portable/collector";
import type { CallPlan, ConstantMatrix, DenseProduct, Family, Levelled, Operand } from "../program";
import { addressesOf, addressOf, broadcast, mergeAxes, rowMajor, transpose, type View } from "../view";
import { type Placed, placed, placedNumber, viewed } from "./places";

/** A smaller tensor is split into scalar terms, which can share a loop with their like from elsewhere in the model. */
const SMALLEST_OWN_LOOP = 48;
/** A model with this many loops was itself written in a loop, and sharing then pays for larger tensors too. */
const MANY_LOOPS = 64;
const SMALLEST_AMONG_MANY = 2048;
/** A shorter last axis is not worth being the inner loop. */
const SHORTEST_INNER_LOOP = 16;

export class TensorBuilder {
  readonly families: Levelled<Family>[] = [];
  readonly products: Levelled<DenseProduct>[] = [];
  readonly calls: Levelled<CallPlan>[] = [];

  constructor(readonly collector: Collector) {}

  /** New intermediates, to which `fill` adds their values. */
  intermediate(shape: readonly number[], role: number, fill: (target: View) => void): Placed {
    const view = rowMajor(shape, this.collector.allocate(sizeOf(shape), role));
    fill(view);
    return placed(view, null, role !== PASSIVE, this.collector.readyLevel);
  }

  /** Adds coefficient·operand to each element of `target`. */
  addScaled(target: View, operand: Placed, coefficient: number): void {
    const count = sizeOf(target.shape);
    if (this.deservesLoop(count)) {
      this.addTerm(target, [CODE.mul, OPERAND, OPERAND + 1], [placedNumber(coefficient), operand]);
      return;
    }
    const view = broadcast(operand.view, target.shape);
    for (let k = 0; k < count; k++) this.addEntry(addressOf(target, k), operand, addressOf(view, k), coefficient);
  }

  /** Adds coefficient times the operand's element at `address` to one slot. */
  addEntry(target: number, { data, active, level }: Placed, address: number, coefficient: number): void {
    if (data === null) this.collector.addLinear(target, address, coefficient, active, level);
    else this.collector.addConstant(target, coefficient * data[address]);
  }

  /** Adds a term to each element of `target`, to whose shape the operands broadcast. */
  addTerm(target: View, tokens: readonly number[], given: readonly Placed[]): void {
    const operands = given.map((operand) => viewed(operand, broadcast(operand.view, target.shape)));
    const active = operands.some((operand) => operand.active);
    const level = operands.reduce((highest, operand) => Math.max(highest, operand.level), 0);
    const count = sizeOf(target.shape);
    if (!this.deservesLoop(count)) {
      for (let k = 0; k < count; k++) {
        this.spellElement(tokens, operands, k);
        this.collector.addTerm(addressOf(target, k), active, level);
      }
      return;
    }
    const [loop, ...views] = loopViews([target, ...operands.map(({ view }) => view)]);
    const terms = [{ tokens, operands: operands.map((operand, k) => viewed(operand, views[k])) }];
    const plan: Family = {
      kind: "family",
      role: this.collector.claim(active, level),
      target: loop,
      terms,
      distinctSlots: false,
    };
    this.families.push({ plan, ranges: [level, 0, loop.shape[loop.shape.length - 1]] });
  }

  /** Adds coefficient·matrix·v to a row of `target`, for each row v of `source`. */
  addProduct(target: View, matrix: ConstantMatrix, source: Placed, coefficient: number): void {
    const role = this.collector.claim(source.active, source.level);
    this.products.push({
      plan: { kind: "dense", role, matrix, coefficient, source: addressesOf(source.view), target: addressesOf(target) },
      ranges: [source.level, 0, target.shape[0]],
    });
  }

  /** Adds the result of a call to `target`, which is a run of slots. */
  addCall(target: View, node: number, call: Call, operands: readonly Placed[]): void {
    const level = operands.reduce((highest, operand) => Math.max(highest, operand.level), 0);
    const role = this.collector.claim(true, level);
    const active = operands.map((operand) => operand.active);
    const site = { call, shape: target.shape, operands: operands.map(({ view }) => view.shape), active };
    this.calls.push({
      plan: { kind: "call", role, node, site, operands, first: target.offset },
      ranges: [level, 0, 1],
    });
  }

  private deservesLoop(count: number): boolean {
    return count >= (this.families.length < MANY_LOOPS ? SMALLEST_OWN_LOOP : SMALLEST_AMONG_MANY);
  }

  private spellElement(tokens: readonly number[], operands: readonly Operand[], element: number): void {
    const { term } = this.collector;
    for (const token of tokens) {
      if (token < OPERAND) {
        term.operation(token);
        continue;
      }
      const { view, data, active } = operands[token - OPERAND];
      if (data === null) term.slot(addressOf(view, element), active);
      else if (tokens.includes(CODE.pow) && view.strides.every((stride) => stride === 0)) {
        term.exponent(data[addressOf(view, element)]);
      } else term.constant(data[addressOf(view, element)]);
    }
  }
}

/** The views on as few axes as will do, with a long one last. */
function loopViews(views: readonly View[]): View[] {
  const merged = mergeAxes(views);
  const { shape } = merged[0];
  if (shape[shape.length - 1] >= SHORTEST_INNER_LOOP) return merged;
  const axes = shape.map((_, axis) => axis).sort((left, right) => shape[left] - shape[right]);
  return merged.map((view) => transpose(view, axes));
}
