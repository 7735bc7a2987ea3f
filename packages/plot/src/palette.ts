// The pictures' colours, and the style sheet that swaps them where the reader prefers dark pages.

/** The colours `paper`, `ink`, `grey`, `blue`, `green`, `red`, `orange` and `purple`. Each has a form for dark pages. */
export const PALETTE = {
  paper: "#ffffff",
  ink: "#1f2328",
  grey: "#656d76",
  blue: "#1f6fd0",
  green: "#12866a",
  red: "#cf3a3a",
  orange: "#c76a00",
  purple: "#8250df",
} as const;

type ColourName = keyof typeof PALETTE;

const DARK: Readonly<Record<ColourName, string>> = {
  paper: "#11161d",
  ink: "#e6edf3",
  grey: "#98a2ad",
  blue: "#5aa7ff",
  green: "#3fcf9f",
  red: "#ff7b72",
  orange: "#ffb04a",
  purple: "#c29bff",
};

/** Every rule is under this class, because the style sheet of an inline picture applies to the whole page. */
export const ROOT_CLASS = "softwall-picture";

const darkRules = (Object.keys(PALETTE) as ColourName[]).flatMap((name) =>
  ["fill", "stroke"].map((paint) => `.${ROOT_CLASS} [${paint}="${PALETTE[name]}"]{${paint}:${DARK[name]}}`),
);

/** The light colours are attributes, so a program that reads no CSS still draws the picture. */
export const STYLE_SHEET =
  `:where(.${ROOT_CLASS}){max-width:100%;height:auto}` +
  `@media (prefers-color-scheme:dark){.${ROOT_CLASS}{color:${DARK.ink}}${darkRules.join("")}}`;
