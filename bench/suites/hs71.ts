// Hock and Schittkowski's problem 71, beside NLopt's SLSQP with hand-written gradients.

import { Model } from "softwall";
import { hs71, START } from "../models/hs71";
import { isAccurate, loosestTolerance, slsqp } from "../models/hs71-in-nlopt";
import { type Report, timeBeside } from "../support/figures";
import { fastest, optimal } from "../support/timing";

/** V8 optimises the code that runs once a solve only after some 20,000 solves, so both sides get a few seconds. */
const TURNS = 12;

export async function measure(): Promise<Report> {
  const model = hs71(Model);
  const peer = slsqp(await loosestTolerance());
  if (!isAccurate(optimal(model))) throw new Error("softwall missed HS71's solution.");
  const work = "HS71, compiled";
  const [ours, theirs] = await fastest(
    work,
    [
      ["softwall", () => optimal(model)],
      ["SLSQP", () => peer.optimize(START)],
    ],
    TURNS,
  );
  return { rows: [timeBeside(work, ours, "nlopt-js SLSQP", theirs, 1)] };
}
