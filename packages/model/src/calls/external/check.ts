// Compares the derivatives that a user gave with finite differences.
import { formatNumber } from "../../base/print";
import { type CentralJacobian, centralJacobian, fromColumns } from "./differences";
import { addTransposeProduct } from "./quadratic-model";
import { type Neighbourhood, parabola, reach, type VectorFunction } from "./stencil";
import type { UserFunction } from "./user-function";

/** An entry may be off by this share of itself, as one from an adjoint solver is. A slip in a formula is far larger. */
const ENTRY_SHARE = 1e-4;
/** The accuracy that is asked of the differences, and the share of its row by which any entry may be off. */
const ROW_SHARE = 1e-6;
/** An estimate of an error can be several times too small. */
const SAFETY = 10;
/** The step of a difference that is itself differenced, as a share of the scale. */
const NESTED_STEP = 2 ** -13;

interface Mismatch {
  readonly row: number;
  readonly input: number;
  readonly text: string;
}

const differenced = (f: VectorFunction, around: Neighbourhood, wanted: readonly boolean[]): CentralJacobian =>
  centralJacobian(f, around, wanted, new Float64Array(f(around.point).length), ROW_SHARE);

/** The first entry that the differences rule out. At a kink, any slope between those of its two sides will do. */
function mismatchOf(
  given: (input: number) => Float64Array,
  estimate: CentralJacobian,
  { point, scale }: Neighbourhood,
  floor: Float64Array,
): Mismatch | undefined {
  for (const [input, column] of estimate.columns.entries()) {
    if (!column) continue;
    const { slope, error, curvature, step } = column;
    const entries = given(input);
    const row = entries.findIndex((entry, k) => {
      const noise =
        SAFETY * error[k] + Math.abs(curvature[k]) * step + (ROW_SHARE * estimate.sizes[k] + floor[k]) / scale[input];
      return (
        Number.isFinite(noise + slope[k]) && !(Math.abs(entry - slope[k]) <= ENTRY_SHARE * Math.abs(slope[k]) + noise)
      );
    });
    if (row < 0) continue;
    const at = `${Array.from(point.subarray(0, 6), formatNumber).join(", ")}${point.length > 6 ? ", …" : ""}`;
    return {
      row,
      input,
      text: `is ${formatNumber(entries[row])} at [${at}], but differences give ${Number(slope[row].toPrecision(6))}`,
    };
  }
  return undefined;
}

/** The Jacobian that is given, or failing that one by differences which is smooth enough to be differenced again. */
export function smoothJacobian(user: UserFunction, around: Neighbourhood, wanted: readonly boolean[]): VectorFunction {
  if (user.call.jacobian) return user.jacobian;
  return (point) => {
    const slopeAlong = (input: number): Float64Array | undefined =>
      parabola(user.value, { ...around, point }, input, NESTED_STEP * around.scale[input])?.slope ??
      user.value(point).map(() => Number.NaN);
    return fromColumns(
      wanted.map((isWanted, input) => (isWanted && reach(around, input) > 0 ? slopeAlong(input) : undefined)),
      user.outputs,
    );
  };
}

/** Column `input` of Σ weightsᵢ∇²fᵢ, by differences of the Jacobian. */
export function hessianColumn(
  jacobian: VectorFunction,
  around: Neighbourhood,
  weights: Float64Array,
  input: number,
): Float64Array {
  const zeros = (): Float64Array => new Float64Array(around.point.length);
  const gradient: VectorFunction = (point) => addTransposeProduct(jacobian(point), weights, zeros());
  return parabola(gradient, around, input, NESTED_STEP * around.scale[input])?.slope ?? zeros();
}

/** Throws on the first entry of a given derivative that is wrong. */
export function checkDerivatives(user: UserFunction, around: Neighbourhood, wanted: readonly boolean[]): void {
  // What rounding hides of a change in each output.
  const rounding = user.value(around.point).map((value) => Math.abs(value) * Math.sqrt(Number.EPSILON) * ROW_SHARE);
  if (user.call.jacobian) checkJacobian(user, around, wanted, rounding);
  if (user.call.hessianProduct) checkHessianProduct(user, around, wanted, rounding);
}

function checkJacobian(
  user: UserFunction,
  around: Neighbourhood,
  wanted: readonly boolean[],
  rounding: Float64Array,
): void {
  const { point } = around;
  const given = user.jacobian(point);
  const columnOf = (input: number): Float64Array => rounding.map((_, row) => given[row * point.length + input]);
  const wrong = mismatchOf(columnOf, differenced(user.value, around, wanted), around, rounding);
  if (!wrong) return;
  throw new Error(
    `Entry [${wrong.row}, ${wrong.input}] of the jacobian of ${user.call.name}, the derivative of output ${wrong.row} by input ${wrong.input}, ` +
      `${wrong.text}. Correct it, or leave the jacobian out to have it differenced.`,
  );
}

function checkHessianProduct(
  user: UserFunction,
  around: Neighbourhood,
  wanted: readonly boolean[],
  rounding: Float64Array,
): void {
  const { name, jacobian } = user.call;
  const { point, scale } = around;
  // Unequal weights, so that a product which ignores them is caught.
  const weights = rounding.map((_, k) => 1 + 1 / (k + 2));
  const first = smoothJacobian(user, around, wanted);
  const gradient: VectorFunction = (v) => addTransposeProduct(first(v), weights, new Float64Array(v.length));
  const estimate = differenced(gradient, around, wanted);
  // A row that has no differences of its own cannot be checked.
  const floor = gradient(point).map((slope, k) =>
    estimate.columns[k]
      ? ROW_SHARE * Math.abs(slope) +
        (rounding.reduce((a, b) => a + b) / (ROW_SHARE * scale[k])) * (jacobian ? 0 : SAFETY)
      : Infinity,
  );
  const productWith = (input: number): Float64Array =>
    user.hessianProduct(
      point,
      weights,
      point.map((_, k) => Number(k === input)),
    );
  const wrong = mismatchOf(productWith, estimate, around, floor);
  if (!wrong) return;
  throw new Error(
    `Entry [${wrong.row}, ${wrong.input}] of the weighted Hessian that the hessianProduct of ${name} implies ${wrong.text}. ` +
      "Correct it, or leave the hessianProduct out to have it estimated.",
  );
}
