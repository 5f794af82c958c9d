/** Places several designs as one, so that the clusters and pads of a group take the same place in each. */

import { firstLutSignal, type LutNetwork, mapBoundary, type SignalId } from '../../../core/logic/network.ts';
import type { Packing, Placement } from '../../../core/netlist/implementation.ts';
import { buildNetlist, type Netlist } from '../../../core/netlist/netlist.ts';
import { graphOfPieces } from '../../../core/place/block-graph.ts';
import { clusterAnnealer, finish, type PlaceOptions } from '../../../core/place/place.ts';
import type { Floorplan } from '../../../devices/fabric/floorplan.ts';

export interface GroupedDesign {
  readonly netlist: Netlist;
  readonly packing: Packing;
  /** For each element, its slot in its cluster. */
  readonly slots: Int32Array;
  /** For each cluster and then each pad, a number that it shares with those of other designs. */
  readonly groups: Int32Array;
}

/** Undefined if there are more groups than the fabric has clusters or pads. */
export function placeGroups(
  designs: readonly GroupedDesign[],
  floorplan: Floorplan,
  options: PlaceOptions,
): Placement[] | undefined {
  const logicGroups = new Set(designs.flatMap(({ groups, packing }) => [...groups.subarray(0, packing.clusterCount)]));
  const padGroups = new Set(designs.flatMap(({ groups, packing }) => [...groups.subarray(packing.clusterCount)]));
  if (logicGroups.size > floorplan.clusterCount || padGroups.size > floorplan.padCount) return undefined;
  const logicPiece = new Map([...logicGroups].map((group, piece) => [group, piece]));
  const padPiece = new Map([...padGroups].map((group, i) => [group, logicGroups.size + i]));
  const pieces = designs.map(({ netlist: { blockCount, elementCount }, packing, groups }) =>
    new Int32Array(blockCount).map((_, block) => {
      const piece =
        block < elementCount
          ? logicPiece.get(groups[packing.clusterOf[block]])
          : padPiece.get(groups[packing.clusterCount + block - elementCount]);
      return piece as number;
    }),
  );

  const union = buildNetlist(sideBySide(designs.map(({ netlist }) => netlist.network)));
  const inTurn = (range: (netlist: Netlist) => [number, number]): number[] =>
    designs.flatMap(({ netlist }, design) => [...pieces[design].subarray(...range(netlist))]);
  const pieceOf = Int32Array.from([
    ...inTurn(({ elementCount }) => [0, elementCount]),
    ...inTurn(({ elementCount, network }) => [elementCount, elementCount + network.inputs.length]),
    ...inTurn(({ elementCount, network, firstOutput }) => [elementCount + network.inputs.length, firstOutput]).slice(
      0,
      1,
    ),
    ...inTurn(({ firstOutput, blockCount }) => [firstOutput, blockCount]),
  ]);
  const graph = graphOfPieces(union, pieceOf, logicGroups.size, logicGroups.size + padGroups.size, 'cluster');
  const placed = finish(clusterAnnealer(graph, floorplan, options));
  return designs.map(({ netlist, slots }, design) => ({
    tile: pieces[design].map((piece) => placed.tile[piece]),
    slot: pieces[design].map((piece, block) => (block < netlist.elementCount ? slots[block] : placed.slot[piece])),
  }));
}

/** One network that holds all of them, unconnected. */
function sideBySide(networks: readonly LutNetwork[]): LutNetwork {
  let nextInput = 0;
  let nextFlipFlop = networks.reduce((sum, { inputs }) => sum + inputs.length, 0);
  let nextLut = networks.reduce((sum, network) => sum + firstLutSignal(network), 0);
  const parts = networks.map((network) => {
    const [inputCount, first] = [network.inputs.length, firstLutSignal(network)];
    const shifts = [nextInput, nextFlipFlop - inputCount, nextLut - first];
    const shift = (signal: SignalId): SignalId => signal + shifts[signal < inputCount ? 0 : signal < first ? 1 : 2];
    nextInput += inputCount;
    nextFlipFlop += network.flipFlops.length;
    nextLut += network.luts.length;
    return {
      ...mapBoundary(network, shift),
      luts: network.luts.map((lut) => ({ ...lut, inputs: lut.inputs.map(shift) })),
    };
  });
  return {
    name: 'together',
    inputs: parts.flatMap(({ inputs }) => inputs),
    flipFlops: parts.flatMap(({ flipFlops }) => flipFlops),
    outputs: parts.flatMap(({ outputs }) => outputs),
    luts: parts.flatMap(({ luts }) => luts),
  };
}
