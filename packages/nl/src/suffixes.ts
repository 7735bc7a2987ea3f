// Reads the suffixes that bear on a solve, which are scales and special ordered sets, and skips the others.
import type { ModelData, SpecialOrderedSet } from "@softwall/model";
import type { Header } from "./header";
import { NO_ROW, NO_VARIABLE } from "./portable/faults";
import type { Source } from "./source";

/** A suffix's kind: what its values belong to, plus `real` unless they are whole numbers. */
export const SUFFIX_KIND = { variables: 0, rows: 1, real: 4 } as const;
/** The bits of a kind that say what the values belong to. */
const OWNER_BITS = 3;

const VARIABLE_SUFFIXES = ["scaling_factor", "sosno", "ref"];
const ROW_SUFFIXES = ["scaling_factor"];

/** A factor brings a quantity to about 1, so its reciprocal is the quantity's size. As in Ipopt, it must be positive. */
function scalesOf(factors: Float64Array | undefined): Float64Array | undefined {
  return factors?.map((factor) => (factor > 0 && Number.isFinite(1 / factor) ? 1 / factor : 0));
}

/** Variables with the same `sosno` form a set, of type 1 if that is positive and 2 if negative, ordered by `ref`. */
function orderedSetsOf(numbers: Float64Array, weights: Float64Array): SpecialOrderedSet[] {
  const sets = new Map<number, number[]>();
  numbers.forEach((number, variable) => {
    if (number === 0) return;
    if (!sets.has(number)) sets.set(number, []);
    sets.get(number)?.push(variable);
  });
  return Array.from(sets, ([number, variables]) => {
    const members = Int32Array.from(variables.sort((a, b) => weights[a] - weights[b] || a - b));
    return { type: number > 0 ? 1 : 2, members, weights: Float64Array.from(members, (member) => weights[member]) };
  });
}

export class Suffixes {
  private readonly ofVariables = new Map<string, Float64Array>();
  private readonly ofRows = new Map<string, Float64Array>();

  constructor(
    private readonly source: Source,
    private readonly header: Header,
  ) {}

  /** Reads an S segment. */
  readSegment(): void {
    const { scanner } = this.source;
    const kind = scanner.integer();
    const count = scanner.count();
    const owner = kind & OWNER_BITS;
    const values = this.valuesOf(owner, this.source.name());
    const fault = owner === SUFFIX_KIND.rows ? NO_ROW : NO_VARIABLE;
    scanner.endRecord();
    for (let k = 0; k < count; k++) {
      const index = values ? scanner.index(values.length, fault) : scanner.integer();
      const value = kind & SUFFIX_KIND.real ? scanner.real() : scanner.integer();
      if (values) values[index] = value;
      scanner.endRecord();
    }
  }

  /** What the suffixes read so far say of the model. */
  data(): Pick<ModelData, "scale" | "rowScale" | "orderedSets"> {
    const { ofVariables, ofRows } = this;
    const numbers = ofVariables.get("sosno");
    const sets = numbers ? orderedSetsOf(numbers, ofVariables.get("ref") ?? new Float64Array(numbers.length)) : [];
    return {
      scale: scalesOf(ofVariables.get("scaling_factor")),
      rowScale: scalesOf(ofRows.get("scaling_factor")),
      orderedSets: sets.length > 0 ? sets : undefined,
    };
  }

  /** Where a suffix's values go, unless it is one to skip. */
  private valuesOf(owner: number, name: string): Float64Array | undefined {
    const isOfRows = owner === SUFFIX_KIND.rows && ROW_SUFFIXES.includes(name);
    if (!isOfRows && !(owner === SUFFIX_KIND.variables && VARIABLE_SUFFIXES.includes(name))) return undefined;
    const suffixes = isOfRows ? this.ofRows : this.ofVariables;
    if (!suffixes.has(name)) suffixes.set(name, new Float64Array(isOfRows ? this.header.rows : this.header.variables));
    return suffixes.get(name);
  }
}
