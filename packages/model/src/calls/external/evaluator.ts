// One node of a user's function: its derivatives as they were given, or estimated for as few calls as will do.

import type { CallDerivatives, CallEvaluator, CallSite, Estimator, Scheme, TensorRule } from "../../base/calls";
import { sizeOf } from "../../base/shape";
import { checkDerivatives, hessianColumn, smoothJacobian } from "./check";
import { type CentralJacobian, centralJacobian, FORWARD_STEP, forwardJacobian, fromColumns } from "./differences";
import { addTransposeProduct, QuadraticModel, type Tangent } from "./quadratic-model";
import { directionalSlope, type Neighbourhood } from "./stencil";
import { type ExternalCall, UserFunction } from "./user-function";

/** Outside a solve, derivatives are as accurate as differences can make them. */
const CAREFUL: Scheme = { slopes: "central", curvatures: "differences", accuracy: 1e-7 };
/** After a step this short, beside the scale, the error of a forward difference would steer the next one. */
const SHORT_STEP = 1e-6;
/** Between two accurate Jacobians, a step this short still tells of the curvature. */
const SHORTEST_SECANT = 1e-8;
/** An estimate of a curvature is left alone up to this multiple of the measured one, since it agrees with the secants. */
const OVERESTIMATE = 4;
/** Secants need about a step for each input. With more inputs than this, conjugate gradients on true products do better. */
const MANY_INPUTS = 200;
/** Forward differences with this relative error are given up, with the curvature that was learnt from them. */
const NOISY = 1e-4;
/** A first value below this is taken as a sign of small units, and as a tenth of its input's size. */
const SMALL = 0.01;

/** What is known at the current point. */
interface Known {
  around?: Neighbourhood;
  jacobian?: Float64Array;
  /** Where the Jacobian came from central differences. */
  columns?: CentralJacobian["columns"];
  hessian?: { weights: Float64Array; columns: Float64Array[] };
}

class ExternalEvaluator implements CallEvaluator, CallDerivatives, Estimator {
  readonly derivatives = this;
  readonly estimator = this;
  readonly name: string;
  readonly isDifferenced: boolean;
  readonly lacksHessian: boolean;
  readonly prefersProducts: boolean;
  error = 0;
  private isNoisy = false;
  /** Whether the model's tangent has slopes that were given, or central differences. */
  private isTangentAccurate = false;
  private readonly user: UserFunction;
  private readonly wanted: boolean[];
  private scheme = CAREFUL;
  private model: QuadraticModel | undefined;
  /** The model, while it stands in for the function. */
  private standIn: QuadraticModel | undefined;
  private point: Float64Array = new Float64Array(0);
  private known: Known = {};
  /** Each input's typical size, from where it was first differenced. */
  private typical: Float64Array | undefined;
  /** The most that each output has changed over a scale, up to 1. */
  private readonly sizes: Float64Array;

  constructor(private readonly site: CallSite<ExternalCall>) {
    this.user = UserFunction.of(site.call);
    this.name = site.call.name;
    this.wanted = site.operands.flatMap((shape, k) => new Array<boolean>(sizeOf(shape)).fill(site.active[k]));
    this.isDifferenced = !site.call.jacobian && this.wanted.includes(true);
    this.lacksHessian = !site.call.hessianProduct && this.wanted.includes(true);
    this.prefersProducts = !this.isDifferenced && this.wanted.filter(Boolean).length > MANY_INPUTS;
    this.sizes = new Float64Array(this.user.outputs);
  }

  restart(): void {
    this.model = undefined;
    this.typical = undefined;
    this.isNoisy = false;
    this.error = 0;
    this.sizes.fill(0);
  }

  use(scheme = CAREFUL): void {
    this.scheme = scheme;
    this.standIn = undefined;
    this.known = {};
  }

  approximate(moves: boolean): void {
    if (!this.wanted.includes(true)) return;
    if (moves) this.jacobian();
    else this.model?.interpolate(this.point, this.user.value(this.point), this.around().scale);
    this.standIn = this.model;
    this.known = {};
  }

  evaluate(input: Float64Array, out: Float64Array): void {
    if (this.point.length === 0 || input.some((value, k) => value !== this.point[k])) this.known = {};
    this.point = input.slice();
    out.set(this.standIn?.valueAt(input) ?? this.user.value(input));
  }

  jacobianProduct(direction: Float64Array, out: Float64Array): void {
    const jacobian = this.jacobian();
    for (let k = 0; k < direction.length; k++) {
      if (direction[k] !== 0)
        for (let row = 0; row < out.length; row++) out[row] += jacobian[row * direction.length + k] * direction[k];
    }
  }

  jacobianTransposeProduct(weights: Float64Array, out: Float64Array): void {
    addTransposeProduct(this.jacobian(), weights, out);
  }

