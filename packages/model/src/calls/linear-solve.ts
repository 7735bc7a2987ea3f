// X = A⁻¹B, with derivatives that all reuse the one factorisation of A.
import type { CallDerivatives, CallEvaluator, TensorRule } from "../base/calls";
import { withShape } from "../base/print";
import type { Term } from "../base/term";
import { deriveCall } from "../terms/derive";
import { elementwise } from "../terms/elementwise";
import { productOf } from "../terms/products";
import { reshaped, transpose } from "../terms/structure";
import { addProduct, LuFactors, transposed } from "./dense";

/** A dense factorisation of this order takes some minutes, and a solve needs dozens. */
const LARGEST_ORDER = 5000;

class LinearSolve implements CallEvaluator, CallDerivatives {
  readonly derivatives = this;
  private factors!: LuFactors;
  private matrix = new Float64Array(0);
  private solution: Float64Array = new Float64Array(0);

  constructor(
    private readonly n: number,
    private readonly width: number,
  ) {}

  evaluate(input: Float64Array, out: Float64Array): void {
    const [a, b] = this.split(input);
    if (!this.factors || a.some((entry, k) => entry !== this.matrix[k])) {
      this.factors = new LuFactors(a, this.n, true);
      this.matrix = a.slice();
    }
    this.solution = this.factors.isSingular ? b.slice().fill(Number.NaN) : this.factors.solve(b.slice());
    out.set(this.solution);
  }

  /** dX = A⁻¹(dB − dA·X). */
  jacobianProduct(direction: Float64Array, out: Float64Array): void {
    const [dA, dB] = this.split(direction);
    out.set(dB);
    addProduct(out, -1, dA, this.solution, this.n);
    this.factors.solve(out);
  }

  /** B̄ = A⁻ᵀW, and Ā = −B̄Xᵀ. */
  jacobianTransposeProduct(weights: Float64Array, out: Float64Array): void {
    const [toA, toB] = this.split(out);
    toB.set(weights);
    addProduct(toA, -1, this.factors.solveTransposed(toB), transposed(this.solution, this.n), this.width);
  }

  /** dB̄ = −A⁻ᵀ·dAᵀ·B̄, and dĀ = −dB̄·Xᵀ − B̄·dXᵀ. */
  hessianProduct(weights: Float64Array, direction: Float64Array, out: Float64Array): void {
    const { n, width, factors } = this;
    const [toA, toB] = this.split(out);
    const adjoint = factors.solveTransposed(weights.slice());
    const tangent = new Float64Array(n * width);
    this.jacobianProduct(direction, tangent);
    addProduct(toB, -1, transposed(this.split(direction)[0], n), adjoint, n);
    addProduct(toA, -1, factors.solveTransposed(toB), transposed(this.solution, n), width);
    addProduct(toA, -1, adjoint, transposed(tangent, n), width);
  }

  /** An entry of B moves only its own column of X. */
  dependents(input: number): Int32Array {
    const { n, width } = this;
    if (input < n * n) return new Int32Array(n * width).map((_, k) => k);
    return new Int32Array(n).map((_, row) => row * width + ((input - n * n) % width));
  }

  /** X is linear in B. */
  couples(first: number): boolean {
    return first === 0;
  }

  private split(both: Float64Array): [a: Float64Array, b: Float64Array] {
    return [both.subarray(0, this.n ** 2), both.subarray(this.n ** 2)];
  }
}

export const LINEAR_SOLVE: TensorRule<{ kind: "linearSolve" }> = {
  kind: "linearSolve",
  domain: "a matrix that is not singular",
  open: ({ shape: [n, width = 1] }) => new LinearSolve(n, width),
  adjoint(result, adjoint, operand) {
    const toB = linearSolve(transpose(result.operands[0]), adjoint);
    if (operand === 1) return toB;
    const [left, right] = [toB, result].map((term) => reshaped(term, [term.shape[0], term.shape[1] ?? 1]));
    return elementwise("neg", productOf("matMul", left, transpose(right)));
  },
};

/** The order of a matrix that is to be factored. */
export function orderOf(matrix: Term, operation: string): number {
  const [rows, columns] = matrix.shape;
  if (matrix.shape.length !== 2 || rows !== columns) {
    throw new RangeError(`${operation} needs a square matrix, but got ${withShape(matrix)}. Reshape or slice it.`);
  }
  if (rows <= LARGEST_ORDER) return rows;
  throw new RangeError(
    `${operation} factors a dense matrix of at most ${LARGEST_ORDER} rows, but got ${withShape(matrix)}. ` +
      "For a large system, declare its solution as a variable and its equations as constraints.",
  );
}

export function linearSolve(a: Term, b: Term): Term {
  const n = orderOf(a, "linearSolve");
  if (b.shape.length > 2 || b.shape[0] !== n) {
    throw new RangeError(
      `Cannot solve ${withShape(a)} for ${withShape(b)} in linearSolve. Give a vector of length ${n}, or a matrix of ${n} rows.`,
    );
  }
  return deriveCall(LINEAR_SOLVE, { kind: "linearSolve" }, [a, b], b.shape);
}
