import type { RoutingGraph } from '../../devices/fabric/routing-graph.ts';
import type { Placement, Routing } from '../netlist/implementation.ts';
import type { Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import type { NetRouter } from './net-router.ts';
import { ENTRY_WORDS } from './route-tree.ts';

/** The trees of a legal routing, in flat form. */
export function routingOf({ trees }: NetRouter): Routing {
  const start = new Int32Array(trees.length + 1);
  trees.forEach((tree, net) => {
    start[net + 1] = start[net] + Math.max(0, tree.length / ENTRY_WORDS - 1);
  });
  const node = new Int32Array(start[trees.length]);
  const driver = new Int32Array(node.length);
  trees.forEach((tree, net) => {
    for (let at = ENTRY_WORDS, to = start[net]; at < tree.length; at += ENTRY_WORDS, to++) {
      node[to] = tree[at];
      driver[to] = tree[ENTRY_WORDS * tree[at + 1]];
    }
  });
  return { start, node, driver };
}

/** The placement with the slots that a legal routing chose. Blocks without a route keep theirs if it is still free. */
export function slotsChosen(netlist: Netlist, graph: RoutingGraph, placement: Placement, nets: NetRouter): Placement {
  const { clusterSize, padsPerTile } = graph.floorplan.architecture;
  const { firstInputPad, firstOutputPad } = graph.nodes;
  const slot = new Int32Array(netlist.blockCount).fill(NONE);
  nets.trees.forEach((tree, net) => {
    if (tree.length === 0) return;
    slot[net] = net < netlist.elementCount ? tree[0] % clusterSize : (tree[0] - firstInputPad) % padsPerTile;
    for (let at = 0; at < tree.length; at += ENTRY_WORDS) {
      if (tree[at] >= firstOutputPad) slot[nets.sinks.reader[tree[at + 2]]] = (tree[at] - firstOutputPad) % padsPerTile;
    }
  });
  const stride = Math.max(clusterSize, padsPerTile);
  const taken = new Uint8Array(graph.floorplan.tileCount * stride);
  const take = (block: number, wanted: number): void => {
    const place = placement.tile[block] * stride + wanted;
    if (taken[place]) return;
    taken[place] = 1;
    slot[block] = wanted;
  };
  for (let block = 0; block < slot.length; block++) if (slot[block] !== NONE) take(block, slot[block]);
  for (let block = 0; block < slot.length; block++) if (slot[block] === NONE) take(block, placement.slot[block]);
  for (let block = 0; block < slot.length; block++) for (let next = 0; slot[block] === NONE; next++) take(block, next);
  return { tile: placement.tile, slot };
}
