// A network flow whose balance is one constraint, through `unsortedSegmentSum`: the cost of ten times the arcs.
import { Model, unsortedSegmentSum } from "softwall";
import { count, type Report, timeBeside } from "../support/figures";
import { uniform } from "../support/random";
import { fastest, optimal } from "../support/timing";

const [SMALL, LARGE] = [10_000, 100_000];
const MOST_GROWTH = 15;

/** One-way streets, in both directions between the neighbours of a square grid. */
function streets(arcs: number): { nodes: number; from: number[]; to: number[] } {
  const side = Math.round((1 + Math.sqrt(1 + arcs)) / 2);
  const [from, to]: number[][] = [[], []];
  for (let node = 0; node < side * side; node++) {
    const neighbours = [(node + 1) % side === 0 ? Infinity : node + 1, node + side];
    for (const neighbour of neighbours.filter((other) => other < side * side)) {
      from.push(node, neighbour);
      to.push(neighbour, node);
    }
  }
  return { nodes: side * side, from, to };
}

/** Meets random supplies and demands at the least cost, with congestion. */
function networkFlow(arcs: number): Model {
  const { nodes, from, to } = streets(arcs);
  const random = uniform(1);
  const orders = Array.from({ length: nodes }, random);
  const mean = orders.reduce((total, order) => total + order) / nodes;
  const model = new Model();
  const flow = model.variable("flow", { shape: [from.length], lower: 0, upper: 5 });
  const inflow = unsortedSegmentSum(flow, to, nodes).sub(unsortedSegmentSum(flow, from, nodes));
  model.subjectTo(inflow.eq(orders.map((order) => order - mean)));
  const tolls = from.map(() => 2 + random());
  model.minimize(flow.dot(tolls).add(flow.square().sum()));
  return model;
}

export async function measure(): Promise<Report> {
  const jobs = [SMALL, LARGE].map((arcs) => [`${count(arcs)} arcs`, () => void optimal(networkFlow(arcs))] as const);
  const [small, large] = await fastest("Network flow", jobs);
  const work = `Flow on a grid of about ${count(LARGE)} arcs, built and solved`;
  return { rows: [timeBeside(work, large, `the same with ${count(SMALL)}`, small, MOST_GROWTH)] };
}
