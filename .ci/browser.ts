// In Chromium: the slider page, a large solve with and without a Content-Security-Policy, and Web Workers from Vite.
import { strict as assert } from "node:assert";
import { execFileSync } from "node:child_process";
import { chromium, type Page } from "playwright-core";
import { servePage } from "../examples/slider/server";
import type { Outcome } from "./browser/page";
import { serveViteBuild } from "./browser/vite";
import type { WorkersOutcome } from "./browser/workers/page";

const HOSTILE_NAME = "</text><script>alert(1)</script>";
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: QUIET });

/** Runs `check` on the page that `serve` makes of `path`, and fails if the page throws. */
async function withPage<T>(
  path: string,
  check: (page: Page, url: string) => Promise<T>,
  serve = servePage,
): Promise<T> {
  const server = await serve(new URL(path, import.meta.url));
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const thrown = new Promise<never>((_, reject) => page.on("pageerror", reject));
  try {
    return await Promise.race([check(page, server.url), thrown]);
  } finally {
    await page.close();
    await server.close();
  }
}

async function objectiveAt(page: Page, radius: string): Promise<number> {
  await page.locator("#radius").fill(radius);
  await page.locator("#picture title", { hasText: `within ${radius} of` }).waitFor({ state: "attached" });
  const report = await page.locator("#report").innerText();
  assert.match(report, /^status +optimal/);
  return Number(/objective +(\S+)/.exec(report)?.[1]);
}

async function checkSlider(page: Page, url: string): Promise<void> {
  await page.goto(url);
  // Rosenbrock's function is least in the unit disc at (0.7864, 0.6177), and is zero at (1, 1).
  assert.ok(Math.abs((await objectiveAt(page, "1")) - 0.0456748) < 1e-6);
  assert.ok((await objectiveAt(page, "1.5")) < 1e-10);

  await objectiveAt(page, "0.5");
  await page.locator("#name").fill(HOSTILE_NAME);
  await page.locator("#report", { hasText: HOSTILE_NAME }).waitFor();
  await page.locator("#picture text", { hasText: "</text><script>" }).waitFor();
  assert.equal(await page.locator("body script").count(), 0);

  const svg = await page.locator("#picture svg").evaluate((picture) => picture.outerHTML);
  const faults = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("parsererror, script").length,
    svg,
  );
  assert.equal(faults, 0);
}

/** Waits until the pole stands still over `position`, on a plan that is optimal. */
async function balancedAt(page: Page, position: string): Promise<void> {
  const readings = new RegExp(`cart +${position} m\\s+lean +0\\.0°\\s+plan +optimal`);
  await page.locator("#readings", { hasText: readings }).waitFor();
}

async function checkController(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await balancedAt(page, "-?0\\.00");
  await page.locator("#target").fill("1");
  await page.locator("#push-left").click();
  await balancedAt(page, "1\\.00");
}

function solveLarge(policy?: string): Promise<Outcome> {
  return withPage("browser/page.ts", async (page, url) => {
    await page.route(url, async (route) => {
      const headers = { "content-type": "text/html", ...(policy && { "content-security-policy": policy }) };
      await route.fulfill({ response: await route.fetch(), headers });
    });
    await page.goto(url);
    return JSON.parse(await page.locator("output").innerText());
  });
}

/** The page is opened as it was built, and again as if a bundler had left the worker's file behind. */
async function checkWorkers(page: Page, url: string): Promise<void> {
  const warnings: string[] = [];
  page.on("console", (message) => message.type() === "warning" && warnings.push(message.text()));
  const open = async (): Promise<WorkersOutcome> => {
    await page.goto(url);
    const outcome: WorkersOutcome = JSON.parse(await page.locator("output").innerText());
    assert.deepEqual(outcome.sameBits, { solveAsync: true, multistart: true, sweep: true });
    assert.deepEqual(outcome.stopped, ["aborted", "timeLimit"]);
    return outcome;
  };
  // Each of a sweep's solves waits for another, so the two sweeps alone need more replies than this.
  assert.ok((await open()).replies > 20);
  assert.deepEqual(warnings, []);

  await page.context().route(/softwall-worker/, (route) => route.fulfill({ status: 404 }));
  assert.equal((await open()).replies, 0);
  assert.match(warnings.join("\n"), /^softwall could not run its Web Workers .*$/);
}

try {
  await withPage("browser/workers", checkWorkers, serveViteBuild);
  console.log("A Vite build solves in Web Workers, to the same bits, and without them if their file is missing.");

  await withPage("../examples/slider/page.ts", checkSlider);
  console.log("The solution follows the slider, and a hostile name stays text.");
  await withPage("../examples/slider/page.ts", checkController);
  console.log("The controller swings the pole up, and follows its target through a push.");

  const [free, strict] = [await solveLarge(), await solveLarge("script-src 'self'")];
  console.table({ free, strict });
  assert.deepEqual([free.refused, strict.refused], [[], ["eval", "wasm-eval"]], "Both fallbacks must be reached.");
  for (const { status, error } of [free, strict]) assert.ok(status === "optimal" && error < 1e-6);
} finally {
  await browser.close();
}
