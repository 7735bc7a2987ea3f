// Which variables each slot depends on: the pattern of G, whose row for a slot is that slot's gradient.

import type { Ints, int } from "@softwall/portable";
import { ints } from "@softwall/portable";
import type { Links } from "./links";
import { IntList } from "./lists";
import { sortMarked } from "./sorting";

/** The row of slot s runs from `begin[s]` up to `end[s]`, in rising index. The variables' rows come first. */
export class GradientPattern {
  readonly begin: Ints;
  readonly end: Ints;
  readonly index: IntList = new IntList();
  private readonly links: Links;
  /** The slots that are to have rows, and how many of them do so far. */
  readonly order: IntList;
  private finished: int = 0;
  /** For each variable, the number, counting from 1, of the last row that took it. */
  private readonly lastUser: Ints;

  constructor(links: Links, order: IntList, expectedEntries: int) {
    this.links = links;
    this.order = order;
    this.begin = ints(links.slotCount);
    this.end = ints(links.slotCount);
    this.lastUser = ints(links.variableCount);
    this.index.reserve(2 * links.variableCount + expectedEntries);
    for (let variable = 0; variable < links.variableCount; variable++) {
      this.index.push(variable);
      this.begin[variable] = variable;
      this.end[variable] = variable + 1;
    }
  }

  lengthOf(slot: int): int {
    return this.end[slot] - this.begin[slot];
  }

  /** Finds more rows, until there are more than `limit` entries. Returns whether the pattern is complete. */
  extend(limit: int): boolean {
    while (this.finished < this.order.length && this.index.length <= limit) this.addRow(this.order.data[this.finished]);
    return this.finished === this.order.length;
  }

  private addRow(slot: int): void {
    this.index.reserve(this.links.variableCount);
    const index = this.index.data;
    const lastUser = this.lastUser;
    const user = ++this.finished;
    const sources = this.links.sourcesOf(slot);
    let count = this.index.length;
    for (let j = 0; j < sources.length; j++) {
      for (let k = this.begin[sources.data[j]], end = this.end[sources.data[j]]; k < end; k++) {
        const variable = index[k];
        if (lastUser[variable] === user) continue;
        lastUser[variable] = user;
        index[count++] = variable;
      }
    }
    this.begin[slot] = this.index.length;
    this.end[slot] = count;
    this.index.length = count;
    sortMarked(index, this.begin[slot], count, lastUser, user);
  }
}
