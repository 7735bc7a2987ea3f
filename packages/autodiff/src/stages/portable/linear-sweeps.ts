import type { Ints, int, Reals } from "@softwall/portable";

/** Entry k adds coefficient[k]·slot[source[k]] to slot `target[k]`. */
export class LinearSweeps {
  constructor(
    private readonly target: Ints,
    private readonly source: Ints,
    private readonly coefficient: Reals,
  ) {}

  /** Entries with one target mostly come together, and their sum then stays in a register. */
  forward(slots: Reals, begin: int, end: int): void {
    const { target, source, coefficient } = this;
    for (let k = begin; k < end; ) {
      const slot = target[k];
      let sum = slots[slot];
      for (; k < end && target[k] === slot; k++) sum += coefficient[k] * slots[source[k]];
      slots[slot] = sum;
    }
  }

  backward(adjoint: Reals, begin: int, end: int): void {
    const { target, source, coefficient } = this;
    for (let k = end - 1; k >= begin; k--) adjoint[source[k]] += coefficient[k] * adjoint[target[k]];
  }
}
