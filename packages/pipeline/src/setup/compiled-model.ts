// What is kept between solves of one model: its kernels, its workspace, and the same for its smooth form.
import { createEvaluator } from "@softwall/autodiff";
import { type ModelData, once, structureOf } from "@softwall/model";
import { affineRows, type EpigraphForm, epigraphForm, residualForm } from "@softwall/reformulate";
import { type Residuals, Workspace } from "@softwall/solver";

/** Only a sum of more squares than there are variables is a fit. With fewer, Newton's method does as well. */
function residualsOf(data: ModelData): Residuals | undefined {
  const form = residualForm(data);
  const count = form ? form.rowLower.length - data.rowLower.length : 0;
  return form && count > data.lower.length ? { count, evaluator: createEvaluator(form) } : undefined;
}

function workspaceFor(data: ModelData): Workspace {
  const { sense, lower, upper, rowLower, rowUpper, scale, rowScale } = data;
  return new Workspace({
    sense,
    lower,
    upper,
    rowLower,
    rowUpper,
    scale,
    rowScale,
    evaluator: createEvaluator(data),
    affineRows: once(() => affineRows(data)),
    residuals: once(() => residualsOf(data)),
  });
}

/** The model with each kink replaced by variables and rows. */
export interface SmoothForm {
  readonly epigraph: EpigraphForm;
  readonly workspace: Workspace;
}

const LIMITS = ["lower", "upper", "rowLower", "rowUpper"] as const;

/** Which kinks can be removed depends on the signs of the bounds, and on which limits are finite. */
function haveSameKinks(a: ModelData, b: ModelData): boolean {
  const sameSigns = (key: "lower" | "upper"): boolean =>
    a[key].every((bound, i) => Math.sign(bound) === Math.sign(b[key][i]));
  const sameSides = (key: "rowLower" | "rowUpper"): boolean =>
    a[key].every((limit, j) => Number.isFinite(limit) === Number.isFinite(b[key][j]));
  return sameSigns("lower") && sameSigns("upper") && sameSides("rowLower") && sameSides("rowUpper");
}

/** Compiled models that no solve is using. One that is in use is absent, so a nested or concurrent solve gets its own. */
const idle = new WeakMap<ModelData, CompiledModel>();

export class CompiledModel {
  /** The model with parameters and limits of its own, which each `acquire` overwrites and nothing else can change. */
  readonly data: ModelData;
  private plain: Workspace | undefined;
  private smooth: SmoothForm | undefined;
  private examined = false;

  /** `source` is the data whose limits it has. */
  private constructor(private source: ModelData) {
    const limits = Object.fromEntries(LIMITS.map((key) => [key, source[key].slice()]));
    this.data = { ...source, ...limits, parameterValues: source.parameterValues.slice() };
  }

  /** Takes the compiled form of `data` for sole use, with these parameters, until `release`. */
  static acquire(data: ModelData, parameterValues: Float64Array): CompiledModel {
    const compiled = idle.get(structureOf(data)) ?? new CompiledModel(data);
    idle.delete(structureOf(data));
    compiled.data.parameterValues.set(parameterValues);
    if (compiled.source !== data) compiled.takeLimits(data);
    return compiled;
  }

  release(): void {
    idle.set(structureOf(this.source), this);
  }

  private takeLimits(source: ModelData): void {
    if (!haveSameKinks(this.data, source)) {
      this.smooth = undefined;
      this.examined = false;
    }
    for (const key of LIMITS) {
      this.data[key].set(source[key]);
      this.smooth?.epigraph.data[key].set(source[key]);
    }
    this.source = source;
  }

  get workspace(): Workspace {
    this.plain ??= workspaceFor(this.data);
    return this.plain;
  }

  /** The smooth form for the present parameters, if the model has kinks that can be removed. */
  smoothForm(): SmoothForm | undefined {
    if (this.smooth && !this.smooth.epigraph.isStale()) return this.smooth;
    // Only a parameter's sign can give a model a removable kink that it lacked before.
    if (this.examined && !this.smooth && this.data.parameterValues.length === 0) return undefined;
    this.examined = true;
    const epigraph = epigraphForm(this.data);
    this.smooth = epigraph && { epigraph, workspace: workspaceFor(epigraph.data) };
    return this.smooth;
  }
}
