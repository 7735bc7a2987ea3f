// Presolve: frees the rows that are constant, that are bounds, or that repeat another, and puts their multipliers back.
// Nothing is renumbered. A freed row only loses its limits, so the compiled derivatives and the factor's pattern stay.
import { overshoot } from "@softwall/penalty";
import { clamp, scale } from "../support/vector";
import type { Jacobian } from "./jacobian";
import type { ReducibleRows } from "./portable/reducible-rows";
import { ROW_ROUNDING, violationScale } from "./portable/tolerances";
import type { Estimate, Program } from "./program";
import type { WorkingProgram } from "./working-program";

/** A pass may fix variables, which makes more rows into bounds. Later passes find little. */
const MAX_PASSES = 3;

/** A row that became limits on `target`: a variable, or another row counted after the variables. */
interface Reduction {
  readonly row: number;
  readonly target: number;
  /** The row is this times its target, plus a constant. */
  readonly factor: number;
  /** Its share of a multiplier on each of the target's limits: 1 if it tightened the limit, and less if it tied. */
  readonly lower: number;
  readonly upper: number;
}

/** With more rows than this, asking which are affine costs more than looking at their entries first. */
const FEW_ROWS = 100;

/** Whether presolve could find anything: it needs rows, and among them affine ones or fixed variables. */
export function mayReduce(program: Program): boolean {
  const { lower, upper, rowLower, evaluator } = program;
  if (rowLower.length === 0) return false;
  if (rowLower.length > FEW_ROWS || evaluator.linearRows || program.affineRows?.().includes(1)) return true;
  for (let i = 0; i < lower.length; i++) if (lower[i] === upper[i]) return true;
  return false;
}

/** Tightens the limits of `program` in place. One instance serves one solve. */
export class Presolve {
  /** The start, kept within the tightened bounds. */
  readonly x: Float64Array;
  /** Rows that cannot all hold within the bounds, if that has been proved. */
  conflict: number[] | undefined;
  /** Whether any limit has changed. */
  hasReduced = false;
  private readonly reductions: Reduction[] = [];
  private readonly ties = new Map<number, number>();
  /** The point nearest zero, where a row's constant is known most accurately, and the rows there. */
  private base: { readonly x: Float64Array; readonly rows: Float64Array } | undefined;
  private readonly jacobian: Jacobian;

  constructor(
    private readonly program: WorkingProgram,
    private readonly reducible: ReducibleRows,
    start: Float64Array,
    private readonly typical: Float64Array,
    private readonly tolerance: number,
  ) {
    this.x = start.slice();
    this.jacobian = program.jacobian;
  }

  /** The evaluator must be at the start. */
  reduce(): void {
    this.jacobian.load();
    for (let pass = 0; pass < MAX_PASSES && this.jacobian.isComplete; pass++) if (!this.pass()) break;
  }

  /** Multipliers of the original rows, as those of the rows that are left. */
  reduceMultipliers(multipliers: Float64Array): Float64Array {
    const reduced = multipliers.slice();
    const size = this.x.length;
    for (const { row, target, factor } of this.reductions)
      if (target >= size) reduced[target - size] += factor * reduced[row];
    return reduced;
  }

  /** Postsolve: hands each multiplier to the row that its limit came from, the last reduction first. */
  restoreMultipliers({ x, multipliers }: Estimate): Float64Array {
    const { evaluator, sense, scratch } = this.program;
    const { rows } = this.jacobian;
    const y = multipliers.slice();
    const residual = scratch.first.subarray(0, x.length);
    evaluator.evaluate(x, new Float64Array(y.length));
    evaluator.gradient(residual);
    this.jacobian.load();
    if (sense < 0) scale(residual, sense);
    rows.addRows(y, residual);
    for (const { row, target, factor, lower, upper } of this.reductions.toReversed()) {
      const isBound = target < x.length;
      const multiplier = isBound ? -residual[target] : y[target - x.length];
      const share = multiplier > 0 ? upper : lower;
      if (share === 0 || !Number.isFinite(multiplier)) continue;
      if (isBound && !this.isActive(target, x[target], multiplier)) continue;
      y[row] = (share * multiplier) / factor;
      if (isBound) rows.addRow(row, y[row], residual);
      else y[target - x.length] -= share * multiplier;
    }
    return y;
  }

  /** A residual that is only noise must not become the multiplier of a distant limit. */
  private isActive(i: number, value: number, multiplier: number): boolean {
    const bound = multiplier > 0 ? this.program.upper[i] : this.program.lower[i];
    return Math.abs(value - bound) <= Math.sqrt(this.tolerance) * Math.max(this.typical[i], Math.abs(value));
  }

  /** Returns whether it fixed a variable, so that another pass may find more. */
  private pass(): boolean {
    const { reducible } = this;
    reducible.begin();
    this.base = undefined;
    for (let j = reducible.next(0); j >= 0 && !this.conflict; j = reducible.next(j + 1)) {
      const { freeCount, twin } = reducible;
      if (freeCount === 0) this.removeConstant(j);
      else if (freeCount === 1 && this.isAffine(j)) this.makeBound(j, reducible.firstFree(j));
      else if (twin >= 0 && this.isAffine(j) && this.isAffine(twin)) this.merge(j, twin);
    }
    return this.hasReduced && !this.conflict && reducible.hasNewlyFixed();
  }

