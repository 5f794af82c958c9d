/** Works out from a configuration's bits what each part of the fabric is doing. */

import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { siteOf } from '../../../core/device/terminals.ts';
import { type DecodedDesign, type Path, traceNets } from '../../../core/picture/nets.ts';
import { NONE } from '../../../core/support/id.ts';
import { worstConnections } from '../../../core/timing/paths.ts';
import { analyzeRouted } from '../../../core/timing/routed.ts';
import { type Configuration, decodeFields, type Labels } from '../bits/configuration.ts';
import { togglingNodes } from '../bits/leftovers.ts';
import { lift } from '../bits/lift.ts';
import { trace } from '../bits/read-back.ts';
import type { Fabric } from '../fabric.ts';

/** What the source calls each element's output, by `SiteId`. A configuration names only its pads and flip-flops. */
export interface SignalNames {
  /** Empty where no element is. */
  readonly names: readonly string[];
  /** 1 where the element gives the complement of that signal. */
  readonly inverted: Uint8Array;
}

/** `x3y4.2` for slot 2 of tile (3, 4), as read-back names it. */
export function siteName({ floorplan, architecture }: Fabric, site: number): string {
  const tile = floorplan.tileOfSite(site);
  return `x${floorplan.tileX[tile]}y${floorplan.tileY[tile]}.${site % architecture.clusterSize}`;
}

export function decodeDesign(fabric: Fabric, { bits, labels }: Configuration, signals?: SignalNames): DecodedDesign {
  const { floorplan, graph } = fabric;
  const { nodes } = graph;
  const values = decodeFields(fabric, bits);
  const names = new Array<string>(nodes.firstWire).fill('');
  const inverted = signals?.inverted.slice() ?? new Uint8Array(floorplan.siteCount);
  const readPins: [NodeId, NodeId][] = [];
  const { sites, pins } = trace(fabric, values, labels);
  sites.forEach((site, lut) => {
    if (site === NONE) return;
    names[nodes.ofElement(site)] = signals?.names[site] || siteName(fabric, site);
    for (const pin of pins[lut]) readPins.push([graph.inputOf(site, pin), nodes.ofElement(site)]);
  });
  const outputNames = new Map(labels.outputs.map(({ pad, name }) => [nodes.ofOutputPad(pad), name]));
  for (const pin of outputNames.keys()) readPins.push([pin, pin]);
  for (const { pad, name } of labels.inputs) names[nodes.ofInputPad(pad)] = name;
  if (labels.implicitClock !== undefined) names[nodes.ofInputPad(labels.implicitClock)] = 'clock';
  for (const flipFlop of labels.flipFlops) {
    names[nodes.ofElement(flipFlop.site)] = flipFlop.name;
    inverted[flipFlop.site] = Number(flipFlop.inverted);
  }
  const { source, connections } = traceNets(graph, values, names, readPins);
  const leftover = togglingNodes(fabric, values, labels).map((toggles, node) =>
    Number(toggles && graph.isWire(node) && source[node] === NONE),
  );
  return { bits, values, source, leftover, names, inverted, outputNames, connections };
}

export function pathsOnFabric(fabric: Fabric, values: FieldValues, labels: Labels, count: number): Path[] {
  const { graph, floorplan } = fabric;
  const implementation = lift(fabric, values, labels);
  const { netlist, placement } = implementation;
  const timing = analyzeRouted(graph, implementation);
  const nodeOf = (block: number): NodeId => {
    const site = siteOf(floorplan, placement, block);
    return block < netlist.firstOutput ? graph.outputOf(site) : graph.inputOf(site, 0);
  };
  return worstConnections(timing, count).map((path) => ({
    delayNs: timing.longestPathNs[path[path.length - 1]],
    blocks: [netlist.driverOf[path[0]], ...path.map((connection) => netlist.readerOf[connection])].map(nodeOf),
  }));
}
