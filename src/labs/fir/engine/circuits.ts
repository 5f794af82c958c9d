/** Wires the taps to a design's parts, which gives each mode as a list of adders and multipliers. */
import { treeDepth } from './area.ts';
import type { BankDesign, FilterBank } from './filter-bank.ts';
import type { Terms } from './joint-design.ts';
import { keptClusters, type Part, type Product } from './parts.ts';

/** Operands are indices of earlier nodes. Every value is signed, and `bits` wide. */
export type FilterNode = { readonly bits: number } & (
  | { readonly kind: 'tap'; readonly delay: number }
  | { readonly kind: 'port'; readonly port: number }
  | { readonly kind: 'zero' }
  | { readonly kind: 'add'; readonly left: number; readonly right: number }
  | { readonly kind: 'multiply'; readonly operand: number; readonly coefficient: number }
);

export interface FilterCircuit {
  readonly taps: number;
  readonly inputBits: number;
  /** The same in every mode, and enough for any samples. */
  readonly outputBits: number;
  readonly portBits: number;
  /** From the taps to the ports. */
  readonly reconfigurable: readonly FilterNode[];
  /** The node that feeds each port, and whether the mode before has the same cluster there. */
  readonly ports: readonly { readonly node: number; readonly isKept: boolean }[];
  /** From the ports to the output, which is its last node. The same in every mode. */
  readonly static: readonly FilterNode[];
}

/** The term on each leaf of a product's tree, or undefined where it reads zero. */
type Wiring = Map<Product, (number | undefined)[]>;

export function buildCircuits(bank: FilterBank, design: BankDesign): FilterCircuit[] {
  const { inputBits } = bank.model;
  const { ports: portCount, portBits } = design.cut;
  const staticNodes = Array.from(
    { length: portCount },
    (_, port): FilterNode => ({ kind: 'port', port, bits: portBits }),
  );
  addTree(staticNodes, [...staticNodes.keys()]);
  const outputBits = Math.max(...bank.modes.map((coefficients) => bitsOfOutput(coefficients, inputBits)));

  const leafOf = (term: number | undefined): FilterNode =>
    term === undefined ? { kind: 'zero', bits: inputBits } : { kind: 'tap', delay: term % bank.taps, bits: inputBits };

  let wiring: Wiring = new Map();
  let portOf: number[] = [];
  return design.clusters.map((clusters, mode) => {
    wiring = wireTaps(design.terms, mode, clusters.flatMap(productsOf), wiring);
    const kept = keptClusters(design.clusters[mode - 1] ?? [], clusters).map((index) =>
      index === undefined ? undefined : portOf[index],
    );
    const taken = new Set(kept);
    const free = Array.from({ length: portCount }, (_, port) => port).filter((port) => !taken.has(port));
    portOf = kept.map((port) => port ?? (free.shift() as number));

    const nodes: FilterNode[] = [];
    const build = (part: Part): number => {
      const { bits } = part;
      if (part.kind === 'sum') {
        const [left, right] = [build(part.left), build(part.right)];
        return nodes.push({ kind: 'add', left, right, bits }) - 1;
      }
      const leaves = (wiring.get(part) ?? []).map((term) => nodes.push(leafOf(term)) - 1);
      const operand = addTree(nodes, leaves);
      return nodes.push({ kind: 'multiply', operand, coefficient: part.coefficient, bits }) - 1;
    };
    const clusterAt = new Map(portOf.map((port, index) => [port, index]));
    const ports = Array.from({ length: portCount }, (_, port) => {
      const index = clusterAt.get(port);
      if (index === undefined) return { node: nodes.push({ kind: 'zero', bits: 1 }) - 1, isKept: false };
      return { node: build(clusters[index]), isKept: kept[index] !== undefined };
    });
    return { taps: bank.taps, inputBits, outputBits, portBits, reconfigurable: nodes, ports, static: staticNodes };
  });
}

/** Adds nodes of one width as perfect sub-trees, the largest first, and returns the root. */
function addTree(nodes: FilterNode[], leaves: readonly number[]): number {
  if (leaves.length === 1) return leaves[0];
  const half = 1 << (treeDepth(leaves.length) - 1);
  const [left, right] = [addTree(nodes, leaves.slice(0, half)), addTree(nodes, leaves.slice(half))];
  return nodes.push({ kind: 'add', left, right, bits: nodes[left].bits + 1 }) - 1;
}

function productsOf(part: Part): Product[] {
  return part.kind === 'product' ? [part] : [...productsOf(part.left), ...productsOf(part.right)];
}

/** A tap stays on its leaf for as long as it keeps its coefficient, and those that keep it longest sit together. */
function wireTaps(modes: Terms, mode: number, products: readonly Product[], before: Wiring): Wiring {
  const coefficients = modes[mode];
  const wiring: Wiring = new Map();
  for (const product of products) {
    const inherited = before.get(product) ?? new Array<undefined>(product.taps).fill(undefined);
    wiring.set(
      product,
      inherited.map((term) => (term !== undefined && coefficients[term] === product.coefficient ? term : undefined)),
    );
  }
  const wired = new Set([...wiring.values()].flat());
  const lifetimes = coefficients.map((value, term) => {
    let last = mode;
    while (modes[last + 1]?.[term] === value) last++;
    return last;
  });
  const waiting = new Map<number, number[]>();
  for (const term of [...coefficients.keys()].sort((a, b) => lifetimes[a] - lifetimes[b] || b - a)) {
    const value = coefficients[term];
    if (!wired.has(term) && waiting.get(value)?.push(term) === undefined) waiting.set(value, [term]);
  }
  for (const [{ coefficient }, leaves] of wiring) {
    for (const leaf of leaves.keys()) leaves[leaf] ??= waiting.get(coefficient)?.pop();
  }
  return wiring;
}

function bitsOfOutput(coefficients: readonly number[], inputBits: number): number {
  const half = 1n << BigInt(inputBits - 1);
  let [highest, lowest] = [0n, 0n];
  for (const value of coefficients.map(BigInt)) {
    highest += value * (value > 0n ? half - 1n : -half);
    lowest += value * (value > 0n ? -half : half - 1n);
  }
  let bits = 1;
  while (BigInt.asIntN(bits, highest) !== highest || BigInt.asIntN(bits, lowest) !== lowest) bits++;
  return bits;
}
