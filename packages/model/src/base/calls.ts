// Operations on whole tensors that bring their own rules, such as a factorisation or a user's function.
//
// A graph holds only a plain `Call`. The rule for its kind is registered when the first such node is made, so a program
// that makes none does not bundle it.

import type { Call, Graph, Recurrence, Shape } from "./graph";
import type { Term } from "./term";

/** One node. Its input is the elements of its operands, laid end to end. */
export interface CallSite<C extends Call = Call> {
  readonly call: C;
  readonly operands: readonly Shape[];
  readonly shape: Shape;
  /** Whether derivatives with respect to each operand are wanted. */
  readonly active: readonly boolean[];
  /** For a rule that `needsBounds`, where the input stays while the variables are within their bounds. */
  readonly bounds?: () => { readonly lower: Float64Array; readonly upper: Float64Array };
}

/**
 * Derivatives at the input last given to `evaluate`. Each adds to an `out` that holds zeros. Directions are 0 in the
 * operands that are not active, and what is written for those is ignored.
 */
export interface CallDerivatives {
  jacobianProduct(direction: Float64Array, out: Float64Array): void;
  jacobianTransposeProduct(weights: Float64Array, out: Float64Array): void;
  /** Σ weightsᵢ∇²fᵢ·direction. */
  hessianProduct(weights: Float64Array, direction: Float64Array, out: Float64Array): void;
  /** The outputs that depend on one input. Without it, all do. */
  dependents?(input: number): ArrayLike<number>;
  /** Whether there are second derivatives across two operands, of which `first` is not the later. Without it, there are. */
  couples?(first: number, second: number): boolean;
}

/** How a function estimates the derivatives that it was not given. */
export interface Scheme {
  /** Forward differences give way to central ones after a very short step. */
  readonly slopes: "forward" | "central";
  readonly curvatures: "secants" | "differences";
  /** The relative error that central differences aim for. */
  readonly accuracy: number;
}

/** What a solve may ask of a call whose cost is that of a user's function. */
export interface Estimator {
  readonly name: string;
  /** Whether its first derivatives come from differences. */
  readonly isDifferenced: boolean;
  /** Whether its second derivatives must be estimated. */
  readonly lacksHessian: boolean;
  /** Whether it has so many inputs that its Hessian should be multiplied by, and not written out. */
  readonly prefersProducts?: boolean;
  /** The estimated relative error of its last central differences. */
  readonly error: number;
  /** Forgets the scales and the curvatures of earlier runs. */
  restart(): void;
  /** Holds from the next `evaluate`. Without a scheme, derivatives are as accurate as they can be made. */
  use(scheme?: Scheme): void;
  /**
   * Until the next `use`, a quadratic model stands in for the function, at no cost in calls. If it `moves`, it is tangent
   * at the last input. Otherwise it stays tangent where it was, and bends to take the function's value at that input.
   * A function that is called at many inputs for one point of the model has no such model.
   */
  approximate?(moves: boolean): void;
}

/** The working state of one node in one evaluator. */
export interface CallEvaluator {
  /** Overwrites `out`, with NaN outside the domain. `input` does not change until the next call. */
  evaluate(input: Float64Array, out: Float64Array): void;
  /** Absent where the compiler has a stage for the kind. */
  readonly derivatives?: CallDerivatives;
  readonly estimator?: Estimator;
}

export interface TensorRule<C extends Call = Call> {
  readonly kind: C["kind"];
  /** What the operands must satisfy, as words that follow "needs". */
  readonly domain?: string;
  /** Whether the operands have the result's shape, and each element of it depends only on theirs in its place. */
  readonly elementwise?: true;
  /** Whether it evaluates around the input, and so wants the site's `bounds`. */
  readonly needsBounds?: true;
  /** Drops what it remembers of earlier points, as a solve begins. */
  forget?(call: C): void;
  open(site: CallSite<C>): CallEvaluator;
  /** For `gradient`: the derivative of Σ adjoint·result with respect to one operand. Without it, that is refused. */
  adjoint?(result: Term, adjoint: Term, operand: number): Term;
}

const registered = new Map<string, TensorRule>();

export function registerRule<C extends Call>(rule: TensorRule<C>): void {
  registered.set(rule.kind, rule);
}

export function ruleOf({ kind }: Call): TensorRule {
  const rule = registered.get(kind);
  if (rule) return rule;
  throw new Error(`The model uses ${kind}, which this program has not loaded. Build or load the model here.`);
}

export function nameOfCall({ name, kind }: Call): string {
  return name ?? kind;
}

export function isRecurrence(call: Call): call is Recurrence {
  return call.kind === "scan";
}

/** Whether a call is a user's function, or runs a body that has one. */
export function runsExternal(call: Call): boolean {
  return call.kind === "external" || (isRecurrence(call) && call.body.graph.calls.some(runsExternal));
}

/** Every call of a graph, and of the bodies that its calls run. */
export function callsIn({ calls }: Graph): Call[] {
  return calls.flatMap((call: Call & { body?: { graph: Graph } }) => [
    call,
    ...(call.body ? callsIn(call.body.graph) : []),
  ]);
}
