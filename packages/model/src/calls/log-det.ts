// log det S, where S = (A + Aᵀ)/2 is positive definite.
import type { CallDerivatives, CallEvaluator, TensorRule } from "../base/calls";
import { SCALAR } from "../base/shape";
import { constantTerm, type Term } from "../base/term";
import { deriveCall } from "../terms/derive";
import { elementwise } from "../terms/elementwise";
import { transpose } from "../terms/structure";
import { addProduct, identity, LuFactors, transposed } from "./dense";
import { linearSolve, orderOf } from "./linear-solve";

function symmetricPart(a: Float64Array, n: number): Float64Array {
  return transposed(a, n).map((entry, k) => (entry + a[k]) / 2);
}

class LogDet implements CallEvaluator, CallDerivatives {
  readonly derivatives = this;
  private factors!: LuFactors;
  private knownInverse: Float64Array | undefined;

  constructor(private readonly n: number) {}

  evaluate(input: Float64Array, out: Float64Array): void {
    this.factors = new LuFactors(symmetricPart(input, this.n), this.n, false);
    this.knownInverse = undefined;
    out[0] = this.factors.isSingular ? Number.NaN : 0;
    for (let k = 0; k < this.n; k++) out[0] += Math.log(this.factors.pivot(k));
    if (Number.isNaN(out[0])) this.knownInverse = input.map(() => Number.NaN);
  }

  /** The gradient is S⁻¹. */
  jacobianProduct(direction: Float64Array, out: Float64Array): void {
    addProduct(out, 1, direction, this.inverse(), direction.length);
  }

  jacobianTransposeProduct(weights: Float64Array, out: Float64Array): void {
    addProduct(out, 1, weights, this.inverse(), 1);
  }

  /** −S⁻¹·dS·S⁻¹. With dS the first factor of each product, a direction with few entries costs only n². */
  hessianProduct([weight]: Float64Array, direction: Float64Array, out: Float64Array): void {
    const { n } = this;
    const half = new Float64Array(n * n);
    addProduct(half, 1, symmetricPart(direction, n), this.inverse(), n);
    addProduct(out, -weight, transposed(half, n), this.inverse(), n);
  }

  private inverse(): Float64Array {
    this.knownInverse ??= this.factors.solve(identity(this.n));
    return this.knownInverse;
  }
}

export const LOG_DET: TensorRule<{ kind: "logDet" }> = {
  kind: "logDet",
  domain: "a positive definite matrix",
  open: ({ operands: [[n]] }) => new LogDet(n),
  adjoint({ operands: [a] }, adjoint) {
    const twiceIdentity = constantTerm({ shape: a.shape, values: identity(a.shape[0]).map((entry) => 2 * entry) });
    return elementwise("mul", adjoint, linearSolve(elementwise("add", a, transpose(a)), twiceIdentity));
  },
};

export function logDet(a: Term): Term {
  orderOf(a, "logDet");
  return deriveCall(LOG_DET, { kind: "logDet" }, [a], SCALAR);
}
