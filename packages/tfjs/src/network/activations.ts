// The activations of the layers API as expressions, under the names in a layer's configuration.
import { type Expression, type Operand, sub } from "@softwall/model";
import type { Maxima } from "./maxima";

/** The constants of Klambauer et al. (2017), with which activations keep zero mean and unit variance. */
const SELU_ALPHA = 1.6732632423543772;
const SELU_SCALE = 1.0507009873554805;

/** The cubic's coefficient in Hendrycks and Gimpel's approximation of GELU by tanh. */
const GELU_CUBIC = 0.044715;

export function elu(x: Expression, alpha: number): Expression {
  return x.where(x.greater(0), x.expm1().mul(alpha));
}

/** x, kept between 0 and `most`. */
export function clipped(x: Expression, most: number, { relu }: Maxima): Expression {
  return relu(x).sub(relu(x.sub(most)));
}

export function leaky(x: Expression, alpha: Operand, { relu }: Maxima): Expression {
  return x.mul(alpha).add(relu(x).mul(sub(1, alpha)));
}

function geluByTanh(x: Expression): Expression {
  const cubic = x.add(x.pow(3).mul(GELU_CUBIC));
  const step = cubic.mul(Math.sqrt(2 / Math.PI)).tanh();
  return x.mul(step.add(1)).div(2);
}

export const ACTIVATIONS: Readonly<Record<string, (x: Expression, maxima: Maxima) => Expression>> = {
  linear: (x) => x,
  relu: (x, { relu }) => relu(x),
  relu6: (x, maxima) => clipped(x, 6, maxima),
  elu: (x) => elu(x, 1),
  selu: (x) => elu(x, SELU_ALPHA).mul(SELU_SCALE),
  sigmoid: (x) => x.sigmoid(),
  hardSigmoid: (x, maxima) => clipped(x.mul(0.2).add(0.5), 1, maxima),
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
