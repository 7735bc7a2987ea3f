// The pictures: what they draw and where, that they are well-formed, and what they refuse.
import * as Plot from "@observablehq/plot";
import { DOMParser } from "linkedom";
import { Model, solve, sweep } from "softwall";
import { PALETTE, plotChart, plotContours, plotConvergence, plotPenalty, plotSweep } from "softwall/plot";
import { describe, expect, test, vi } from "vitest";

/** The least x₀ + x₁ in a disc about (1, 0). The parameter is its squared radius. */
function disc(name = "disc") {
  const model = new Model();
  const x = model.variable(`${name}x`, { shape: [2] });
  const radius = model.parameter(`${name}r`, 1);
  model.minimize(x.sum());
  model.subjectTo(name, x.sub([1, 0]).square().sum().le(radius));
  return { model, x, radius };
}

/** linkedom forgives bad XML, so first check that the text is only balanced tags, quoted attributes and entities. */
function parse(svg) {
  const open = [];
  const rest = svg.replace(/<(\/?)(\w+)(?: [\w-]+="[^"<]*")*>/g, (_, closes, name) => {
    if (closes) expect(open.pop()).toBe(name);
    else open.push(name);
    return "";
  });
  expect(open).toEqual([]);
  expect(rest).not.toMatch(/[<>]/);
  expect(svg).not.toMatch(/&(?!amp;|lt;|gt;|quot;)|[^\P{Cc}\n]|\p{Cs}|="[^"]*(NaN|Infinity|undefined)/u);
  return new DOMParser().parseFromString(svg, "image/svg+xml");
}

const all = (root, selector) => Array.from(root.querySelectorAll(selector));
const texts = (svg) => all(parse(svg), "text").map((text) => text.textContent);
const numbers = (text) =>
  text
    .replaceAll("−", "-")
    .match(/-?[\d.]+(e-?\d+)?/g)
    .map(Number);

/** Reads positions back into data, as a reader would: by the labels of the first and last ticks of a chart. */
function reader(svg, chart = 0) {
  const root = all(parse(svg), '[aria-label="x-axis tick label"]')[chart].parentNode;
  const [x, y] = ["x", "y"].map((axis, k) => {
    const ticks = all(root, `[aria-label="${axis}-axis tick label"] text`);
    const [[p0, v0], [p1, v1]] = [ticks[0], ticks.at(-1)].map((tick) => [
      numbers(tick.getAttribute("transform"))[k],
      numbers(tick.textContent)[0],
    ]);
    return (pixel) => v0 + ((pixel - p0) * (v1 - v0)) / (p1 - p0);
  });
  const pairs = (flat) => flat.flatMap((pixel, k) => (k % 2 ? [] : [[x(pixel), y(flat[k + 1])]]));
  return {
    line: (colour) => pairs(all(root, `[stroke="${colour}"] path`).flatMap((path) => numbers(path.getAttribute("d")))),
    dots: (paint, colour) =>
      pairs(all(root, `[${paint}="${colour}"] circle`).flatMap((dot) => ["cx", "cy"].map((c) => +dot.getAttribute(c)))),
  };
}

const near = (points) => points.map((point) => point.map((value) => expect.closeTo(value, 2)));

describe("plotContours", () => {
  const view = { x: [-1, 3], y: [-2, 2] };

  test("draws the constraint, the iterates and the solution where they are", async () => {
    const iterates = [
      [2, 1],
      [0.5, -1],
    ];
    const picture = reader(await plotContours(solve(disc().model), { ...view, iterates }));
    const edge = picture.line(PALETTE.green).filter(([a, b]) => Math.abs(a - 1) < 2 && Math.abs(b) < 2);
    expect(edge.length).toBeGreaterThan(100);
    for (const [a, b] of edge) expect(Math.hypot(a - 1, b)).toBeCloseTo(1, 2);
    expect(picture.line(PALETTE.ink)).toEqual(near(iterates));
    expect(picture.dots("fill", PALETTE.orange)).toEqual(near([[1 - Math.SQRT1_2, -Math.SQRT1_2]]));
  });

  test("draws a result with the parameters of its solve", async () => {
    const { model, radius } = disc();
    const result = solve(model);
    const before = await plotContours(result);
    radius.set(2);
    expect(await plotContours(result)).toBe(before);
  });

  test("copes with no objective, an equality, a fixed variable and undefined values", async () => {
    const model = new Model();
    const [a, b] = [model.variable("a"), model.variable("b", { lower: 1, upper: 1 })];
    model.subjectTo("root", a.sqrt().eq(b));
    expect(texts(await plotContours(model))).toContain("root");
    model.maximize(a.log());
    expect(texts(await plotContours(model))).toContain("higher f");
  });
});

