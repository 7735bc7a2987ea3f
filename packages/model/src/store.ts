// A model's contents in growing flat arrays. It trusts its caller to have checked the values.
import type { Block, ModelData, Shape, TrajectoryData } from "./base/graph";
import { GraphBuilder, withRoom } from "./base/graph-builder";
import { Recorder } from "./base/record";
import { MAX_ELEMENTS, sizeOf } from "./base/shape";
import { type Scope, type Term, viewNode } from "./base/term";

/** A list of numbers that grows at its end. Views of it that were given out stay valid. */
class Column<T extends Float64Array | Int32Array | Uint8Array> {
  length: number;

  constructor(public array: T) {
    this.length = array.length;
  }

  /** Appends `count` numbers: those of `values`, or one number repeated. */
  append(values: Float64Array | number, count: number): void {
    const { length } = this;
    this.array = withRoom(this.array, length + count);
    if (typeof values !== "number") this.array.set(values, length);
    else if (count === 1) this.array[length] = values;
    else this.array.fill(values, length, length + count);
    this.length += count;
  }

  view(): T {
    return this.array.subarray(0, this.length) as T;
  }
}

/** A column that most models leave empty, and whose numbers are 0 where none was written. */
class OptionalColumn<T extends Float64Array | Uint8Array> extends Column<T> {
  /** Writes `count` numbers from `offset` on, which lies at or past the end. */
  write(offset: number, values: Fill, count: number): void {
    if (values === 0) return;
    this.append(0, offset - this.length);
    this.append(values, count);
  }

  /** All `length` numbers, or nothing if none was written. */
  viewIfUsed(length: number): T | undefined {
    if (this.length === 0) return undefined;
    this.append(0, length - this.length);
    return this.view();
  }
}

/** A number for each element of a block, or one for them all. */
export type Fill = Float64Array | number;

/** The elements of a term, as rows between limits. */
export interface Rows {
  readonly term: Term;
  readonly lower: Fill;
  readonly upper: Fill;
}

/** What a variable is declared with. A scale of 0 stands for none. */
export interface Declaration {
  readonly lower: Fill;
  readonly upper: Fill;
  readonly start: Fill;
  readonly scale: Fill;
  readonly integer: boolean;
}

const NONE = new Float64Array(0);

export class ModelStore implements Scope {
  readonly variables: Block[];
  readonly parameters: Block[];
  readonly constraints: Block[];
  private readonly lower: Column<Float64Array>;
  private readonly upper: Column<Float64Array>;
  private readonly start: Column<Float64Array>;
  private readonly integer: OptionalColumn<Uint8Array>;
  private readonly scale: OptionalColumn<Float64Array>;
  private readonly parameterValues: Column<Float64Array>;
  /** Arrays that `parameterValues` has outgrown. A problem compiled earlier still reads one of them. */
  private readonly outgrown: Float64Array[] = [];
  private readonly rowNodes: Column<Int32Array>;
  private readonly rowLower: Column<Float64Array>;
  private readonly rowUpper: Column<Float64Array>;
  private readonly rowScale: OptionalColumn<Float64Array>;
  private readonly startDuals: OptionalColumn<Float64Array>;
  private trajectories: readonly TrajectoryData[] | undefined;
  private objective: number;
  private sense: 1 | -1;
  private recorder: Recorder | undefined;
  private current: ModelData | undefined;

  /** A store that begins with the contents of `origin`. Nothing large is copied until it is extended. */
  constructor(private readonly origin?: ModelData) {
    this.variables = origin?.variables.slice() ?? [];
    this.parameters = origin?.parameters.slice() ?? [];
    this.constraints = origin?.constraints.slice() ?? [];
    this.lower = new Column(origin?.lower ?? NONE);
    this.upper = new Column(origin?.upper ?? NONE);
    this.start = new Column(origin?.start ?? NONE);
    this.integer = new OptionalColumn(origin?.integer ?? new Uint8Array(0));
    this.scale = new OptionalColumn(origin?.scale ?? NONE);
    this.parameterValues = new Column(origin?.parameterValues ?? NONE);
    this.rowNodes = new Column(origin?.rowNodes ?? new Int32Array(0));
    this.rowLower = new Column(origin?.rowLower ?? NONE);
    this.rowUpper = new Column(origin?.rowUpper ?? NONE);
    this.rowScale = new OptionalColumn(origin?.rowScale ?? NONE);
    this.startDuals = new OptionalColumn(origin?.startDuals ?? NONE);
    this.trajectories = origin?.trajectories;
    this.objective = origin?.objective ?? -1;
    this.sense = origin?.sense ?? 1;
    this.current = origin;
  }

