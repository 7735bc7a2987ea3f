// MINLPLib's continuous models, beside Ipopt. It times the built command.
import type { Report } from "../support/figures";
import { measureTier } from "../support/tier";

export const measure = (): Report =>
  measureTier({ name: "applied", title: "Applied MINLPLib models", leastCertified: 95 });
