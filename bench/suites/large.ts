// The large CUTE problems, beside Ipopt. It times the built command.
import type { Report } from "../support/figures";
import { measureTier } from "../support/tier";

export const measure = (): Report => measureTier({ name: "large", title: "Large CUTE problems", leastCertified: 188 });