describe("plotConvergence", () => {
  test("has a point for each round", async () => {
    const result = solve(disc().model, { method: "paper" });
    const drawn = reader(await plotConvergence(result)).dots("fill", PALETTE.blue);
    expect(drawn).toEqual(result.history.map(({ objective }, k) => [expect.closeTo(k), expect.closeTo(objective, 5)]));
  });

  test.each([
    ["unbounded", (model, t) => model.minimize(t)],
    ["infeasible", (model, t) => model.subjectTo(t.square().le(-1))],
    ["unknown", (model, t) => model.subjectTo(t.square().neg().sub(1).log().ge(0))],
    ["optimal", () => {}],
  ])("draws a solve that is %s", async (status, build) => {
    const model = new Model();
    build(model, model.variable("t"));
    expect(texts(await plotConvergence(solve(model)))[0]).toMatch(new RegExp(`^${status}: `));
  });
});

test("plotPenalty draws h, h₁ and h₂ of g = t", async () => {
  const picture = reader(await plotPenalty({ gamma: 1 }));
  const walls = {
    blue: (s) => s,
    green: (s) => 2 * s ** 2 - s ** 3,
    red: (s) => 6 * s ** 3 - 8 * s ** 4 + 3 * s ** 5,
  };
  for (const [colour, wall] of Object.entries(walls)) {
    const line = picture.line(PALETTE[colour]);
    expect(line.length).toBeGreaterThan(100);
    for (const [t, h] of line) expect(h).toBeCloseTo(t < 0 ? 0 : t > 1 ? t : wall(t), 2);
  }
});

test("plotSweep joins the optimal solves, and marks the others", async () => {
  const { model, radius } = disc();
  const picture = reader(await plotSweep(await sweep(model, radius, [-1, 0.5, 2, 8]), { x: radius }));
  expect(picture.line(PALETTE.blue)).toEqual(near([0.5, 2, 8].map((r) => [r, 1 - Math.sqrt(2 * r)])));
  expect(picture.dots("stroke", PALETTE.red).map(([r]) => r)).toEqual([expect.closeTo(-1)]);
});

test.each(["</text><script>", `"'&amp;]]><!--`, "a\u0000\ud800b"])("the name %j stays text", async (name) => {
  const { model, radius } = disc(name);
  const result = solve(model);
  const pictures = await Promise.all([
    plotContours(result),
    plotSweep([result], { x: radius }),
    plotConvergence(result, { title: name }),
    plotChart({ marks: [Plot.dot([[0, 0]], { ariaLabel: () => name })] }, { key: [{ label: name, color: name }] }),
  ]);
  for (const svg of pictures) {
    expect(parse(svg).querySelector("script")).toBeNull();
    expect(texts(svg).join()).toContain(name.replace(/[\0\ud800]/g, "\ufffd"));
  }
});

