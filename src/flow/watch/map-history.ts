/**
 * Records the mapper pass by pass. A pass visits the gates in order, and a visit changes only that gate, so the
 * state in the middle of a pass is this pass's up to the gate and the last one's after it.
 */
import { type Aig, nodeCount } from '../../core/logic/aig.ts';
import { lutDepth } from '../../core/logic/network.ts';
import type { Cover } from '../../core/map/cover.ts';
import { type Cut, LEAVES, SIZE } from '../../core/map/cuts.ts';
import { mapWithParameters } from '../../core/map/map-to-luts.ts';
import type { Goal } from '../../core/map/priority-cuts.ts';

/** A node's cuts are `start[node]` up to `start[node + 1]`. Each has room for `lutSize` leaves. */
export interface CutLists {
  readonly start: Int32Array;
  readonly sizes: Uint8Array;
  /** 0 for a cut that needs no LUT, and 1 otherwise. */
  readonly luts: Uint8Array;
  readonly leaves: Int32Array;
  readonly areaFlows: Float32Array;
}

/** The mapper at the end of a pass. */
export interface MapPass {
  readonly goal: Goal | 'annealing';
  /** One for each live gate. */
  readonly chosen: CutLists;
  /** Best first. Annealing finds no new ones. */
  readonly kept: CutLists;
  readonly depth: Int32Array;
  /** What the next pass must meet; `UNCONSTRAINED` outside the cover. */
  readonly requiredDepth: Int32Array;
  readonly luts: number;
}

export interface MapHistory {
  readonly aig: Aig;
  readonly lutSize: number;
  /** The gates that an output, a flip-flop or a clock depends on, in the order of each pass. */
  readonly gates: Int32Array;
  readonly passes: readonly MapPass[];
  /** The gates that become LUTs, from the outputs down. */
  readonly cover: Int32Array;
  /** The finished network's LUTs, each with the node that it holds in one polarity or the other. */
  readonly lutNames: readonly (readonly [node: number, name: string])[];
  /** Of the finished network. It also has a LUT for each constant, inverted input and second polarity. */
  readonly result: { readonly luts: number; readonly depth: number };
}

/** With `parameters`, which are indices of inputs, the cuts are reduced ones. */
export function recordMapping(aig: Aig, lutSize: number, parameters: readonly number[] = []): MapHistory {
  const passes: MapPass[] = [];
  let gates = new Int32Array(0);
  let roots = gates;
  const { network } = mapWithParameters(aig, parameters, {
    lutSize,
    onPass: (goal, cover, areaFlow) => {
      if (passes.length === 0) gates = Int32Array.from(cover.fanouts.keys()).filter((node) => isLiveGate(cover, node));
      roots = gates.filter((node) => cover.references[node] > 0 && cover.needsLut(node));
      const offers = (node: number): Cut[] =>
        Array.from(
          { length: cover.offerCounts[node] - 1 },
          (_, i) => cover.firstOffer(node) + (1 + i) * cover.cuts.stride,
        );
      passes.push({
        goal,
        chosen: copyCuts(cover, areaFlow, (node) => [cover.cutOf(node)]),
        kept: goal === 'annealing' ? passes[passes.length - 1].kept : copyCuts(cover, areaFlow, offers),
        depth: cover.depth.slice(),
        requiredDepth: cover.requiredDepth.slice(),
        luts: roots.length,
      });
    },
  });
  const result = { luts: network.luts.length, depth: lutDepth(network) };
  const lutNames = network.luts.map(({ name }) => [Number.parseInt(name.slice(1), 10), name] as const);
  return { aig, lutSize, gates, passes, cover: roots.reverse(), lutNames, result };
}

function isLiveGate({ firstAnd, fanouts }: Cover, node: number): boolean {
  return node >= firstAnd && fanouts[node] > 0;
}

function copyCuts(cover: Cover, areaFlow: (cut: Cut) => number, cutsOf: (node: number) => Cut[]): CutLists {
  const { data, lutSize } = cover.cuts;
  const start = new Int32Array(nodeCount(cover.aig) + 1);
  const cuts: Cut[] = [];
  for (let node = 0; node + 1 < start.length; node++) {
    start[node + 1] = isLiveGate(cover, node) ? cuts.push(...cutsOf(node)) : cuts.length;
  }
  const leaves = new Int32Array(cuts.length * lutSize);
  cuts.forEach((cut, i) => {
    for (let leaf = 0; leaf < data[cut + SIZE]; leaf++) leaves[i * lutSize + leaf] = data[cut + LEAVES + leaf];
  });
  const sizes = Uint8Array.from(cuts, (cut) => data[cut + SIZE]);
  const luts = Uint8Array.from(cuts, (cut) => cover.cuts.lutsOf(cut));
  return { start, sizes, luts, leaves, areaFlows: Float32Array.from(cuts, areaFlow) };
}
