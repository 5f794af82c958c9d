/** Finds a decoded design's nets and paths on the fabric. */

import { pinNodes } from '../../../core/bits/follow.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../fabric.ts';
import type { DecodedDesign } from './decode-design.ts';

/** Part or all of a net, or several in a row. */
export interface Route {
  /** The elements and pads that drive, and every wire and pin on the way. */
  readonly nodes: readonly NodeId[];
  /** The LUT pins that read it. */
  readonly pins: readonly { readonly site: SiteId; readonly pin: number }[];
}

/** The element or pad that drives the signal or the output of that name; NONE if the design has none. */
export function sourceNamed({ graph }: Fabric, design: DecodedDesign, name: string): NodeId {
  const node = name === '' ? NONE : design.names.indexOf(name);
  if (node !== NONE) return node;
  const output = [...design.outputNames].find(([, each]) => each === name);
  return output ? design.source[graph.nodes.ofOutputPad(output[0])] : NONE;
}

/** The name of the signal that a node carries, if the design uses it. */
export function nameAt(design: DecodedDesign, node: NodeId): string | undefined {
  return design.names[design.source[node]];
}

/** The elements and output pads that read a net. */
export function readersOf({ connections }: DecodedDesign, source: NodeId): NodeId[] {
  const readers: NodeId[] = [];
  for (let at = connections.driver.indexOf(source); at >= 0; at = connections.driver.indexOf(source, at + 1))
    readers.push(connections.reader[at]);
  return readers;
}

/** The routes from each driver to its reader, with what they share listed once. */
function routeOf(
  fabric: Fabric,
  design: DecodedDesign,
  links: readonly (readonly [driver: NodeId, reader: NodeId])[],
): Route {
  const { graph, fields } = fabric;
  const nodes = new Set(links.map(([driver]) => driver));
  const pins: Route['pins'][number][] = [];
  for (const [driver, reader] of links) {
    let node = reader;
    if (reader < graph.nodes.firstInputPad) {
      const site: SiteId = reader as number;
      const read = pinNodes(fabric, design.values, site);
      const pin = read.findIndex((each, at) => (design.livePins[site] >> at) & 1 && design.source[each] === driver);
      pins.push({ site, pin });
      node = read[pin];
    }
    for (; !nodes.has(node); node = graph.driverAt(node, design.values[fields.select(node)])) nodes.add(node);
  }
  return { nodes: [...nodes], pins };
}

export function netRoute(fabric: Fabric, design: DecodedDesign, source: NodeId): Route {
  const readers = readersOf(design, source);
  return readers.length === 0
    ? { nodes: [source], pins: [] }
    : routeOf(
        fabric,
        design,
        readers.map((reader) => [source, reader]),
      );
}

export function pathRoute(fabric: Fabric, design: DecodedDesign, blocks: readonly NodeId[]): Route {
  return routeOf(
    fabric,
    design,
    blocks.slice(1).map((reader, at) => [blocks[at], reader]),
  );
}
