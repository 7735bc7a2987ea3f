// A model's contents in growing flat arrays. It trusts its caller to have checked the values.
import type { Block, ModelData, Shape, TrajectoryData } from "./base/graph";
import { GraphBuilder } from "./base/graph-builder";
import { Recorder } from "./base/record";
import { MAX_ELEMENTS, sizeOf } from "./base/shape";
import { type Scope, type Term, viewNode } from "./base/term";
import { BoundStore } from "./bound-store";
import { Column, type Fill, NO_NUMBERS, OptionalColumn } from "./columns";
import { withLimits } from "./revisions";
import { RowStore, type Rows } from "./row-store";

export type { Fill, Rows };

export type Domain = "real" | "integer" | "binary";

/** What a variable is declared with. A scale of 0 stands for none. */
export interface Declaration {
  readonly lower: Fill;
  readonly upper: Fill;
  readonly start: Fill;
  readonly scale: Fill;
  readonly domain: Domain;
}

export class ModelStore implements Scope {
  readonly variables: Block[];
  readonly parameters: Block[];
  readonly bounds: BoundStore;
  readonly rows: RowStore;
  private readonly start: Column<Float64Array>;
  private readonly integer: OptionalColumn<Uint8Array>;
  private readonly scale: OptionalColumn<Float64Array>;
  private readonly parameterValues: Column<Float64Array>;
  /** Arrays that `parameterValues` has outgrown. A problem compiled earlier still reads one of them. */
  private readonly outgrown: Float64Array[] = [];
  trajectories: readonly TrajectoryData[] | undefined;
  private objective: number;
  private sense: 1 | -1;
  private recorder: Recorder | undefined;
  private current: ModelData | undefined;
  private boundsChanged = false;

  /** A store that begins with the contents of `origin`. Nothing large is copied until it is extended. */
  constructor(private readonly origin?: ModelData) {
    this.variables = origin?.variables.slice() ?? [];
    this.parameters = origin?.parameters.slice() ?? [];
    this.bounds = new BoundStore(origin);
    this.rows = new RowStore(origin);
    this.start = new Column(origin?.start ?? NO_NUMBERS);
    this.integer = new OptionalColumn(origin?.integer ?? new Uint8Array(0));
    this.scale = new OptionalColumn(origin?.scale ?? NO_NUMBERS);
    this.parameterValues = new Column(origin?.parameterValues ?? NO_NUMBERS);
    this.trajectories = origin?.trajectories;
    this.objective = origin?.objective ?? -1;
    this.sense = origin?.sense ?? 1;
    this.current = origin;
  }

  /** Refuses a block that would take the model past the limit. */
  checkCapacity(kind: "variables" | "parameters" | "constraints", shape: Shape, what: string): void {
    const last = (kind === "constraints" ? this.rows.blocks : this[kind]).at(-1);
    const total = (last ? last.offset + sizeOf(last.shape) : 0) + sizeOf(shape);
    if (total <= MAX_ELEMENTS) return;
    throw new RangeError(
      `${what} would bring the model to ${total.toLocaleString("en")} ${kind}, which is over the limit of ` +
        `${MAX_ELEMENTS.toLocaleString("en")}. Make the model smaller.`,
    );
  }

  addVariable(name: string, shape: Shape, { lower, upper, start, scale, domain }: Declaration): Block {
    const isBinary = domain === "binary" || undefined;
    const block = this.declare(this.variables, { name, offset: this.start.length, shape, isBinary });
    const size = sizeOf(shape);
    this.bounds.append(lower, upper, size);
    this.start.append(start, size);
    this.integer.write(block.offset, Number(domain !== "real"), size);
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

  /** The bounds, for a caller that is about to change them. */
  changeBounds(): BoundStore {
    this.boundsChanged = true;
    return this.bounds;
  }

  /** What `addConstraint` was given for `block`, whose parts began at `firstPart`. */
  readRows(block: Block, firstPart: number, count: number): Rows[] {
    const view = (node: number): Term => viewNode(this.openRecorder().builder.snapshot(), node, this);
    return this.rows.read(block, firstPart, count, view);
  }

  addConstraint(name: string, shape: Shape, parts: readonly Rows[], scale: Fill): Block {
    this.current = undefined;
    return this.rows.add(name, shape, parts, scale, (term) => this.openRecorder().record(term));
  }

  removeConstraint(block: Block): void {
    this.current = undefined;
    this.rows.remove(block);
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

  /** The model as plain data: the same object until anything but a parameter's value changes. */
  data(): ModelData {
    if (this.current && this.boundsChanged) this.current = withLimits(this.current, this.bounds.data());
    this.boundsChanged = false;
    this.current ??= this.assemble();
    return this.current;
  }

  private assemble(): ModelData {
    const graph = this.openRecorder().builder.snapshot();
    return {
      graph,
      variables: this.variables.slice(),
      ...this.bounds.data(),
      start: this.start.view(),
      integer: this.integer.viewIfUsed(this.start.length),
      orderedSets: this.origin?.orderedSets,
      scale: this.scale.viewIfUsed(this.start.length),
      parameters: this.parameters.slice(),
      parameterValues: this.parameterValues.view(),
      objective: this.objective,
      sense: this.sense,
      ...this.rows.data(graph),
      trajectories: this.trajectories,
    };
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
