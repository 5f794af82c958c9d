/** The parts of a device that can be selected, and their names. */

import type { SiteGrid, SiteId, TileId } from '../device/site-grid.ts';
import type { NodeId } from '../device/switch-graph.ts';
import { PAD } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import { upTo } from '../support/up-to.ts';
import { frameAt } from './bits.ts';
import type { Picture, ShownDevice } from './picture.ts';

/** The site of a node that is an element's first output; otherwise NONE. */
export function elementAt({ graph, floorplan }: ShownDevice, node: NodeId): SiteId {
  const site = graph.siteOf[node] ?? NONE;
  return site !== NONE && site < floorplan.siteCount && graph.outputOf(site) === node ? site : NONE;
}

/** For either of them: the node by which a pad's signal enters the chip, and the pin by which one leaves. */
export function padAt(
  { graph, floorplan, padPin = 0 }: ShownDevice,
  node: NodeId,
): { input: NodeId; output: NodeId } | undefined {
  const site = graph.siteOf[node];
  if (floorplan.siteKind[site] !== PAD) return undefined;
  const [input, output] = [graph.outputOf(site), graph.inputOf(site, padPin)];
  return node === input || node === output ? { input, output } : undefined;
}

export function sitesOf(floorplan: SiteGrid, tile: TileId): SiteId[] {
  return upTo(floorplan.stride)
    .map((slot) => floorplan.siteAt(tile, slot))
    .filter((site) => site !== NONE);
}

/** Its outputs, and then its inputs. */
export function nodesOfSite({ graph }: ShownDevice, site: SiteId): NodeId[] {
  return [graph.siteOutputs, graph.siteInputs]
    .flatMap(({ start, members }) => [...members.subarray(start[site], start[site + 1])])
    .filter((node) => node !== NONE);
}

/** The node by which a site is selected. */
export const nodeOfSite = (device: ShownDevice, site: SiteId): NodeId => nodesOfSite(device, site)[0];

export function tileName({ floorplan }: { floorplan: SiteGrid }, tile: TileId): string {
  return `x${floorplan.tileX[tile]}y${floorplan.tileY[tile]}`;
}

export function nodeTitle({ words }: Picture, node: NodeId): string {
  return `${words.nodeKind(node)} ${words.nodeName(node)}`;
}

/** Its frame's address, and its position there. */
export function bitName(device: ShownDevice, position: number): string {
  const { address, firstByte } = device.layout.frames[frameAt(device, position)];
  return `${address}:${position - 8 * firstByte}`;
}