  hessianProduct(weights: Float64Array, direction: Float64Array, out: Float64Array): void {
    // The check of what was given comes with the Jacobian, and so does the newest secant.
    this.jacobian();
    if (this.site.call.hessianProduct && !this.standIn)
      out.set(this.user.hessianProduct(this.point, weights, direction));
    else if (this.prefersProducts && !this.standIn) {
      addTransposeProduct(directionalSlope(this.user.jacobian, this.around(), direction, FORWARD_STEP), weights, out);
    } else if (this.scheme.curvatures === "secants") this.model?.addHessianProduct(weights, direction, out);
    else this.addDifferencedProduct(weights, direction, out);
  }

  private addDifferencedProduct(weights: Float64Array, direction: Float64Array, out: Float64Array): void {
    const { known } = this;
    if (!known.hessian?.weights.every((weight, k) => weight === weights[k]))
      known.hessian = { weights: weights.slice(), columns: [] };
    const { columns } = known.hessian;
    const jacobian = smoothJacobian(this.user, this.around(), this.wanted);
    for (let input = 0; input < direction.length; input++) {
      if (direction[input] === 0) continue;
      columns[input] ??= hessianColumn(jacobian, this.around(), weights, input);
      for (let k = 0; k < out.length; k++) out[k] += columns[input][k] * direction[input];
    }
  }

  private around(): Neighbourhood {
    if (this.known.around) return this.known.around;
    const { point } = this;
    const { lower, upper } = this.site.bounds?.() ?? {
      lower: point.map(() => -Infinity),
      upper: point.map(() => Infinity),
    };
    this.typical ??= point.map((value, k) => {
      const [size, width] = [Math.abs(value), upper[k] - lower[k]];
      return width > 0 && width < SMALL ? width : size > 0 && size < SMALL ? 10 * size : 1;
    });
    this.known.around = {
      point,
      lower,
      upper,
      scale: this.typical.map((size, k) => Math.max(size, Math.abs(point[k]))),
    };
    return this.known.around;
  }

  private jacobian(): Float64Array {
    this.known.jacobian ??= this.standIn?.jacobianAt(this.point) ?? this.ownJacobian();
    return this.known.jacobian;
  }

  private ownJacobian(): Float64Array {
    const { user, point } = this;
    const value = user.value(point);
    if (value.every(Number.isNaN)) return new Float64Array(user.outputs * point.length).fill(Number.NaN);
    const jacobian = user.call.jacobian ? user.jacobian(point) : this.differenced();
    if (!user.checked.has(point.length) && value.every(Number.isFinite)) {
      checkDerivatives(user, this.around(), this.wanted);
      user.checked.add(point.length);
    }
    if (this.scheme.curvatures === "secants") this.learn({ point, value, jacobian });
    return jacobian;
  }

  /** The check sizes its errors by the curvature, so what central differences have measured replaces a guess that is too large. */
  private learn(tangent: Tangent): void {
    const { columns } = this.known;
    const isAccurate = !this.isNoisy && (!this.isDifferenced || columns !== undefined);
    const isFarEnough = !this.isWithin(isAccurate && this.isTangentAccurate ? SHORTEST_SECANT : SHORT_STEP);
    this.isTangentAccurate = isAccurate;
    this.model?.moveTo(tangent, this.around().scale, isFarEnough);
    this.model ??= new QuadraticModel(tangent);
    for (const [input, column] of columns?.entries() ?? []) {
      if (!column) continue;
      const limits = column.rounding.map(
        (rounding, k) => (8 * rounding) / column.step + OVERESTIMATE * Math.abs(column.curvature[k]),
      );
      this.model.measure(input, column.curvature, limits);
    }
  }

  /** Whether the point is within this share of the scale of the last one at which a Jacobian was taken. */
  private isWithin(share: number): boolean {
    const { point, scale } = this.around();
    return this.model?.tangent.point.every((value, k) => Math.abs(value - point[k]) < share * scale[k]) ?? false;
  }

  private differenced(): Float64Array {
    const { user, wanted, sizes } = this;
    const around = this.around();
    if (this.scheme.slopes === "forward" && !this.isNoisy && !this.isWithin(SHORT_STEP)) {
      const jacobian = forwardJacobian(user.value, around, wanted, (input) => this.model?.curvaturesAlong(input));
      for (const [k, slope] of jacobian.entries()) {
        const row = Math.floor(k / wanted.length);
        sizes[row] = Math.min(1, Math.max(sizes[row], Math.abs(slope) * around.scale[k % wanted.length] || 0));
      }
      return jacobian;
    }
    const { columns, error, forwardError } = centralJacobian(user.value, around, wanted, sizes, this.scheme.accuracy);
    this.error = error;
    this.known.columns = columns;
    if (forwardError > NOISY && !this.isNoisy) [this.isNoisy, this.model] = [true, undefined];
    return fromColumns(
      columns.map((column) => column?.slope),
      user.outputs,
    );
  }
}

export const EXTERNAL: TensorRule<ExternalCall> = {
  kind: "external",
  needsBounds: true,
  forget: (call) => UserFunction.of(call).forget(),
  open: (site) => new ExternalEvaluator(site),
};
