// AMPL's mod, div, round, trunc and precision in the graph's operations, with the values of the AMPL Solver Library.
// That library works on the exact value of a double: 1 mod 0.1 is just under 0.1, and 2.675 rounds to 2.67. So the
// rounding errors of products are carried along here.
import { CODE } from "@softwall/model";
import type { ScalarBuilder } from "./scalar-builder";

/** Halves of this many bits have exact products. */
const HALF_BITS = 26;
/** Keeps the scale of a split above 0, where a is 0. */
const TINY = 1e-290;
/** From here on every double is a whole number. */
const ALL_WHOLE = 2 ** 52;
/** The largest power of ten that is a double. */
const MOST_PLACES = 308;

/** A node, with arithmetic that reads from left to right. */
class Scalar {
  constructor(
    private readonly graph: ScalarBuilder,
    readonly node: number,
  ) {}

  /** The operation of that name, on this and any further operands. */
  to(name: keyof typeof CODE, ...others: (Scalar | number)[]): Scalar {
    const nodes = others.map((other) => (typeof other === "number" ? this.graph.number(other) : other.node));
    return new Scalar(this.graph, this.graph.add(CODE[name], [this.node, ...nodes]));
  }

  /** The same value, rounded here. The compiler regroups the terms of nested sums, but not across a branch. */
  settled(): Scalar {
    return this.to("less", 0).to("where", this, this);
  }

  /** `base` to this power. */
  powerOf(base: number): Scalar {
    return new Scalar(this.graph, this.graph.number(base)).to("pow", this);
  }
}

/** Towards zero, as C's cast to int. */
const whole = (a: Scalar): Scalar => a.to("less", 0).to("where", a.to("ceil"), a.to("floor"));
/** |a|, which `abs` would mark as a kink. */
const sizeOf = (a: Scalar): Scalar => a.to("less", 0).to("where", a.to("neg"), a);
/** The e with baseᵉ⁻¹ ≤ |a| < baseᵉ. */
const exponentOf = (a: Scalar, base: number): Scalar =>
  sizeOf(a).to("add", TINY).to("log").to("div", Math.log(base)).to("floor").to("add", 1);

function split(a: Scalar): [high: Scalar, low: Scalar] {
  const unit = exponentOf(a, 2).to("sub", HALF_BITS).powerOf(2);
  const high = a.to("div", unit).to("add", 0.5).to("floor").to("mul", unit);
  return [high, a.to("sub", high)];
}

/** a·b as its rounded value and the rest (Dekker, 1971). */
function exactProduct(a: Scalar, b: Scalar): [rounded: Scalar, rest: Scalar] {
  const [[aHigh, aLow], [bHigh, bLow]] = [split(a), split(b)];
  const rounded = a.to("mul", b).settled();
  const smaller = [aHigh.to("mul", bLow), aLow.to("mul", bHigh), aLow.to("mul", bLow)];
  const first = aHigh.to("mul", bHigh).to("sub", rounded).settled();
  return [rounded, smaller.reduce((sum, part) => sum.to("add", part).settled(), first)];
}

/** a less a whole multiple of b, exactly. It takes 52 bits off the quotient, and may overshoot zero. */
function reduce(a: Scalar, b: Scalar): Scalar {
  const [rounded, rest] = exactProduct(whole(a.to("div", b)), b);
  return a.to("sub", rounded).settled().to("sub", rest).settled();
}

/** To a whole number of decimal places, with exact ties going to the even digit. */
function toPlaces(a: Scalar, places: Scalar): Scalar {
  const powerOfTen = (p: Scalar): Scalar =>
    p
      .to("greater", MOST_PLACES)
      .to("where", MOST_PLACES, p.to("greater", 0).to("where", p, 0))
      .powerOf(10);
  const [up, down] = [powerOfTen(places), powerOfTen(places.to("neg"))];
  const scaled = a.to("mul", up).to("div", down);
  const below = scaled.to("floor");
  const [left, leftRest] = exactProduct(a, up);
  const [right, rightRest] = exactProduct(below.to("add", 0.5), down);
  const pastHalf = left.to("equal", right).to("where", leftRest.to("sub", rightRest), left.to("sub", right));
  const isOdd = below.to("div", 2).to("floor").to("mul", 2).to("notEqual", below);
  const nearest = below.to("add", pastHalf.to("equal", 0).to("where", isOdd, pastHalf.to("greater", 0)));
  return sizeOf(scaled).to("less", ALL_WHOLE).to("where", nearest.to("mul", down).to("div", up), a);
}

const onNodes =
  (operator: (a: Scalar, b: Scalar) => Scalar) =>
  (graph: ScalarBuilder, [a, b]: number[]): number =>
    operator(new Scalar(graph, a).settled(), new Scalar(graph, b).settled()).node;

export const quotient = onNodes((a, b) => whole(a.to("div", b)));

/** C's fmod, for quotients up to 2¹⁰⁴. */
export const remainder = onNodes((a, b) => {
  const rest = reduce(reduce(a, b), b);
  const step = a.to("less", 0).to("where", sizeOf(b).to("neg"), sizeOf(b));
  return rest.to("div", step).to("less", 0).to("where", rest.to("add", step), rest);
});

export const round = onNodes((a, places) => toPlaces(a, whole(places)));

/** A number that rounding leaves alone is kept. Any other is moved half a unit towards zero, and then rounded. */
export const truncate = onNodes((a, given) => {
  const places = whole(given);
  const half = places.to("neg").powerOf(10).to("mul", 0.5);
  const rounded = toPlaces(a, places);
  const moved = a.to("greater", 0).to("where", a.to("sub", half), a.to("add", half));
  return rounded.to("equal", a).to("where", rounded, toPlaces(moved, places));
});

/** 0 digits stands for all of them, and fewer for one. */
export const toSignificantDigits = onNodes((a, given) => {
  const digits = whole(given);
  const places = digits.to("less", 1).to("where", 1, digits).to("sub", exponentOf(a, 10));
  return digits.to("equal", 0).to("where", a, toPlaces(a, places));
});
