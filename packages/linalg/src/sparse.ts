// Runs the portable ordering and sparse factors: as WebAssembly where that pays, and otherwise as JavaScript.

import { type Address, type Instance, SharedReals } from "@softwall/portable";
import type { Factor, SymmetricPattern } from "./factor";
import { type Exports, inWebAssembly, type Method } from "./module";
import { Elimination } from "./portable/elimination";
import { MultifrontalFactor } from "./portable/multifrontal";
import { chooseElimination } from "./portable/ordering";
import { PivotedFactor } from "./portable/pivoted";
import { SimplicialFactor } from "./portable/simplicial";
import { factorRoom, orderingRoom } from "./room";

const PLAIN_FACTORS = { Simplicial: SimplicialFactor, Multifrontal: MultifrontalFactor, Pivoted: PivotedFactor };

/** Below this order, an instance takes longer to set up than it saves. */
export const WEBASSEMBLY_ORDER = 100;
/** Positions are 32-bit integers, and fronts and zeros can take a few times the room of L. */
const MAX_ENTRIES = 500_000_000;

export class SparseAnalysis {
  readonly elimination: Elimination;
  private readonly pattern: SymmetricPattern;
  /** The ordering's instance, which the first factor takes over: its pages have been paid for. */
  private spare: Instance<Exports> | undefined;

  constructor(pattern: SymmetricPattern) {
    const { size, start, index } = pattern;
    this.pattern = pattern;
    this.elimination =
      (size >= WEBASSEMBLY_ORDER && inWebAssembly((instance) => this.orderIn(instance), orderingRoom(pattern))) ||
      chooseElimination(size, start, index);
  }

  createFactor(method: Method): Factor {
    const { pattern, elimination, spare } = this;
    const { entries } = elimination;
    if (entries > MAX_ENTRIES) {
      throw new RangeError(
        `The factor would have ${entries} entries, and the limit is ${MAX_ENTRIES}. Use a matrix-free method instead.`,
      );
    }
    this.spare = undefined;
    const compiled = (instance: Instance<Exports>): Factor =>
      new CompiledFactor(instance, pattern, elimination, method);
    return (
      (pattern.size >= WEBASSEMBLY_ORDER && inWebAssembly(compiled, factorRoom(pattern, elimination, method), spare)) ||
      new PLAIN_FACTORS[method](pattern.start, pattern.index, elimination)
    );
  }

  private orderIn(instance: Instance<Exports>): Elimination {
    const { size, start, index } = this.pattern;
    const { exports } = instance;
    const found = exports.chooseElimination(size, instance.copyIn(start), instance.copyIn(index));
    const order = instance.copyOut(exports.orderOf(found), size);
    const parent = instance.copyOut(exports.parentOf(found), size);
    const below = instance.copyOut(exports.belowOf(found), size);
    this.spare = instance;
    return new Elimination(size, order, parent, below);
  }
}

class CompiledFactor implements Factor {
  private readonly size: number;
  private readonly address: Address;
  private readonly values: SharedReals;
  private readonly vector: SharedReals;
  private readonly runFactor: (factor: Address, values: Address, negativeLimit: number) => number;
  private readonly runSolve: (factor: Address, b: Address) => void;

  constructor(
    instance: Instance<Exports>,
    pattern: SymmetricPattern,
    { size, order, parent, below }: Elimination,
    method: Method,
  ) {
    const { exports } = instance;
    const [start, index, ...tree] = [pattern.start, pattern.index, order, parent, below].map((a) => instance.copyIn(a));
    const elimination = exports.createElimination(size, tree[0], tree[1], tree[2]);
    this.size = size;
    this.values = new SharedReals(instance, pattern.start[size]);
    this.vector = new SharedReals(instance, size);
    this.address = exports[`create${method}`](start, index, elimination);
    this.runFactor = exports[`factor${method}`];
    this.runSolve = exports[`solve${method}`];
  }

  factor(values: Float64Array, negativeLimit: number): number {
    // As a 32-bit integer, a limit of Infinity would be 0.
    return this.runFactor(this.address, this.values.write(values), Math.min(negativeLimit, this.size));
  }

  solve(b: Float64Array): void {
    this.runSolve(this.address, this.vector.write(b));
    this.vector.read(b);
  }
}
