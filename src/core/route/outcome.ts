import type { SwitchGraph } from '../device/switch-graph.ts';
import type { Placement, Routing } from '../netlist/implementation.ts';
import { mayChangePin, PAD } from '../netlist/netlist.ts';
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
export function slotsChosen(
  { floorplan, siteOf }: SwitchGraph,
  { netlist, placement, trees, sinks }: NetRouter,
): Placement {
  const { stride, siteSlot, siteKind } = floorplan;
  const slot = new Int32Array(netlist.blockCount).fill(NONE);
  trees.forEach((tree, net) => {
    if (tree.length === 0) return;
    slot[netlist.sourceOf[net]] = siteSlot[siteOf[tree[0]]];
    for (let at = ENTRY_WORDS; floorplan.technology.hasExchangeablePads && at < tree.length; at += ENTRY_WORDS) {
      const site = siteOf[tree[at]];
      if (site !== NONE && siteKind[site] === PAD) slot[sinks.reader[tree[at + 2]]] = siteSlot[site];
    }
  });
  const taken = new Uint8Array(floorplan.tileCount * stride);
  const take = (block: number, wanted: number): void => {
    const place = placement.tile[block] * stride + wanted;
    if (taken[place] || !floorplan.holds(placement.tile[block], wanted, netlist.blockKind[block])) return;
    taken[place] = 1;
    slot[block] = wanted;
  };
  for (let block = 0; block < slot.length; block++) if (slot[block] !== NONE) take(block, slot[block]);
  for (let block = 0; block < slot.length; block++) if (slot[block] === NONE) take(block, placement.slot[block]);
  for (let block = 0; block < slot.length; block++) for (let next = 0; slot[block] === NONE; next++) take(block, next);
  return { tile: placement.tile, slot };
}

/** Notes in `pins` the LUT pin at which each connection's route ends, where routes end at LUT pins. */
export function notePinsReached(graph: SwitchGraph, { netlist, trees, sinks }: NetRouter, pins: Uint8Array): void {
  for (const tree of trees) {
    for (let at = ENTRY_WORDS; at < tree.length; at += ENTRY_WORDS) {
      if (tree[at + 2] === NONE) continue;
      const c = sinks.connection[tree[at + 2]];
      if (!mayChangePin(netlist, c)) continue;
      for (pins[c] = 0; graph.inputOf(graph.siteOf[tree[at]], pins[c]) !== tree[at]; ) pins[c]++;
    }
  }
}
