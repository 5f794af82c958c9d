import type { Floorplan } from '../../devices/fabric/floorplan.ts';
import type { Placement } from '../netlist/implementation.ts';
import { blockName, type Netlist } from '../netlist/netlist.ts';
import { checkPacking } from '../pack/check.ts';

/** What is illegal about a placement and the packing it implies, a sentence each. It shares no logic with the placer. */
export function checkPlacement(netlist: Netlist, floorplan: Floorplan, { tile, slot }: Placement): string[] {
  const { architecture, side } = floorplan;
  const faults: string[] = [];
  const taken = new Set<number>();
  const isInside = (coordinate: number): boolean => coordinate >= 1 && coordinate <= floorplan.grid;
  for (let block = 0; block < netlist.blockCount; block++) {
    const insideX = isInside(Math.floor(tile[block] / side));
    const insideY = isInside(tile[block] % side);
    const isElement = block < netlist.elementCount;
    const onChip = tile[block] >= 0 && tile[block] < side * side;
    const slots = isElement ? architecture.clusterSize : architecture.padsPerTile;
    const place = slot[block] * side * side + tile[block];
    if (
      !onChip ||
      !(isElement ? insideX && insideY : insideX !== insideY) ||
      !(slot[block] >= 0 && slot[block] < slots)
    ) {
      faults.push(`${blockName(netlist, block)} is not on ${isElement ? 'an element' : 'a pad'}`);
    } else if (taken.has(place)) {
      faults.push(`${blockName(netlist, block)} shares its place with another block`);
    }
    taken.add(place);
  }
  return faults.concat(checkPacking(netlist, architecture, { clusterCount: side * side, clusterOf: tile }));
}
