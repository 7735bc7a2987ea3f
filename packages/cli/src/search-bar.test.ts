import { afterEach, expect, it, vi } from "vitest";
import { barLine, openSearchBar } from "./search-bar";

const at = (objective: number, gap: number) => ({ nodes: 12, open: 3, objective, bound: 0, gap });

afterEach(() => void vi.useRealTimers());

it("fills as the gap closes, on a logarithmic scale", () => {
  expect(barLine(at(Infinity, Infinity), 1e-4)).toBe(`${"░".repeat(20)} 12 nodes, no whole point yet`);
  expect(barLine(at(5, 1e-2), 1e-4)).toBe(`${"█".repeat(10)}${"░".repeat(10)} 12 nodes, best 5.000000, gap 1.00%`);
  expect(barLine(at(5, 0), 0)).toMatch(/^█{20} /);
  expect(barLine(at(5, 3), 2)).toMatch(/^░{20} /);
});

it("draws nothing for a short search, and clears its line after a long one", () => {
  vi.useFakeTimers();
  const drawn: string[] = [];
  const bar = openSearchBar((text) => drawn.push(text), 1e-4);
  bar.update(at(5, 0.1));
  bar.close();
  expect(drawn).toEqual([]);
  vi.advanceTimersByTime(300);
  for (const gap of [0.1, 0.01]) bar.update(at(5, gap));
  bar.close();
  expect(drawn).toEqual([expect.stringContaining("gap 10.0%"), "\r\x1b[K"]);
});
