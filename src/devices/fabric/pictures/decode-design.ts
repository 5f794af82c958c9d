/** Works out from a configuration's bits what each part of the fabric is doing. */

import { pinNodes, sourceOf } from '../../../core/bits/follow.ts';
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { siteOf } from '../../../core/device/terminals.ts';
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

export interface DecodedDesign {
  readonly bits: Uint8Array;
  readonly values: FieldValues;
  /** For each node, the element or input pad whose signal it carries to a reader; NONE if the design has no use for it. */
  readonly source: Int32Array;
  /** 1 for each wire that toggles although nothing reads it. */
  readonly leftover: Uint8Array;
  /** For each element and input pad, its signal's name; empty if it is unused. */
  readonly names: readonly string[];
  /** By `SiteId`, 1 where the signal is stored as its complement. */
  readonly inverted: Uint8Array;
  /** By `PadId`. */
  readonly outputNames: ReadonlyMap<number, string>;
  /** By `SiteId`, a bit for each pin that the circuit reads. */
  readonly livePins: Uint8Array;
  /** For each connection, the node that drives it and the element or output pad that reads it. */
  readonly connections: { readonly driver: Int32Array; readonly reader: Int32Array };
}

/** `x3y4.2` for slot 2 of tile (3, 4), as read-back names it. */
export function siteName({ floorplan, architecture }: Fabric, site: number): string {
  const tile = floorplan.tileOfSite(site);
  return `x${floorplan.tileX[tile]}y${floorplan.tileY[tile]}.${site % architecture.clusterSize}`;
}

export function decodeDesign(fabric: Fabric, { bits, labels }: Configuration, signals?: SignalNames): DecodedDesign {
  const { fields, floorplan, graph } = fabric;
  const { nodes } = graph;
  const values = decodeFields(fabric, bits);
  const source = new Int32Array(nodes.count).fill(NONE);
  const names = new Array<string>(nodes.firstWire).fill('');
  const inverted = signals?.inverted.slice() ?? new Uint8Array(floorplan.siteCount);
  const livePins = new Uint8Array(floorplan.siteCount);
  const [driver, reader]: number[][] = [[], []];
  const nameSource = (node: NodeId, name: string): void => {
    source[node] = node;
    names[node] = name;
  };
  const connect = (end: NodeId, to: NodeId): void => {
    const from = sourceOf(fabric, values, end);
    if (from === NONE) return;
    driver.push(from);
    reader.push(to);
    for (
      let node = end;
      node >= nodes.firstWire && source[node] === NONE;
      node = graph.driverAt(node, values[fields.select(node)])
    )
      source[node] = from;
  };

  const { sites, pins } = trace(fabric, values, labels);
  sites.forEach((site, lut) => {
    if (site === NONE) return;
    nameSource(nodes.ofElement(site), signals?.names[site] || siteName(fabric, site));
    const read = pinNodes(fabric, values, site);
    for (const pin of pins[lut]) {
      livePins[site] |= 1 << pin;
      connect(read[pin], nodes.ofElement(site));
    }
  });
  for (const { pad } of labels.outputs) connect(nodes.ofOutputPad(pad), nodes.ofOutputPad(pad));
  for (const { pad, name } of labels.inputs) nameSource(nodes.ofInputPad(pad), name);
  if (labels.implicitClock !== undefined) nameSource(nodes.ofInputPad(labels.implicitClock), 'clock');
  for (const flipFlop of labels.flipFlops) {
    nameSource(nodes.ofElement(flipFlop.site), flipFlop.name);
    inverted[flipFlop.site] = Number(flipFlop.inverted);
  }
  return {
    bits,
    values,
    source,
    leftover: togglingNodes(fabric, values, labels).map((toggles, node) =>
      Number(toggles && nodes.isWire(node) && source[node] === NONE),
    ),
    names,
    inverted,
    outputNames: new Map(labels.outputs.map(({ pad, name }) => [pad, name])),
    livePins,
    connections: { driver: Int32Array.from(driver), reader: Int32Array.from(reader) },
  };
}

export interface PathOnFabric {
  readonly delayNs: number;
  /** From the pad or flip-flop that launches it, through each element, to the one that captures it. */
  readonly blocks: readonly NodeId[];
}

export function pathsOnFabric(fabric: Fabric, values: FieldValues, labels: Labels, count: number): PathOnFabric[] {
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
