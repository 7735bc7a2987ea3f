// What is kept between solves of one model: its kernels, its workspace, and the same for its smooth form.
import { createEvaluator, type Lifting, liftKinks } from "@softwall/autodiff";
import type { ModelData } from "@softwall/model";
import { Workspace } from "@softwall/solver";

function workspaceFor(data: ModelData): Workspace {
  const { sense, lower, upper, rowLower, rowUpper } = data;
  const evaluator = createEvaluator(data);
  return new Workspace({ sense, lower, upper, rowLower, rowUpper, evaluator });
}

/** The model with each kink replaced by variables and rows. */
export interface SmoothForm {
  readonly lifting: Lifting;
  readonly workspace: Workspace;
}

/** Compiled models that no solve is using. One that is in use is absent, so a nested or concurrent solve gets its own. */
const idle = new WeakMap<ModelData, CompiledModel>();

export class CompiledModel {
  /** The model with parameters of its own, which `Parameter.set` cannot change in the middle of a solve. */
  readonly data: ModelData;
  private plain: Workspace | undefined;
  private smooth: SmoothForm | undefined;
  private examined = false;

  private constructor(private readonly source: ModelData) {
    this.data = { ...source, parameterValues: source.parameterValues.slice() };
  }

  /** Takes the compiled form of `data` for sole use, with these parameters, until `release`. */
  static acquire(data: ModelData, parameterValues: Float64Array): CompiledModel {
    const compiled = idle.get(data) ?? new CompiledModel(data);
    idle.delete(data);
    compiled.data.parameterValues.set(parameterValues);
    return compiled;
  }

  release(): void {
    idle.set(this.source, this);
  }

  get workspace(): Workspace {
    this.plain ??= workspaceFor(this.data);
    return this.plain;
  }

  /** The smooth form for the present parameters, if the model has kinks that can be removed. */
  smoothForm(): SmoothForm | undefined {
    if (this.smooth && !this.smooth.lifting.isStale()) return this.smooth;
    // Only a parameter's sign can give a model something to lift that it lacked before.
    if (this.examined && !this.smooth && this.data.parameterValues.length === 0) return undefined;
    this.examined = true;
    const lifting = liftKinks(this.data);
    this.smooth = lifting && { lifting, workspace: workspaceFor(lifting.data) };
    return this.smooth;
  }
}
