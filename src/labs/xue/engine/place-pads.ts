/** Gives each pad block the free pad nearest to the middle of what it is connected to. */

import type { Placement } from '../../../core/netlist/implementation.ts';
import type { BlockId, Netlist } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Floorplan } from '../../../devices/fabric/floorplan.ts';

/** The elements must be placed, and the pad blocks' tiles NONE. */
export function placePads(netlist: Netlist, floorplan: Floorplan, { tile, slot }: Placement): void {
  const { elementCount, firstOutput, blockCount, inputStart, driverOf, fanoutStart, fanout, readerOf } = netlist;
  const { ring, tileX, tileY } = floorplan;
  const used = new Int32Array(floorplan.tileCount);
  const neighboursOf = (block: BlockId): Int32Array =>
    block < firstOutput
      ? fanout.subarray(fanoutStart[block], fanoutStart[block + 1]).map((connection) => readerOf[connection])
      : driverOf.subarray(inputStart[block], inputStart[block + 1]);
  for (let block = elementCount; block < blockCount; block++) {
    const tiles = neighboursOf(block)
      .map((neighbour) => tile[neighbour])
      .filter((placed) => placed !== NONE);
    const middle = (axis: Int16Array): number =>
      tiles.length === 0 ? floorplan.side : tiles.reduce((sum, each) => sum + axis[each], 0) / tiles.length;
    const [x, y] = [middle(tileX), middle(tileY)];
    let least = Number.POSITIVE_INFINITY;
    for (const candidate of ring) {
      // Counting a tile's pads as distance spreads them, so that the channel beside it stays routable.
      const cost = Math.abs(tileX[candidate] - x) + Math.abs(tileY[candidate] - y) + used[candidate] / 2;
      if (cost >= least || used[candidate] === floorplan.architecture.padsPerTile) continue;
      least = cost;
      tile[block] = candidate;
    }
    slot[block] = used[tile[block]]++;
  }
}
