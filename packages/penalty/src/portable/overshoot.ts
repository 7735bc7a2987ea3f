/** How far `value` lies above `upper`, or, as a negative number, below `lower`. NaN stays NaN. */
export function overshoot(value: number, lower: number, upper: number): number {
  return value > upper ? value - upper : value >= lower ? 0.0 : value - lower;
}
