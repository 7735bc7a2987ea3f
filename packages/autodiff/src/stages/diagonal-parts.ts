// The local matrices of an elementwise call. Each block is diagonal, so one product gives a whole block.
import { type CallDerivatives, sizeOf } from "@softwall/model";
import type { CallPlan } from "../program";
import type { LocalPart, Workspace } from "./stage";

export class DiagonalParts {
  private readonly size: number;
  /** The operands whose derivatives are wanted. */
  private readonly active: number[];

  /** `slots` has the slot of each element of the input. */
  constructor(
    private readonly plan: CallPlan,
    private readonly derivatives: CallDerivatives,
    private readonly slots: Int32Array,
  ) {
    this.size = sizeOf(plan.site.shape);
    this.active = [...plan.site.active.keys()].filter((operand) => plan.site.active[operand]);
  }

  slopes(): LocalPart {
    const { size, active } = this;
    return {
      count: active.length * size,
      steady: false,
      list: (lines, indices) => {
        for (let entry = 0; entry < active.length * size; entry++) lines[entry] = this.plan.first + (entry % size);
        for (const [block, operand] of active.entries()) indices.set(this.slotsOf(operand), block * size);
      },
      bind: (positions, values) => {
        const [direction, product] = [new Float64Array(this.slots.length), new Float64Array(size)];
        return () => {
          for (const [block, operand] of active.entries()) {
            this.derivatives.jacobianProduct(this.onesIn(operand, direction), product.fill(0));
            for (let k = 0; k < size; k++) values[positions[block * size + k]] += product[k];
          }
        };
      },
    };
  }

  curvatures({ weight }: Workspace): LocalPart | null {
    const { size, active, plan } = this;
    const pairs = active.flatMap((column) => active.filter((row) => row >= column).map((row) => ({ row, column })));
    if (pairs.length === 0) return null;
    return {
      count: pairs.length * size,
      steady: false,
      list: (lines, indices) => {
        for (const [block, { row, column }] of pairs.entries()) {
          lines.set(this.slotsOf(row), block * size);
          indices.set(this.slotsOf(column), block * size);
        }
      },
      bind: (positions, values) => {
        const [direction, product] = [new Float64Array(this.slots.length), new Float64Array(this.slots.length)];
        const weights = weight.subarray(plan.first, plan.first + size);
        return () => {
          for (const [block, { row, column }] of pairs.entries()) {
            if (row === column)
              this.derivatives.hessianProduct(weights, this.onesIn(column, direction), product.fill(0));
            const [rows, columns] = [this.slotsOf(row), this.slotsOf(column)];
            for (let k = 0; k < size; k++) {
              // Where two operands share a slot, their second derivative counts twice on the diagonal.
              const times = row !== column && rows[k] === columns[k] ? 2 : 1;
              values[positions[block * size + k]] += times * product[row * size + k];
            }
          }
        };
      },
    };
  }

  private slotsOf(operand: number): Int32Array {
    return this.slots.subarray(operand * this.size, (operand + 1) * this.size);
  }

  private onesIn(operand: number, direction: Float64Array): Float64Array {
    return direction.fill(0).fill(1, operand * this.size, (operand + 1) * this.size);
  }
}
