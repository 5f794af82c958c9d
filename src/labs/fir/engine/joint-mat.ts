/**
 * Adds products up until each mode has no more sums than ports: the joint multiplier adder tree of Gholamipour and
 * others, section 4.4.1. For one mode it is the optimal MAT of their section 3.2.
 */
import { group } from 'd3-array';
import type { Cut } from './area.ts';
import { type Part, sumOf } from './parts.ts';

/** A part that modes `first` to `last` have: the paper's hyper-node. */
export interface Shared {
  readonly part: Part;
  readonly first: number;
  readonly last: number;
}

/** Each mode's clusters. They outgrow `cut.portBits` only if nothing else fits, which zero-fed trees can cause. */
export function buildJointMat(products: readonly Shared[], modeCount: number, cut: Cut, factor: number): Part[][] {
  const excess = new Array<number>(modeCount).fill(-cut.ports);
  for (const { first, last } of products) for (let mode = first; mode <= last; mode++) excess[mode]++;
  let nodes = products;
  for (let portBits = cut.portBits; excess.some((count) => count > 0); portBits++) {
    nodes = addAcrossRuns(addWithinRuns(nodes, excess, portBits), excess, portBits, factor);
  }
  const clusters = excess.map((): Part[] => []);
  for (const { part, first, last } of nodes) for (let mode = first; mode <= last; mode++) clusters[mode].push(part);
  return clusters;
}

function add(a: Shared, b: Shared, excess: number[]): Shared {
  const [first, last] = [Math.max(a.first, b.first), Math.min(a.last, b.last)];
  for (let mode = first; mode <= last; mode++) excess[mode]--;
  return { part: sumOf(a.part, b.part), first, last };
}

/** Nodes of the same modes are added without any reconfiguration: the narrowest first, and of those the shallowest. */
function addWithinRuns(nodes: readonly Shared[], excess: number[], portBits: number): Shared[] {
  const runs = group(nodes, ({ first, last }) => first * excess.length + last);
  const length = ([{ first, last }]: Shared[]): number => last - first;
  const pools = [...runs.values()]
    .sort((a, b) => length(b) - length(a))
    .map((run) => ({
      modes: run[0],
      wider: run.sort((a, b) => b.part.bits - a.part.bits),
      ready: [] as Shared[],
    }));
  const isWanted = ({ first, last }: Shared): boolean => {
    for (let mode = first; mode <= last; mode++) if (excess[mode] > 0) return true;
    return false;
  };
  for (let bits = 1; bits < portBits; bits++) {
    for (const pool of pools) {
      const { wider, ready } = pool;
      while (wider.length > 0 && wider[wider.length - 1].part.bits <= bits) ready.push(wider.pop() as Shared);
      if (ready.length < 2 || !isWanted(pool.modes)) continue;
      ready.sort((a, b) => a.part.depth - b.part.depth || a.part.shape - b.part.shape);
      const sums: Shared[] = [];
      let next = 0;
      for (; next + 1 < ready.length && isWanted(pool.modes); next += 2)
        sums.push(add(ready[next], ready[next + 1], excess));
      pool.ready = sums.concat(ready.slice(next));
    }
  }
  return pools.flatMap(({ wider, ready }) => [...wider, ...ready]);
}

/** The sum of nodes of different modes serves only those that have both, and is reconfigured at each end of them. */
function addAcrossRuns(nodes: readonly Shared[], excess: number[], portBits: number, factor: number): Shared[] {
  let all = [...nodes];
  for (let mode = 0; mode < excess.length; mode++) {
    if (excess[mode] <= 0) continue;
    const isOpen = ({ part, first, last }: Shared): boolean => part.bits < portBits && first <= mode && mode <= last;
    const open = all.filter(isOpen);
    all = all.filter((node) => !isOpen(node));
    while (excess[mode] > 0 && open.length > 1) {
      const [a, b] = cheapestPair(open, factor);
      const sum = add(a, b, excess);
      for (const node of [a, b]) {
        open.splice(open.indexOf(node), 1);
        if (node.first < sum.first) all.push({ part: node.part, first: node.first, last: sum.first - 1 });
        if (node.last > sum.last) all.push({ part: node.part, first: sum.last + 1, last: node.last });
      }
      (isOpen(sum) ? open : all).push(sum);
    }
    all.push(...open);
  }
  return all;
}

function cheapestPair(nodes: readonly Shared[], factor: number): [Shared, Shared] {
  let best: [Shared, Shared] = [nodes[0], nodes[1]];
  let least = Infinity;
  for (let i = 0; i < nodes.length; i++) {
    for (let j = 0; j < i; j++) {
      const [a, b] = [nodes[i], nodes[j]];
      const adder = Math.max(a.part.bits, b.part.bits);
      const ends = Number(a.first !== b.first) + Number(a.last !== b.last);
      const cost = (1 - factor) * adder + factor * ends * (a.part.area + b.part.area + adder);
      if (cost >= least) continue;
      least = cost;
      best = [a, b];
    }
  }
  return best;
}