  private isAffine(j: number): boolean {
    return this.program.evaluator.linearRows || this.program.affineRows?.()[j] === 1;
  }

  private removeConstant(j: number): void {
    const { rowLower, rowUpper } = this.program;
    const value = this.atBase().rows[j];
    const excess = overshoot(value, rowLower[j], rowUpper[j]);
    if (Number.isNaN(excess)) return;
    if (this.isBeyondTolerance(j, Math.abs(excess), value - excess, value * (value - excess) === 0)) this.prove([j]);
    this.release(j);
  }

  private makeBound(j: number, entry: number): void {
    const i = this.jacobian.index[entry];
    const factor = this.jacobian.values[entry];
    if (factor === 0) this.removeConstant(j);
    else if (Number.isFinite(factor)) this.tighten(j, i, factor, this.atBase().x[i]);
  }

  private merge(j: number, twin: number): void {
    const { values } = this.jacobian;
    const factor = values[this.reducible.firstFree(j)] / values[this.reducible.firstFree(twin)];
    this.tighten(j, this.x.length + twin, factor, this.atBase().rows[twin]);
  }

  /** Moves row j's limits to `target`, which has the value `level` at the base point. */
  private tighten(j: number, target: number, factor: number, level: number): void {
    const { program } = this;
    const isBound = target < this.x.length;
    const [lower, upper, at] = isBound
      ? [program.lower, program.upper, target]
      : [program.rowLower, program.rowUpper, target - this.x.length];
    const constant = this.atBase().rows[j] - factor * level;
    if (!Number.isFinite(constant)) return;
    const ends = [(program.rowLower[j] - constant) / factor + 0, (program.rowUpper[j] - constant) / factor + 0];
    const [low, high] = factor > 0 ? ends : ends.toReversed();
    // Limits that cross within the tolerance meet at the one that stood first.
    const newLower = clamp(low, lower[at], upper[at]);
    const newUpper = clamp(high, lower[at], upper[at]);
    const crossing = Math.max(low - upper[at], lower[at] - high);
    const [own, other] = low > upper[at] ? [low, upper[at]] : [high, lower[at]];
    if (this.isBeyondTolerance(j, crossing * Math.abs(factor), factor * own, own * other === 0)) {
      this.prove([j, ...(isBound ? [] : [at]), ...this.sourcesOf(target)]);
    }
    this.reductions.push({
      row: j,
      target,
      factor,
      lower: this.shareOf(2 * target, low - lower[at]),
      upper: this.shareOf(2 * target + 1, upper[at] - high),
    });
    lower[at] = newLower;
    upper[at] = newUpper;
    if (isBound) this.x[at] = clamp(this.x[at], newLower, newUpper);
    this.release(j);
  }

  /** Rows that set the same limit share its multiplier equally. `gain` is how far this one tightens the limit. */
  private shareOf(limit: number, gain: number): number {
    if (gain > 0) this.ties.delete(limit);
    else if (gain === 0) this.ties.set(limit, (this.ties.get(limit) ?? 1) + 1);
    return gain >= 0 ? 1 / (this.ties.get(limit) ?? 1) : 0;
  }

  /** Whether row j is too far out, where its variable part or its limit is about `level`. A zero may be rounding. */
  private isBeyondTolerance(j: number, excess: number, level: number, meetsZero: boolean): boolean {
    const { start, index, values } = this.jacobian;
    if (!(excess > 0)) return false;
    let terms = Math.max(Math.abs(level), this.program.rowScale?.[j] ?? 0);
    let size = 0;
    for (let k = start[j]; k < start[j + 1]; k++) {
      terms += Math.abs(values[k] * this.atBase().x[index[k]]) || 0;
      size += Math.abs(values[k] * this.typical[index[k]]) || 0;
    }
    return excess > this.tolerance * violationScale(terms) + ROW_ROUNDING * (terms + (meetsZero ? size : 0));
  }

  private sourcesOf(target: number): number[] {
    return this.reductions
      .filter((each) => each.target === target && each.lower + each.upper > 0)
      .map(({ row }) => row);
  }

  /** Records the conflict among `rows`, together with the rows that fixed their variables. */
  private prove(rows: number[]): void {
    const { start, index } = this.jacobian;
    const { lower, upper } = this.program;
    const members = new Set(rows);
    for (const j of members) {
      for (const i of index.subarray(start[j], start[j + 1])) {
        if (lower[i] === upper[i]) for (const source of this.sourcesOf(i)) members.add(source);
      }
    }
    this.conflict = [...members];
  }

  private release(j: number): void {
    this.program.rowLower[j] = Number.NEGATIVE_INFINITY;
    this.program.rowUpper[j] = Number.POSITIVE_INFINITY;
    this.hasReduced = true;
  }

  private atBase(): { readonly x: Float64Array; readonly rows: Float64Array } {
    if (this.base) return this.base;
    const { evaluator, limits, lower, rowLower } = this.program;
    this.base = { x: new Float64Array(lower.length), rows: new Float64Array(rowLower.length) };
    limits.project(this.base.x);
    evaluator.evaluate(this.base.x, this.base.rows);
    return this.base;
  }
}
