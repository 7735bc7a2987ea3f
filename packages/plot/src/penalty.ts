// The wall h beside its smoothed forms h₁ and h₂, as in the paper's Figures 1 to 3.
import { checkOptions, type OptionTable } from "@softwall/model";
import {
  growthOf,
  PAPER_PENALTY,
  PENALTY_OPTIONS,
  type PenaltyChoice,
  type PenaltyOptions,
  Wall,
} from "@softwall/penalty";
import { axis, axisAround, formatValue, marginFor } from "./axes";
import { PALETTE } from "./palette";
import { DASHES, drawPicture, PICTURE_OPTIONS, type PictureOptions } from "./picture";

/** The options of `plotPenalty`, with the defaults of `method: "paper"`. */
export interface PenaltyPictureOptions extends PictureOptions, Pick<PenaltyOptions, "penalty" | "p" | "gamma"> {}

const OPTIONS: OptionTable<PenaltyPictureOptions> = {
  ...PICTURE_OPTIONS,
  penalty: PENALTY_OPTIONS.penalty,
  p: PENALTY_OPTIONS.p,
  gamma: PENALTY_OPTIONS.gamma,
};

/** The part of the t axis that is shown, in units of γ. */
const VIEW = [-0.5, 1.5] as const;
const SAMPLES = 200;

function describe(penalty: PenaltyChoice, p: number): string {
  if (typeof penalty === "function") return "your own g";
  return `g(t) = ${{ l1: "t", lp: `t^${formatValue(p, 3)}`, log: "log(1 + t)" }[penalty]}`;
}

/** The wall h, and its smoothed forms h₁ and h₂, around the zone from 0 to γ where they differ. */
export async function plotPenalty(options: PenaltyPictureOptions = {}): Promise<string> {
  checkOptions(OPTIONS, options);
  const { penalty = PAPER_PENALTY.penalty, p = PAPER_PENALTY.p, gamma = PAPER_PENALTY.gamma } = options;
  const g = growthOf(penalty, p);
  const [first, second] = [new Wall(g, 1, gamma), new Wall(g, 2, gamma)];
  const ts = Array.from({ length: SAMPLES + 1 }, (_, k) => gamma * (VIEW[0] + ((VIEW[1] - VIEW[0]) * k) / SAMPLES));
  const curves = [
    { label: "h, exact", color: PALETTE.blue, values: ts.map((t) => (t > 0 ? g.value(t) : 0)) },
    { label: "h₁, one derivative", color: PALETTE.green, values: ts.map((t) => first.value(t)) },
    {
      label: "h₂, two derivatives",
      color: PALETTE.red,
      values: ts.map((t) => second.value(t)),
      mark: "dashes" as const,
    },
  ];
  const y = axisAround("h(t)", curves[0].values);
  return drawPicture({
    ...options,
    title: options.title ?? `The wall for ${describe(penalty, p)}, with γ = ${formatValue(gamma, 3)}`,
    key: [...curves, { label: "0 ≤ t ≤ γ", color: PALETTE.grey, mark: "area" }],
    charts: (Plot) => [
      {
        x: axis("violation t", [ts[0], ts[SAMPLES]]),
        y,
        marginLeft: marginFor(y),
        marks: [
          Plot.rect([0], { x1: 0, x2: gamma, fill: PALETTE.grey, fillOpacity: 0.1 }),
          curves.map(({ values, color, mark }) =>
            Plot.line(ts, { x: ts, y: values, stroke: color, strokeWidth: 2.2, strokeDasharray: mark && DASHES }),
          ),
        ],
      },
    ],
  });
}
