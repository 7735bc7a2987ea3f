// Chained Rosenbrock in rose, which compiles it and its gradient to WebAssembly.
import { add, compile, fn, iadd, ilt, imod, mul, Real, select, sub, sum, Vec, vjp } from "rose";
import type { ValueAndGradient } from "./losses";

/** What rose's compiled functions take and give. Its types allow only plain arrays, but it reads typed ones too. */
type Compiled = (x: Float64Array) => { value: number; gradient: number[] };

async function withGradient(size: number, objective: (x: Vec<Real>) => Real): Promise<ValueAndGradient> {
  const Point = Vec(size, Real);
  const f = fn([Point], Real, objective);
  const both = fn([Point], { value: Real, gradient: Point }, (x) => {
    const { ret, grad } = vjp(f)(x);
    return { value: ret, gradient: grad(1) };
  });
  const run = (await compile(both)) as unknown as Compiled;
  return (x, out) => {
    const { value, gradient } = run(x);
    out.set(gradient);
    return value;
  };
}

const square = (a: Real): Real => mul(a, a);

/** An index must range over the whole vector, so the link from the last element round to the first is masked. */
export const rosenbrockInRose = (size: number): Promise<ValueAndGradient> =>
  withGradient(size, (x) =>
    sum(size, (i) => {
      const [a, b] = [x[i], x[imod(size, iadd(size, i, 1))]];
      const link = add(mul(100, square(sub(b, square(a)))), square(sub(a, 1)));
      return select(ilt(size, i, size - 1), Real, link, 0);
    }),
  );
