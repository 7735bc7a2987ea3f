// Collects a program's slots, linear entries and scalar terms. It allocates nothing for a term of a known pattern.

import type { int } from "@softwall/portable";
import { PASSIVE } from "./codes";
import { IntColumn, RealColumn } from "./columns";
import { LevelOrder } from "./levels";
import { IntList, Parcel } from "./lists";
import { Spelling } from "./spelling";
import { TermGroup } from "./term-group";

/** The linear entries of one role. Those of one level keep their order, so each may read what an earlier one wrote. */
class LinearGroup {
  readonly role: int;
  readonly next: LinearGroup | null;
  readonly targets: IntColumn = new IntColumn();
  readonly sources: IntColumn = new IntColumn();
  readonly levels: IntColumn = new IntColumn();
  readonly coefficients: RealColumn = new RealColumn();

  constructor(role: int, next: LinearGroup | null) {
    this.role = role;
    this.next = next;
  }

  putInto(parcel: Parcel): void {
    const order = new LevelOrder(this.levels);
    const count = this.levels.count;
    parcel.put(this.role);
    order.putRanges(parcel);
    parcel.putInts(order.ints(this.targets).toArray(), count);
    parcel.putInts(order.ints(this.sources).toArray(), count);
    parcel.putReals(order.reals(this.coefficients).toArray(), count);
  }
}

export class Collector {
  /** The role of the work being added, as far as it depends on the variables. */
  role: int = PASSIVE;
  /** The lowest level at which all that was added since `allocate` is finished. */
  readyLevel: int = 0;
  /** The term that `addTerm` will add. */
  readonly term: Spelling = new Spelling();
  /** The slot that holds the number 1. */
  private readonly one: int;
  private readonly firstIntermediate: int;
  private slotCount: int;
  /** The level from which each intermediate that stands for a scalar node may be read. */
  private readonly levels: IntList = new IntList();
  private linearGroups: LinearGroup | null = null;
  private linearCount: int = 0;
  private firstGroup: TermGroup | null = null;
  private lastGroup: TermGroup | null = null;
  private groupCount: int = 0;

  constructor(one: int, firstIntermediate: int) {
    this.one = one;
    this.firstIntermediate = firstIntermediate;
    this.slotCount = firstIntermediate;
  }

  /** Starts work on `count` new intermediates, and returns the first. */
  allocate(count: int, role: int): int {
    this.role = role;
    this.readyLevel = 0;
    this.slotCount += count;
    return this.slotCount - count;
  }

  setLevel(slot: int, level: int): void {
    if (slot < this.firstIntermediate) return;
    while (this.levels.length <= slot - this.firstIntermediate) this.levels.push(0);
    this.levels.data[slot - this.firstIntermediate] = level;
  }

  levelOf(slot: int): int {
    return slot < this.firstIntermediate ? 0 : this.levels.data[slot - this.firstIntermediate];
  }

  /** Notes that there is work at `level`, and returns its role. */
  claim(active: boolean, level: int): int {
    if (level >= this.readyLevel) this.readyLevel = level + 1;
    return active ? this.role : PASSIVE;
  }

  addConstant(target: int, value: number): void {
    if (value !== 0) this.addLinear(target, this.one, value, false, 0);
  }

  addLinear(target: int, source: int, coefficient: number, active: boolean, level: int): void {
    const group = this.linearGroup(this.claim(active, level));
    group.targets.push(target);
    group.sources.push(source);
    group.levels.push(level);
    group.coefficients.push(coefficient);
  }

  addTerm(target: int, active: boolean, level: int): void {
    this.termGroup(this.claim(active, level)).add(this.term, target, level);
    this.term.clear();
  }

  /** The number of slots, then the counted linear groups, then the counted groups of terms. */
  finish(): Parcel {
    const parcel = new Parcel();
    parcel.put(this.slotCount);
    parcel.put(this.linearCount);
    let linear = this.linearGroups;
    while (linear !== null) {
      linear.putInto(parcel);
      linear = linear.next;
    }
    parcel.put(this.groupCount);
    let group = this.firstGroup;
    while (group !== null) {
      group.putInto(parcel);
      group = group.next;
    }
    return parcel;
  }

  private linearGroup(role: int): LinearGroup {
    let group = this.linearGroups;
    while (group !== null) {
      if (group.role === role) return group;
      group = group.next;
    }
    const created = new LinearGroup(role, this.linearGroups);
    this.linearGroups = created;
    this.linearCount++;
    return created;
  }

  private termGroup(role: int): TermGroup {
    let group = this.firstGroup;
    if (group === null) return this.newGroup(role);
    for (let bits = this.term.hash(role); !group.matches(role, this.term); bits >>= 1) {
      const isEven = (bits & 1) === 0;
      if (isEven && group.even === null) group.even = this.newGroup(role);
      if (!isEven && group.odd === null) group.odd = this.newGroup(role);
      group = (isEven ? group.even : group.odd) as TermGroup;
    }
    return group;
  }

  private newGroup(role: int): TermGroup {
    const group = new TermGroup(role, this.term);
    const last = this.lastGroup;
    if (last === null) this.firstGroup = group;
    else last.next = group;
    this.lastGroup = group;
    this.groupCount++;
    return group;
  }
}
