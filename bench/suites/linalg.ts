// The rows for linear algebra.
import { benchmarkLinearAlgebra } from "../linalg";
import { atLeast, digits, type Report } from "../support/figures";

/** The share of the processor's limit that the factor, which is the first figure, should reach. */
const LEAST_SHARE = 0.5;

export async function measure(): Promise<Report> {
  const rows = (await benchmarkLinearAlgebra()).map(({ work, peer, ours, theirs }, k) => ({
    work,
    ours: `${digits(ours)} GFLOP/s`,
    peer: `${peer}: ${digits(theirs)} GFLOP/s`,
    ratio: ours / theirs,
    target: k === 0 ? atLeast(ours / theirs, LEAST_SHARE) : undefined,
  }));
  return { rows };
}
