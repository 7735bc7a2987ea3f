// The deletion filter, on trials whose conflicts are known.
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { deletionFilter } from "./deletion-filter";

const upTo = (count) => Array.from({ length: count }, (_, k) => k);

/** A trial under which a set conflicts when it holds all of any one of `conflicts`. */
const trialOf = (conflicts) => (members) =>
  conflicts.some((conflict) => conflict.every((member) => members.includes(member))) ? "infeasible" : "feasible";

describe("deletionFilter", () => {
  it("ends on a conflict from which nothing can be dropped", () => {
    const conflicts = fc.array(fc.uniqueArray(fc.nat(39), { minLength: 1, maxLength: 6 }), { minLength: 1 });
    const property = fc.property(conflicts, (hidden) => {
      const trial = trialOf(hidden);
      const { members, minimal } = deletionFilter(upTo(40), trial);
      expect([trial(members), minimal]).toEqual(["infeasible", true]);
      for (const member of members) expect(trial(members.filter((other) => other !== member))).toBe("feasible");
    });
    fc.assert(property, { seed: 1 });
  });

  it("finds three of 10,000 in few trials", () => {
    const trial = vi.fn(trialOf([[17, 5000, 9001]]));
    const { members } = deletionFilter(upTo(10_000), trial);
    expect(members).toEqual([17, 5000, 9001]);
    expect(trial.mock.calls.length).toBeLessThan(3 * 4 * Math.log2(10_000));
  });

  it("keeps a whole conflict, and does not call it minimal, when time runs out or a trial fails", () => {
    const trial = trialOf([[5, 7]]);
    let left = 1;
    expect(deletionFilter(upTo(8), (some) => (left-- > 0 ? trial(some) : undefined))).toEqual({
      members: [4, 5, 6, 7],
      minimal: false,
    });
    expect(deletionFilter(upTo(8), (some) => (some.includes(0) ? trial(some) : "unknown"))).toEqual({
      members: [0, 5, 7],
      minimal: false,
    });
  });
});
