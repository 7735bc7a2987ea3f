// Newton directions for the projected method from the factor of the augmented matrix.
import type { Walls } from "@softwall/penalty";
import type { Descent, Request } from "./descent";
import type { NewtonSystem } from "./newton-system";
import { DECOUPLED } from "./portable/augmented-entries";

export class FactoredDescent implements Descent {
  private readonly right: Float64Array;
  private readonly solution: Float64Array;

  constructor(
    private readonly system: NewtonSystem,
    private readonly walls: Walls,
    private readonly secantStiffness: (row: number) => number,
  ) {
    this.right = new Float64Array(system.diagonal.length);
    this.solution = new Float64Array(system.diagonal.length);
  }

  find(request: Request, out: Float64Array): boolean {
    if (!this.factor(request.held)) return false;
    this.right.fill(0);
    for (let i = 0; i < out.length; i++) this.right[i] = -request.gradient[i];
    return this.system.solve(this.right, this.solution) && this.copySolution(request.held, out);
  }

  findNegativeCurvature(request: Request, out: Float64Array): boolean {
    const { system } = this;
    if (!this.factor(request.held) || system.delta === 0) return false;
    return system.findFlatDirection(this.solution, this.right) && this.copySolution(request.held, out);
  }

  private factor(held: Uint8Array): boolean {
    const { diagonal, matrix } = this.system;
    const { multipliers, stiffness } = this.walls;
    matrix.loadJacobian();
    matrix.loadHessian(multipliers);
    for (let i = 0; i < held.length; i++) diagonal[i] = held[i] ? DECOUPLED : 0;
    // Where the wall is not convex, its secant stands in, which keeps E positive and still aims at the wall's foot.
    for (let j = 0; j < multipliers.length; j++) {
      const secant = this.secantStiffness(j);
      diagonal[held.length + j] = Math.min(1 / (stiffness[j] > secant / 2 ? stiffness[j] : secant), DECOUPLED);
    }
    return this.system.convexify(0);
  }

  private copySolution(held: Uint8Array, out: Float64Array): boolean {
    for (let i = 0; i < out.length; i++) out[i] = held[i] ? 0 : this.solution[i];
    return true;
  }
}
