/** Takes over whatever routes, pins, polarity and clocks of the configuration on the chip serve a placed revision. */

import { livePinNodes, pinNodes } from '../../core/bits/follow.ts';
import type { FieldValues } from '../../core/device/bit-layout.ts';
import type { Device } from '../../core/device/device.ts';
import type { Family } from '../../core/device/family.ts';
import type { SiteId } from '../../core/device/site-grid.ts';
import { siteOf, sourceNode } from '../../core/device/terminals.ts';
import type { Placement, Routing } from '../../core/netlist/implementation.ts';
import type { Netlist } from '../../core/netlist/netlist.ts';
import { mayChangePin } from '../../core/netlist/netlist.ts';
import { groupBy, membersOf } from '../../core/support/groups.ts';
import { NONE } from '../../core/support/id.ts';
import type { BitPrices } from '../cost/bit-prices.ts';
import { type DesignState, invertibleNets } from '../cost/design-state.ts';
import { ElementPrices } from '../cost/element-prices.ts';

/** The routing is only a start: it has branches to spare, and lacks what the chip does not have. */
export function inheritWiring(
  device: Device,
  family: Family,
  values: FieldValues,
  netlist: Netlist,
  placement: Placement,
  ignoresSparePins: boolean,
): DesignState {
  const { floorplan, graph } = device;
  const drivers = new Int32Array(graph.routedCount).map((_, node) => graph.driverAt(node, values[node]));
  const driven = groupBy(drivers, graph.routedCount);
  const netOn = new Int32Array(graph.routedCount).fill(NONE);
  const trees = Array.from({ length: netlist.netCount }, (_, net) => {
    const tree = [sourceNode(graph, { netlist, placement }, net)];
    for (const node of tree) {
      netOn[node] = net;
      for (const next of membersOf(driven, node)) tree.push(next);
    }
    return tree.slice(1);
  });

  const pin = netlist.pinOf.slice();
  const ignoredPins = new Uint8Array(netlist.elementCount);
  const settled = new Uint8Array(netlist.elementCount);
  const isRead = new Uint8Array(graph.routedCount);
  for (let element = 0; element < netlist.elementCount; element++) {
    const site = siteOf(floorplan, placement, element);
    const sources = pinNodes(device, values, site);
    const live = livePinNodes(device, values, site);
    const rank = sources.map((source, at) => (source === NONE ? 2 : live[at] === NONE ? 1 : 0));
    const free = [...sources.keys()]
      .filter((at) => ((netlist.lockedPins[element] >> at) & 1) === 0)
      .sort((a, b) => rank[a] - rank[b] || a - b);
    const newcomers: number[] = [];
    for (let c = netlist.inputStart[element]; c < netlist.inputStart[element + 1]; c++) {
      if (!mayChangePin(netlist, c)) continue;
      const found = free.findIndex((at) => sources[at] !== NONE && netOn[sources[at]] === netlist.netOf[c]);
      if (found < 0) newcomers.push(c);
      else {
        [pin[c]] = free.splice(found, 1);
        isRead[sources[pin[c]]] = 1;
      }
    }
    settled[element] = newcomers.length === 0 ? 1 : 0;
    for (const [i, c] of newcomers.entries()) pin[c] = free[i];
    for (const at of free.slice(newcomers.length))
      if (ignoresSparePins && rank[at] === 1) ignoredPins[element] |= 1 << at;
  }

  // A net may enter a cluster twice through kept fields. The input that its readers select must come first.
  const isSpareInput = (node: number): boolean => graph.isClusterInput(node) && !isRead[node];
  const node = Int32Array.from(
    trees.flatMap((tree) => [...tree.filter((at) => !isSpareInput(at)), ...tree.filter(isSpareInput)]),
  );
  const start = new Int32Array(netlist.netCount + 1);
  for (const [net, tree] of trees.entries()) start[net + 1] = start[net] + tree.length;
  const routing: Routing = { start, node, driver: node.map((at) => drivers[at]) };
  const pinout = { pin, inverted: new Uint8Array(netlist.netCount) };
  const clocks = family.inheritClocks?.(device, values, netlist, netOn);
  return {
    implementation: { netlist, placement, routing, pinout, clocks },
    ignoredPins,
    settled,
    cares: undefined,
    frozen: undefined,
  };
}

/** Flip-flops are inverted at the sites where the chip's are; every other signal, inputs first, where that makes its table cheaper. */
export function inheritPolarity(
  device: Device,
  state: DesignState,
  invertedSites: ReadonlySet<SiteId>,
  prices: BitPrices,
): DesignState {
  const { implementation } = state;
  const { netlist } = implementation;
  const elements = new ElementPrices(device, state, prices);
  const mayInvert = invertibleNets(netlist, device.floorplan.technology);
  for (let element = 0; element < netlist.elementCount; element++) {
    if (netlist.flipFlopOf[element] !== NONE && mayInvert[element] && invertedSites.has(elements.site[element]))
      elements.invert(element);
  }
  for (let element = 0; element < netlist.elementCount; element++) {
    if (netlist.flipFlopOf[element] !== NONE || !mayInvert[element]) continue;
    const upright = elements.logic(element);
    elements.invert(element);
    if (elements.logic(element) >= upright) elements.invert(element);
  }
  return {
    ...state,
    implementation: { ...implementation, pinout: { ...implementation.pinout, inverted: elements.inverted } },
  };
}

/** Marks the elements that kept their place, read what the chip gives them there, and need no bit changed. */
export function settleUnchanged(
  device: Device,
  state: DesignState,
  keptPlace: Uint8Array,
  prices: BitPrices,
): DesignState {
  const elements = new ElementPrices(device, state, prices);
  const settled = state.settled?.map(
    (isWired, element) => +(isWired && keptPlace[element] && elements.logic(element) === 0),
  );
  return { ...state, settled };
}
