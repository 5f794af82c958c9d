/** What each part of a device is doing in a design, and the design's nets and paths on it. */
import type { FieldValues } from '../device/bit-layout.ts';
import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { NONE } from '../support/id.ts';

export interface DecodedDesign {
  readonly bits: Uint8Array;
  readonly values: FieldValues;
  /** For each node, the site's output whose signal it carries to a reader; NONE if the design has no use for it. */
  readonly source: Int32Array;
  /** 1 for each wire that toggles although nothing reads it. */
  readonly leftover: Uint8Array;
  /** For each output of a site, its signal's name; empty if it is unused. */
  readonly names: readonly string[];
  /** By `SiteId`, 1 where the signal is stored as its complement. */
  readonly inverted: Uint8Array;
  /** By the pin of the pad. */
  readonly outputNames: ReadonlyMap<NodeId, string>;
  /** For each connection: the output that drives it, its pin, and what reads it, which is an element's output or that pin. */
  readonly connections: { readonly driver: Int32Array; readonly pin: Int32Array; readonly reader: Int32Array };
}

/** Follows each pin that a design reads back to its driver. One that nothing drives makes no connection. */
export function traceNets(
  graph: SwitchGraph,
  values: FieldValues,
  names: readonly string[],
  readPins: Iterable<readonly [pin: NodeId, reader: NodeId]>,
): Pick<DecodedDesign, 'source' | 'connections'> {
  const source = new Int32Array(graph.nodeCount).fill(NONE);
  for (const [node, name] of names.entries()) if (name !== '') source[node] = node;
  const [driver, pin, reader]: number[][] = [[], [], []];
  for (const [end, to] of readPins) {
    const way = new Set<NodeId>();
    let node = end;
    for (
      ;
      node >= graph.firstWire && source[node] === NONE && !way.has(node);
      node = graph.driverAt(node, values[node])
    )
      way.add(node);
    if (node === NONE || source[node] === NONE) continue;
    for (const each of way) source[each] = source[node];
    driver.push(source[node]);
    pin.push(end);
    reader.push(to);
  }
  return {
    source,
    connections: { driver: Int32Array.from(driver), pin: Int32Array.from(pin), reader: Int32Array.from(reader) },
  };
}

/** Part or all of a net, or several in a row. */
export interface Route {
  /** The outputs that drive, and every wire and pin on the way. */
  readonly nodes: readonly NodeId[];
  readonly readers: readonly NodeId[];
}

/** What drives the signal or the output of that name; NONE if the design has none. */
export function sourceNamed(design: DecodedDesign, name: string): NodeId {
  const node = name === '' ? NONE : design.names.indexOf(name);
  if (node !== NONE) return node;
  const output = [...design.outputNames].find(([, each]) => each === name);
  return output ? design.source[output[0]] : NONE;
}

/** The name of the signal that a node carries, if the design uses it. */
export function nameAt(design: DecodedDesign, node: NodeId): string | undefined {
  return design.names[design.source[node]];
}

function connectionsFrom({ connections: { driver } }: DecodedDesign, source: NodeId): number[] {
  const found: number[] = [];
  for (let at = driver.indexOf(source); at >= 0; at = driver.indexOf(source, at + 1)) found.push(at);
  return found;
}

/** What the connections share is listed once. */
function routeOf(graph: SwitchGraph, design: DecodedDesign, drivers: readonly NodeId[], among: number[]): Route {
  const { pin, reader } = design.connections;
  const nodes = new Set(drivers);
  for (const at of among)
    for (let node = pin[at]; !nodes.has(node); node = graph.driverAt(node, design.values[node])) nodes.add(node);
  return { nodes: [...nodes], readers: [...new Set(among.map((at) => reader[at]))] };
}

export function netRoute(graph: SwitchGraph, design: DecodedDesign, source: NodeId): Route {
  return routeOf(graph, design, [source], connectionsFrom(design, source));
}

export interface Path {
  readonly delayNs: number;
  /** From the pad or flip-flop that launches it, through each element, to the one that captures it. */
  readonly blocks: readonly NodeId[];
}

export function pathRoute(graph: SwitchGraph, design: DecodedDesign, blocks: Path['blocks']): Route {
  const drivers = blocks.slice(0, -1);
  const links = drivers.flatMap(
    (driver, step) =>
      connectionsFrom(design, driver).find((at) => design.connections.reader[at] === blocks[step + 1]) ?? [],
  );
  return routeOf(graph, design, drivers, links);
}