describe("a chart of the user's", () => {
  const points = [
    [0, 0],
    [4, 2],
  ];
  const line = (options = {}) => Plot.line(points, { stroke: PALETTE.blue, ...options });
  const rootOf = (svg) => parse(svg).documentElement;

  test.each([
    [{}, {}],
    [{ marginLeft: 120 }, {}],
    [{}, { height: 220 }],
  ])("keeps its aspect ratio with %j and %j", async (chart, options) => {
    const root = rootOf(await plotChart({ ...chart, aspectRatio: 1, marks: [line()] }, options));
    const [x0, y0, x1, y1] = numbers(root.querySelector('[aria-label="line"] path').getAttribute("d"));
    expect((x1 - x0) / (y0 - y1)).toBeCloseTo(2, 2);
    expect(Number(root.getAttribute("height"))).toBeGreaterThan(y0);
    if (options.height) expect(root.getAttribute("height")).toBe("220");
  });

  test.each([{ fontSize: 20, backgroundColor: "ivory" }, "font-size: 20px; background: ivory"])(
    "has the style %j",
    async (style) => {
      const root = rootOf(await plotChart({ style, marks: [line({ marker: "circle-stroke" })] }));
      expect(root.querySelector("g[style]").getAttribute("style")).toContain("font-size: 20px");
      expect(["rect", "marker"].map((name) => root.querySelector(name).getAttribute("fill"))).toEqual([
        "ivory",
        "ivory",
      ]);
    },
  );

  test("has its size, margin, class and label", async () => {
    const chart = { width: 300, height: 250, margin: 70, className: "mine", ariaLabel: "A line", marks: [line()] };
    const root = rootOf(await plotChart(chart));
    expect(["viewBox", "aria-label"].map((name) => root.getAttribute(name))).toEqual(["0 0 300 250", "A line"]);
    expect(numbers(root.querySelector('.mine [aria-label="line"] path').getAttribute("d"))[0]).toBe(70);
  });

  test("has markers filled with the background, under the same names each time", async () => {
    const draw = () => plotChart({ marks: [line({ marker: "circle-stroke" })] });
    const svg = await draw();
    const marker = rootOf(svg).querySelector("marker");
    expect(marker.getAttribute("fill")).toBe(PALETTE.paper);
    expect(svg).toContain(`marker-end="url(#${marker.id})"`);
    expect(await draw()).toBe(svg);
  });

  test("shows a tip in a box", async () => {
    const svg = await plotChart({ marks: [line(), Plot.tip(["the middle"], { x: [2], y: [1] })] });
    const tip = rootOf(svg).querySelector('[aria-label="tip"]');
    expect([tip.getAttribute("visibility"), tip.textContent]).toEqual([null, expect.stringContaining("the middle")]);
    expect(Math.max(...numbers(tip.querySelector("path").getAttribute("d")).map(Math.abs))).toBeGreaterThan(60);
  });

  test("has links and images that need no namespace", async () => {
    const marks = [Plot.image(points, { src: "./a.png" }), Plot.dot(points, { href: () => "#b" })];
    const root = rootOf(await plotChart({ marks }));
    expect(["image", "a"].map((name) => root.querySelector(name).getAttribute("href"))).toEqual(["./a.png", "#b"]);
  });

  test("is refused by name where it needs a canvas", async () => {
    const marks = [Plot.raster([1, 2, 3, 4], { width: 2, height: 2 })];
    await expect(plotChart({ marks })).rejects.toThrow(
      "Plot.raster and the legend of a continuous scale need a canvas",
    );
  });
});

test("bad input is refused with its remedy", async () => {
  const { model, x } = disc();
  const result = solve(model);
  const wide = new Model();
  wide.variable("x", { shape: [3] });
  const cases = [
    [() => plotContours(wide), "plotContours draws models of two variables, but this one has 3."],
    [() => plotContours(result, { x: [1, 0] }), 'Option "x" must be two finite numbers, the lower first'],
    [() => plotContours(result, { iterate: [] }), 'Did you mean "iterates"?'],
    [() => plotConvergence(model), "plotConvergence takes what solve returns, but got an object."],
    [() => plotSweep([result]), "Pass { x: parameter }."],
    [() => plotSweep([result], { x }), "has shape [2]. Pick an element with at()."],
    [() => plotPenalty({ gamma: 0 }), 'Option "gamma" must be a finite number above 0'],
    [() => plotChart({ marks: [], title: "t" }), "give plotChart the options title and key."],
  ];
  for (const [draw, message] of cases) await expect(draw()).rejects.toThrow(message);
});

test("the libraries load at the first picture, and a missing one is named with its install command", async () => {
  vi.resetModules();
  vi.doMock("linkedom", () => Promise.reject(new Error("Cannot find package")));
  const fresh = await import("softwall/plot");
  await expect(fresh.plotPenalty()).rejects.toThrow("Install them with: npm install @observablehq/plot linkedom");
  vi.doUnmock("linkedom");
});
