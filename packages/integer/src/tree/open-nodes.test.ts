import { expect, it } from "vitest";
import { OpenNodes } from "./open-nodes";

it("gives the least bound first, and the later of two equal ones", () => {
  const nodes = Array.from({ length: 200 }, (_, serial) => ({ bound: (serial * 37) % 50, serial }));
  const open = new OpenNodes(Infinity);
  for (const node of nodes) open.push(node);
  expect(nodes.map(() => open.pop())).toEqual(nodes.toSorted((a, b) => a.bound - b.bound || b.serial - a.serial));
  expect([open.pop(), open.bound]).toEqual([undefined, Infinity]);
});

it("holds no more than its capacity and a node for each level, and still visits a whole tree", () => {
  const [capacity, depth] = [10, 12];
  const open = new OpenNodes<{ bound: number; serial: number }>(capacity);
  let [serial, leaves, most] = [0, 0, 0];
  // Bounds that rise with depth make a best-first search breadth-first, which would hold 4,096 nodes.
  open.push({ bound: 0, serial });
  for (let node = open.pop(); node; node = open.pop()) {
    if (node.bound === depth) leaves++;
    else for (const _ of "ab") open.push({ bound: node.bound + 1, serial: ++serial });
    most = Math.max(most, open.size);
  }
  expect(leaves).toBe(2 ** depth);
  expect(most).toBeLessThanOrEqual(capacity + depth + 1);
});
