// Seeded random models that use every operation, share nodes, stay inside each domain, and mix small and large tensors.
import {
  BINARY_OPERATIONS,
  concat,
  constant,
  type Expression,
  Model,
  matMul,
  REDUCTIONS,
  sizeOf,
  sparse,
  stack,
  sum,
  UNARY_OPERATIONS,
  where,
} from "../index";

/** Lengths on both sides of the sizes at which a tensor gets its own loop, and a matrix the dense kernels. */
const LENGTHS = [1, 2, 3, 3, 5, 17, 40];
const LARGEST_TENSOR = 1700;

const positive = (x: Expression) => x.square().add(0.5);
const inUnit = (x: Expression) => x.tanh().mul(0.8);
/** What brings any argument inside an operation's domain, or keeps its result moderate. */
const INTO_DOMAIN = {
  sqrt: positive,
  log: positive,
  lgamma: positive,
  log1p: positive,
  acosh: (x: Expression) => positive(x).add(1),
  ...Object.fromEntries(["asin", "acos", "atanh", "tan", "exp", "expm1", "sinh", "cosh"].map((name) => [name, inUnit])),
};

class Grower {
  readonly model = new Model();
  private readonly made = new Map<string, Expression[]>();
  readonly pool: Expression;
  private declared = 0;

  constructor(
    private state: number,
    private readonly scalarsOnly = false,
  ) {
    this.pool = this.variable([12]);
  }

  uniform() {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    return (Math.imul(this.state ^ (this.state >>> 15), 2246822507) >>> 0) / 2 ** 32;
  }

  below = (count: number) => Math.floor(this.uniform() * count);
  pick = <T>(items: readonly T[]) => items[this.below(items.length)];
  numbers = (count: number) => Float64Array.from({ length: count }, () => 2 * this.uniform() - 1);
  positions = (count: number, limit: number) => Array.from({ length: count }, () => this.below(limit));
  tensor = (shape: number[]) => constant(this.numbers(sizeOf(shape))).reshape(shape);

  /** A length by which `shape` can be multiplied. */
  length(shape: number[]) {
    return this.pick(LENGTHS.filter((length) => length === 1 || length * sizeOf(shape) <= LARGEST_TENSOR));
  }

  shape() {
    const shape: number[] = [];
    for (let rank = this.below(4); rank > 0; rank--) shape.push(this.length([...shape, 8]));
    return shape;
  }

  variable(shape: number[]) {
    const start = this.numbers(sizeOf(shape));
    return this.model.variable(`x${this.declared++}`, { shape: [start.length], start }).reshape(shape);
  }

  grow(shape: number[], depth: number): Expression {
    const known = this.made.get(`${shape}`) ?? [];
    if (known.length > 0 && this.uniform() < 0.15) return this.pick(known);
    const grown = depth <= 0 ? this.leaf(shape) : this.branch(shape, depth - 1);
    this.made.set(`${shape}`, [...known, grown]);
    return grown;
  }

  leaf(shape: number[]): Expression {
    const count = sizeOf(shape);
    const choice = this.uniform();
    if (choice < 0.1) return this.tensor(shape);
    if (choice < 0.2) return this.model.parameter(`p${this.declared++}`, this.numbers(count)).reshape(shape);
    if (choice < 0.5 && count <= 60) return this.variable(shape);
    return shape.length === 0
      ? this.pool.at(this.below(12))
      : this.pool.gather(this.positions(count, 12)).reshape(shape);
  }

  branch(shape: number[], depth: number): Expression {
    const same = () => this.grow(shape, depth);
    const narrower = () => shape.slice(this.below(shape.length + 1)).map((n) => (this.uniform() < 0.2 ? 1 : n));
    const other = () => this.grow(this.uniform() < 0.6 ? shape : narrower(), depth);
    const unary = () => this.unary(same());
    const binary = () => this.binary(same(), other());
    const elementwise = [
      unary,
      unary,
      unary,
      binary,
      binary,
      () => same().mul(other()),
      () => same().sub(other()).div(3),
      () => positive(same()).pow(this.pick([-2, -0.5, 0, 1, 0.5, 1.5, 3, 4, 0.3])),
      () => sum(Array.from({ length: 3 + this.below(6) }, () => this.grow(shape, depth - 2))).mul(0.3),
      () => where(other().less(0.1), same(), other()),
    ];
    const reduction = () => this.reduction(shape, depth);
    const movement = () => this.movement(shape, depth);
    const others = [reduction, reduction, movement, movement, () => this.product(shape, depth)];
    return this.pick(this.scalarsOnly ? elementwise : [...elementwise, ...others])();
  }

  unary(x: Expression) {
    const name = this.pick(UNARY_OPERATIONS);
    return (INTO_DOMAIN[name]?.(x) ?? x)[name]();
  }

