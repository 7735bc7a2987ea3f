// The activations of the layers API as expressions, under the names in a layer's configuration.
import type { Expression } from "@softwall/model";

/** The constants of Klambauer et al. (2017), with which activations keep zero mean and unit variance. */
const SELU_ALPHA = 1.6732632423543772;
const SELU_SCALE = 1.0507009873554805;

/** The cubic's coefficient in Hendrycks and Gimpel's approximation of GELU by tanh. */
const GELU_CUBIC = 0.044715;

export function elu(x: Expression, alpha: number): Expression {
  return x.where(x.greater(0), x.expm1().mul(alpha));
}

/** Written as a maximum where it is convex, so that the solver can see its kink. */
export function leaky(x: Expression, alpha: number): Expression {
  return alpha <= 1 ? x.maximum(x.mul(alpha)) : x.minimum(x.mul(alpha));
}

function geluByTanh(x: Expression): Expression {
  const cubic = x.add(x.pow(3).mul(GELU_CUBIC));
  const step = cubic.mul(Math.sqrt(2 / Math.PI)).tanh();
  return x.mul(step.add(1)).div(2);
}

export const ACTIVATIONS: Readonly<Record<string, (x: Expression) => Expression>> = {
  linear: (x) => x,
  relu: (x) => x.relu(),
  relu6: (x) => x.relu().minimum(6),
  elu: (x) => elu(x, 1),
  selu: (x) => elu(x, SELU_ALPHA).mul(SELU_SCALE),
  sigmoid: (x) => x.sigmoid(),
  hardSigmoid: (x) => x.mul(0.2).add(0.5).relu().minimum(1),
  tanh: (x) => x.tanh(),
  softplus: (x) => x.softplus(),
  softsign: (x) => x.div(x.abs().add(1)),
  softmax: (x) => x.softmax(),
  logSoftmax: (x) => x.sub(x.logSumExp(-1, true)),
  swish: (x) => x.mul(x.sigmoid()),
  mish: (x) => x.mul(x.softplus().tanh()),
  gelu: (x) => x.mul(x.div(Math.SQRT2).erf().add(1)).div(2),
  gelu_new: geluByTanh,
};
