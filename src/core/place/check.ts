import type { SiteGrid } from '../device/site-grid.ts';
import type { Placement } from '../netlist/implementation.ts';
import { blockName, type Netlist } from '../netlist/netlist.ts';
import { checkPacking } from '../pack/check.ts';

/** What is illegal about a placement and the packing it implies, a sentence each. It shares no logic with the placer. */
export function checkPlacement(netlist: Netlist, floorplan: SiteGrid, { tile, slot }: Placement): string[] {
  const { technology, tileCount, stride, nextInChain, clusterAt } = floorplan;
  const faults: string[] = [];
  const taken = new Set<number>();
  for (let block = 0; block < netlist.blockCount; block++) {
    const kind = netlist.blockKind[block];
    const isOnChip = tile[block] >= 0 && tile[block] < tileCount && slot[block] >= 0 && slot[block] < stride;
    const place = slot[block] * tileCount + tile[block];
    if (!isOnChip || !floorplan.holds(tile[block], slot[block], kind)) {
      const site = ['an element', 'a pad'][kind] ?? `a site of type ${technology.siteTypes[kind].name}`;
      faults.push(`${blockName(netlist, block)} is not on ${site}`);
    } else if (taken.has(place)) {
      faults.push(`${blockName(netlist, block)} shares its place with another block`);
    }
    taken.add(place);
  }
  for (const chain of netlist.chains) {
    chain.forEach((element, index) => {
      const before = tile[chain[Math.max(0, index - 1)]];
      const wanted = index > 0 && slot[element] === 0 ? nextInChain?.[clusterAt[before]] : before;
      if (tile[element] !== wanted || slot[element] !== index % technology.clusterSize)
        faults.push(`${blockName(netlist, element)} is out of its carry chain`);
    });
  }
  return faults.concat(checkPacking(netlist, technology, { clusterCount: tileCount, clusterOf: tile }));
}
