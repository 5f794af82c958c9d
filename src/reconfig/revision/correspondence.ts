/** Which blocks of a revision are which of the earlier design, and so where on the chip they already are. */

import { pinNodes, sourceOf } from '../../core/bits/follow.ts';
import type { FieldValues } from '../../core/device/bit-layout.ts';
import type { Device } from '../../core/device/device.ts';
import { siteOf, sourceNode } from '../../core/device/terminals.ts';
import type { Placement } from '../../core/netlist/implementation.ts';
import type { BlockId, Netlist } from '../../core/netlist/netlist.ts';
import { fanoutOf } from '../../core/netlist/netlist.ts';
import { NONE } from '../../core/support/id.ts';
import { matchNetworks } from '../match/match-networks.ts';

export interface Correspondence {
  /** For each block, its partner in the earlier design, or NONE. */
  readonly partner: Int32Array;
  /** The share of the connections that run between partners in both designs. */
  readonly sharedConnections: number;
}

export function findCorrespondence(earlier: Netlist, revised: Netlist): Correspondence {
  const match = matchNetworks(earlier.network, revised.network);
  const partner = new Int32Array(revised.blockCount).fill(NONE);
  match.signal.forEach((old, signal) => {
    if (old !== NONE) partner[revised.blockOfSignal[signal]] = earlier.blockOfSignal[old];
  });
  match.output.forEach((old, output) => {
    if (old !== NONE) partner[readerOfOutput(revised, output)] = readerOfOutput(earlier, old);
  });
  if (revised.implicitClock !== NONE) partner[revised.implicitClock] = earlier.implicitClock;
  const shared = revised.driverOf.filter((driver, c) => {
    const reader = partner[revised.readerOf[c]];
    return (
      reader !== NONE &&
      earlier.driverOf.subarray(earlier.inputStart[reader], earlier.inputStart[reader + 1]).includes(partner[driver])
    );
  });
  return { partner, sharedConnections: revised.driverOf.length === 0 ? 1 : shared.length / revised.driverOf.length };
}

function readerOfOutput({ readerOf, inputStart, elementCount }: Netlist, output: number): BlockId {
  return readerOf[inputStart[elementCount] + output];
}

/**
 * Each block's partner's place; NONE for a block without one. Filling don't-cares can leave a LUT on the chip that
 * no table depends on any more, which a read-back omits. It is still wired to its neighbours, and is found by that.
 */
export function placesOnChip(
  device: Device,
  values: FieldValues,
  earlier: Placement,
  netlist: Netlist,
  { partner }: Correspondence,
): Placement {
  const { floorplan, graph } = device;
  const { elementCount, readerOf, netOf, inputStart } = netlist;
  const placement = {
    tile: partner.map((old) => (old === NONE ? NONE : earlier.tile[old])),
    slot: partner.map((old) => (old === NONE ? NONE : earlier.slot[old])),
  };
  const isPlaced = (block: number): boolean => placement.tile[block] !== NONE;
  const sourcesAt = (site: number): number[] =>
    pinNodes(device, values, site).map((node) => sourceOf(device, values, node));
  const isTaken = new Uint8Array(floorplan.siteCount);
  for (let element = 0; element < elementCount; element++)
    if (isPlaced(element)) isTaken[siteOf(floorplan, placement, element)] = 1;
  for (let element = elementCount - 1; element >= 0; element--) {
    if (isPlaced(element)) continue;
    const readers = fanoutOf(netlist, element).map((c) => readerOf[c]);
    const reader = readers.find((block) => block < elementCount && isPlaced(block));
    if (reader === undefined) continue;
    const inputs = netOf
      .subarray(inputStart[element], inputStart[element + 1])
      .filter((net) => isPlaced(netlist.sourceOf[net]))
      .map((net) => sourceNode(graph, { netlist, placement }, net));
    const site = sourcesAt(siteOf(floorplan, placement, reader))
      .map((source) => graph.siteOf[source])
      .find((site) => isTaken[site] === 0 && inputs.every((input) => sourcesAt(site).includes(input)));
    if (site === undefined) continue;
    isTaken[site] = 1;
    placement.tile[element] = floorplan.tileOfSite(site);
    placement.slot[element] = floorplan.siteSlot[site];
  }
  return placement;
}