  binary(a: Expression, b: Expression) {
    const name = this.pick(BINARY_OPERATIONS);
    if (name === "pow") return positive(a).pow(inUnit(b));
    return a[name](["div", "atan2", "xlogy"].includes(name) ? positive(b) : b);
  }

  reduction(shape: number[], depth: number) {
    const axis = this.below(shape.length + 1);
    const length = this.length(shape);
    const x = this.grow(shape.toSpliced(axis, 0, length), depth);
    const name = this.pick(REDUCTIONS);
    if (name === "prod") return x.sin().mul(0.3).add(1).prod(axis);
    return (name === "norm" ? x.norm(2, axis) : x[name](axis)).div(Math.sqrt(length));
  }

  movement(shape: number[], depth: number): Expression {
    const grow = (other: number[]) => this.grow(other, depth);
    if (shape.length === 0) return grow([3, 2]).at(this.below(3), this.below(2));
    const axis = this.below(shape.length);
    const length = shape[axis];
    const resized = (other: number) => grow(shape.with(axis, other));
    const part = () => this.grow(shape.slice(1), shape[0] > 5 ? depth - 3 : depth - 1);
    return this.pick([
      () => grow(shape.toReversed()).transpose(),
      () => grow(shape.toReversed()).reshape(shape),
      () =>
        resized(length + 2).slice(
          shape.map((_, k) => (k === axis ? 1 : 0)),
          shape,
        ),
      () => resized(4).gather(this.positions(length, 4), axis),
      () => (length > 1 ? concat([resized(1), resized(length - 1)], axis) : grow(shape)),
      () => stack(Array.from({ length: shape[0] }, part)),
      () => {
        const longer = resized(length + 1);
        const from = (first: number) =>
          longer.slice(
            shape.map((_, k) => (k === axis ? first : 0)),
            shape,
          );
        return from(0).mul(from(1));
      },
      () => grow(shape).cumsum(axis).div(length),
    ])();
  }

  product(shape: number[], depth: number) {
    const rows = shape[0] ?? 1;
    const columns = sizeOf(shape) / rows;
    const inner = this.pick([40, this.length([Math.max(rows, columns)])]);
    const sparseOf = (size: number[]) =>
      sparse({
        shape: size,
        rows: this.positions(9, size[0]),
        columns: this.positions(9, size[1]),
        values: this.numbers(9),
      });
    const grown = (size: number[]) => this.grow(size, sizeOf(size) > LARGEST_TENSOR ? 0 : depth);
    const [left, right] = this.pick([
      [grown, grown],
      [this.tensor, grown],
      [grown, this.tensor],
      [sparseOf, grown],
      [grown, sparseOf],
    ]);
    return matMul(left([rows, inner]), right([inner, columns]))
      .div(Math.sqrt(inner))
      .reshape(shape);
  }
}

export function randomModel(seed: number) {
  const grower = new Grower(Math.imul(seed + 1, 2654435761));
  grower.model.minimize(grower.grow(grower.shape(), 4).mean().add(grower.grow([], 5)));
  for (let k = grower.below(4); k > 0; k--) {
    grower.model.subjectTo(
      grower
        .grow(grower.shape(), 1 + grower.below(4))
        .sub(grower.variable([]))
        .le(0),
    );
  }
  return grower.model;
}

/** A model with no tensor, as a .nl file gives, and large enough to be lowered in WebAssembly. */
export function randomScalarModel(seed: number) {
  const grower = new Grower(Math.imul(seed + 1, 2246822519), true);
  grower.model.minimize(sum(Array.from({ length: 20 }, () => grower.grow([], 1 + grower.below(5)))));
  for (let k = 0; k < 60; k++) grower.model.subjectTo(grower.grow([], grower.below(4)).sub(grower.variable([])).le(0));
  return grower.model;
}

/** A model in which what `define` makes of random operands feeds the objective and rows, straight and through others. */
export function randomCallModel(
  seed: number,
  define: (grow: (shape: number[]) => Expression, n: number) => Expression,
) {
  const grower = new Grower(Math.imul(seed + 1, 3266489917));
  const make = () => define((shape) => grower.grow(shape, grower.below(2)), 1 + grower.below(4));
  const shared = make();
  grower.model.minimize(shared.sin().sum().add(make().sum()));
  if (seed % 3 > 0) grower.model.subjectTo(make().sub(grower.variable([])).le(0));
  if (seed % 3 > 1) grower.model.subjectTo(shared.mul(grower.variable([])).tanh().le(0));
  return grower.model;
}

/** A random expression of `shape` in one vector of variables, or mostly so. */
export function randomExpression(seed: number, shape: number[], depth: number) {
  const grower = new Grower(Math.imul(seed + 1, 668265263));
  return { model: grower.model, expression: grower.grow(shape, depth), x: grower.pool };
}