  /** Refuses a block that would take the model past the limit. */
  checkRoom(kind: "variables" | "parameters" | "constraints", shape: Shape, what: string): void {
    const last = this[kind].at(-1);
    const total = (last ? last.offset + sizeOf(last.shape) : 0) + sizeOf(shape);
    if (total <= MAX_ELEMENTS) return;
    throw new RangeError(
      `${what} would bring the model to ${total.toLocaleString("en")} ${kind}, which is over the limit of ` +
        `${MAX_ELEMENTS.toLocaleString("en")}. Make the model smaller.`,
    );
  }

  addVariable(name: string, shape: Shape, { lower, upper, start, scale, integer }: Declaration): Block {
    const block = this.declare(this.variables, { name, offset: this.lower.length, shape });
    const size = sizeOf(shape);
    this.lower.append(lower, size);
    this.upper.append(upper, size);
    this.start.append(start, size);
    this.integer.write(block.offset, Number(integer), size);
    this.scale.write(block.offset, scale, size);
    return block;
  }

  addParameter(name: string, shape: Shape, values: Float64Array): Block {
    const { array, length } = this.parameterValues;
    this.parameterValues.append(values, values.length);
    if (this.parameterValues.array !== array) this.outgrown.push(array.subarray(0, length));
    return this.declare(this.parameters, { name, offset: length, shape });
  }

  readParameter({ offset, shape }: Block): Float64Array {
    return this.parameterValues.array.subarray(offset, offset + sizeOf(shape));
  }

  writeParameter({ offset }: Block, values: Float64Array): void {
    this.parameterValues.array.set(values, offset);
    for (const array of this.outgrown) if (offset < array.length) array.set(values, offset);
  }

  /** The number of nodes that the rows are the elements of. */
  get partCount(): number {
    return this.rowNodes.length;
  }

  /** What `addConstraint` was given for `block`, whose parts began at `firstPart`. */
  readRows(block: Block, firstPart: number, count: number): Rows[] {
    return Array.from({ length: count }, (_, k) => {
      const term = viewNode(this.openRecorder().builder.snapshot(), this.rowNodes.array[firstPart + k], this);
      const size = sizeOf(term.shape);
      const read = ({ array }: Column<Float64Array>): Fill => array.subarray(block.offset + k * size).subarray(0, size);
      return { term, lower: read(this.rowLower), upper: read(this.rowUpper) };
    });
  }

  addConstraint(name: string, shape: Shape, parts: readonly Rows[], scale: Fill): Block {
    const block = this.declare(this.constraints, { name, offset: this.rowLower.length, shape });
    for (const { term, lower, upper } of parts) {
      this.rowNodes.append(this.openRecorder().record(term), 1);
      this.rowScale.write(this.rowLower.length, scale, sizeOf(term.shape));
      this.rowLower.append(lower, sizeOf(term.shape));
      this.rowUpper.append(upper, sizeOf(term.shape));
    }
    return block;
  }

  addTrajectory(rest: Omit<TrajectoryData, "operands" | "initial">, operands: readonly Term[], initial?: Term): void {
    const record = (term: Term): number => this.openRecorder().record(term);
    const added = { ...rest, operands: operands.map(record), initial: initial ? record(initial) : -1 };
    this.trajectories = [...(this.trajectories ?? []), added];
    this.current = undefined;
  }

  setObjective(term: Term, sense: 1 | -1): void {
    this.objective = this.openRecorder().record(term);
    this.sense = sense;
    this.current = undefined;
  }

  /** The model as plain data: the same object until its structure changes. */
  data(): ModelData {
    this.current ??= {
      graph: this.openRecorder().builder.snapshot(),
      variables: this.variables.slice(),
      lower: this.lower.view(),
      upper: this.upper.view(),
      start: this.start.view(),
      integer: this.integer.viewIfUsed(this.lower.length),
      orderedSets: this.origin?.orderedSets,
      scale: this.scale.viewIfUsed(this.lower.length),
      parameters: this.parameters.slice(),
      parameterValues: this.parameterValues.view(),
      objective: this.objective,
      sense: this.sense,
      constraints: this.constraints.slice(),
      rowNodes: this.rowNodes.view(),
      rowLower: this.rowLower.view(),
      rowUpper: this.rowUpper.view(),
      rowScale: this.rowScale.viewIfUsed(this.rowLower.length),
      startDuals: this.startDuals.viewIfUsed(this.rowLower.length),
      trajectories: this.trajectories,
    };
    return this.current;
  }

  private declare(blocks: Block[], block: Block): Block {
    blocks.push(block);
    this.current = undefined;
    return block;
  }

  private openRecorder(): Recorder {
    this.recorder ??= new Recorder(this.origin ? GraphBuilder.from(this.origin.graph) : new GraphBuilder(), this);
    return this.recorder;
  }
}
