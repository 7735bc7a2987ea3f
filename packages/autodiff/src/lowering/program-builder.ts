// Collects a program's slots and stages as the lowering finds them, and puts the stages in order.
import { CODE } from "@softwall/model";
import {
  type ConstantMatrix,
  type DenseProduct,
  type Family,
  type Layout,
  OPERAND,
  type Operand,
  PASSIVE,
  type Program,
  type Schedule,
  type StagePlan,
} from "../program";
import { addressesOf, addressOf, broadcast, countOf, mergeAxes, rowMajor, transpose, type View } from "../view";
import { fuseFamilies } from "./fusion";
import { inOrder, type Levelled, orderByLevel } from "./levels";
import { LinearCollector } from "./linear-collector";
import { TermGroups } from "./term-groups";

/** A smaller tensor is split into scalar terms, which can share a loop with their like from elsewhere in the model. */
const SMALLEST_OWN_LOOP = 48;
/** A shorter last axis is not worth being the inner loop. */
const SHORTEST_INNER_LOOP = 16;

/** An operand that work of `level` or higher may read. */
export interface Placed extends Operand {
  readonly level: number;
}

export function placed(view: View, data: Float64Array | null, active: boolean, level: number): Placed {
  return { view, data, active, level };
}

/** The same operand through another view. */
export function viewed({ data, active, level }: Placed, view: View): Placed {
  return placed(view, data, active, level);
}

export function placedNumber(value: number): Placed {
  return placed(rowMajor([], 0), Float64Array.of(value), false, 0);
}

export class ProgramBuilder {
  /** The role of the work being added, as far as it depends on the variables. */
  role = PASSIVE;
  /** The lowest level at which all that was added since `allocate` is finished. */
  readyLevel = 0;
  readonly scalarTerms = new TermGroups();
  private slotCount: number;
  private readonly linear: (LinearCollector | undefined)[] = [];
  private readonly families: Levelled<Family>[] = [];
  private readonly products: Levelled<DenseProduct>[] = [];

  constructor(readonly layout: Omit<Layout, "slotCount">) {
    this.slotCount = layout.objective + 1;
  }

  /** Starts work on `count` new intermediates, and returns the first. */
  allocate(count: number, role: number): number {
    this.role = role;
    this.readyLevel = 0;
    this.slotCount += count;
    return this.slotCount - count;
  }

  /** New intermediates, to which `fill` adds their values. */
  intermediate(shape: readonly number[], role: number, fill: (target: View) => void): Placed {
    const view = rowMajor(shape, this.allocate(countOf(shape), role));
    fill(view);
    return placed(view, null, role !== PASSIVE, this.readyLevel);
  }

  addConstant(target: number, value: number): void {
    if (value !== 0) this.addLinear(target, this.layout.one, value, false, 0);
  }

  addLinear(target: number, source: number, coefficient: number, active: boolean, level: number): void {
    const role = this.claim(active, level);
    this.linear[role] ??= new LinearCollector(role);
    this.linear[role].add(target, source, coefficient, level);
  }

  /** Ends the term that `scalarTerms` has been given. */
  addScalarTerm(target: number, active: boolean, level: number): void {
    this.scalarTerms.end(this.claim(active, level), target, level);
  }

  /** Adds coefficient·operand to each element of `target`. */
  addScaled(target: View, operand: Placed, coefficient: number): void {
    const count = countOf(target.shape);
    if (count >= SMALLEST_OWN_LOOP) {
      this.addTerm(target, [CODE.mul, OPERAND, OPERAND + 1], [placedNumber(coefficient), operand]);
      return;
    }
    const view = broadcast(operand.view, target.shape);
    for (let k = 0; k < count; k++) this.addEntry(addressOf(target, k), operand, addressOf(view, k), coefficient);
  }

  /** Adds coefficient times the operand's element at `address` to one slot. */
  addEntry(target: number, { data, active, level }: Placed, address: number, coefficient: number): void {
    if (data === null) this.addLinear(target, address, coefficient, active, level);
    else this.addConstant(target, coefficient * data[address]);
  }

  /** Adds a term to each element of `target`, to whose shape the operands broadcast. */
  addTerm(target: View, tokens: readonly number[], given: readonly Placed[]): void {
    const operands = given.map((operand) => viewed(operand, broadcast(operand.view, target.shape)));
    const active = operands.some((operand) => operand.active);
    const level = operands.reduce((highest, operand) => Math.max(highest, operand.level), 0);
    const count = countOf(target.shape);
    if (count < SMALLEST_OWN_LOOP) {
      for (let k = 0; k < count; k++) {
        this.spellElement(tokens, operands, k);
        this.addScalarTerm(addressOf(target, k), active, level);
      }
      return;
    }
    const [loop, ...views] = loopViews([target, ...operands.map(({ view }) => view)]);
    const terms = [{ tokens, operands: operands.map((operand, k) => viewed(operand, views[k])) }];
    const plan: Family = { kind: "family", role: this.claim(active, level), target: loop, terms };
    this.families.push({ plan, ranges: [level, 0, loop.shape[loop.shape.length - 1]] });
  }

  /** Adds coefficient·matrix·v to a row of `target`, for each row v of `source`. */
  addProduct(target: View, matrix: ConstantMatrix, source: Placed, coefficient: number): void {
    const role = this.claim(source.active, source.level);
    this.products.push({
      plan: { kind: "dense", role, matrix, coefficient, source: addressesOf(source.view), target: addressesOf(target) },
      ranges: [source.level, 0, target.shape[0]],
    });
  }

  finish(): Pick<Program, "layout" | "stages" | "schedule"> {
    const stages: Levelled<StagePlan>[] = [
      ...this.linear.flatMap((collector) => collector?.finish() ?? []),
      ...fuseFamilies(this.scalarTerms.finish().concat(this.families)),
      ...this.products,
    ];
    return {
      layout: { ...this.layout, slotCount: this.slotCount },
      stages: stages.map(({ plan }) => plan),
      schedule: scheduleOf(stages),
    };
  }

  /** Notes that there is work at `level`, and returns its role. */
  private claim(active: boolean, level: number): number {
    if (level >= this.readyLevel) this.readyLevel = level + 1;
    return active ? this.role : PASSIVE;
  }

  private spellElement(tokens: readonly number[], operands: readonly Operand[], element: number): void {
    const { scalarTerms } = this;
    for (const token of tokens) {
      if (token < OPERAND) {
        scalarTerms.operation(token);
        continue;
      }
      const { view, data, active } = operands[token - OPERAND];
      if (data === null) scalarTerms.slot(addressOf(view, element), active);
      else if (tokens.includes(CODE.pow) && view.strides.every((stride) => stride === 0)) {
        scalarTerms.exponent(data[addressOf(view, element)]);
      } else scalarTerms.constant(data[addressOf(view, element)]);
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

function scheduleOf(stages: readonly Levelled<StagePlan>[]): Schedule {
  const count = stages.reduce((sum, { ranges }) => sum + ranges.length / 3, 0);
  const [level, stage, begin, end] = Array.from({ length: 4 }, () => new Int32Array(count));
  let step = 0;
  stages.forEach(({ ranges }, id) => {
    for (let k = 0; k < ranges.length; k += 3, step++) {
      stage[step] = id;
      level[step] = ranges[k];
      begin[step] = ranges[k + 1];
      end[step] = ranges[k + 2];
    }
  });
  const order = orderByLevel(level, count);
  return { stage: inOrder(stage, order, count), begin: inOrder(begin, order, count), end: inOrder(end, order, count) };
}
