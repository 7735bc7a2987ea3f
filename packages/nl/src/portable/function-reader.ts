// Reads the segments of the rows and the objectives. Each is a nonlinear part from one, plus a linear part from another.
import { type Ints, type int, ints, real } from "@softwall/portable";
import { type ExpressionReader, ZERO_PART } from "./expression-reader";
import { NO_OBJECTIVE, NO_ROW, NO_SENSE, OBJECTIVE_TWICE, ROW_TWICE } from "./faults";
import type { Scanner } from "./scanner";

/** Stands for a part whose segment has not come. */
export const UNREAD = -2;
/** In place of a letter at the end of the file. */
export const NO_LETTER = -1;

// The letters C, G, J, O and V.
const ROW = 67;
const LINEAR_OBJECTIVE = 71;
const LINEAR_ROW = 74;
const OBJECTIVE = 79;
const DEFINED_VARIABLE = 86;

export class FunctionReader {
  /** The nodes of the rows' parts, and after them of the objectives'. */
  readonly nonlinear: Ints;
  private readonly linear: Ints;
  /** The entries that the J segments have had, and the G segments. */
  jacobianEntries: int = 0;
  gradientEntries: int = 0;
  /** That of the first objective. */
  sense: int = 1;

  constructor(
    private readonly scanner: Scanner,
    private readonly expressions: ExpressionReader,
    private readonly rowCount: int,
    private readonly objectiveCount: int,
  ) {
    this.nonlinear = ints(rowCount + objectiveCount);
    this.linear = ints(rowCount + objectiveCount);
    for (let k = 0; k < rowCount + objectiveCount; k++) {
      this.nonlinear[k] = UNREAD;
      this.linear[k] = UNREAD;
    }
  }

  /** Reads as far as a segment of another kind, and returns its letter. */
  read(): int {
    while (this.scanner.remaining() > 0) {
      const letter = this.scanner.letter();
      if (letter === ROW || letter === OBJECTIVE) this.nonlinearPart(letter === ROW);
      else if (letter === LINEAR_ROW) this.jacobianEntries += this.linearPart(true);
      else if (letter === LINEAR_OBJECTIVE) this.gradientEntries += this.linearPart(false);
      else if (letter === DEFINED_VARIABLE) this.expressions.definedVariable();
      else return letter;
    }
    return NO_LETTER;
  }

  /** Replaces the nonlinear parts of the first `count` functions by the whole functions. */
  addLinearParts(count: int): void {
    const { nonlinear, linear } = this;
    for (let k = 0; k < count; k++) {
      nonlinear[k] = this.expressions.total(nonlinear[k], linear[k] === UNREAD ? ZERO_PART : linear[k]);
    }
  }

  /** Reads which of the functions a segment belongs to. */
  private owner(parts: Ints, isRow: boolean): int {
    const { scanner } = this;
    const index = isRow ? scanner.index(this.rowCount, NO_ROW) : scanner.index(this.objectiveCount, NO_OBJECTIVE);
    const owner = isRow ? index : this.rowCount + index;
    if (parts[owner] !== UNREAD) scanner.refuse(isRow ? ROW_TWICE : OBJECTIVE_TWICE, real(index));
    return owner;
  }

  private nonlinearPart(isRow: boolean): void {
    const owner = this.owner(this.nonlinear, isRow);
    const maximises = !isRow && this.scanner.index(2, NO_SENSE) === 1;
    if (maximises && owner === this.rowCount) this.sense = -1;
    this.scanner.endRecord();
    this.nonlinear[owner] = this.expressions.expression();
  }

  /** Returns the number of its entries. */
  private linearPart(isRow: boolean): int {
    const owner = this.owner(this.linear, isRow);
    const count = this.expressions.termCount();
    this.scanner.endRecord();
    this.linear[owner] = this.expressions.linearPart(count);
    return count;
  }
}
