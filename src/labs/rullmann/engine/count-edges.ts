/** The measures of Rullmann and Merker's table 2, summed over the tasks of a set. Clocks are not counted. */

import type { Placement, Routing } from '../../../core/netlist/implementation.ts';
import type { BlockId, Netlist } from '../../../core/netlist/netlist.ts';
import type { EdgeTable, Tally } from '../../../flow/reports.ts';

export type Edge = readonly [from: number | string, to: number | string];

/** One task, with its cells and pins named by their places on the chip. */
export interface TaskEdges {
  readonly netEdges: readonly Edge[];
  readonly routeEdges: readonly Edge[];
  readonly logicBlocks: number;
}

export interface RoutedDesign {
  readonly netlist: Netlist;
  readonly placement: Placement;
  readonly routing: Routing;
}

/** The designs must be on the same fabric. */
export function countEdges(designs: readonly RoutedDesign[]): EdgeTable {
  return tabulateEdges(
    designs.map(({ netlist, placement: { tile, slot }, routing }) => ({
      netEdges: netEdgesOf(netlist, (block) => `${tile[block]} ${slot[block]}`),
      routeEdges: routeEdgesOf(routing),
      logicBlocks: new Set(tile.subarray(0, netlist.elementCount)).size + netlist.blockCount - netlist.elementCount,
    })),
  );
}

export function netEdgesOf({ driverOf, readerOf }: Netlist, placeOf: (block: BlockId) => string): Edge[] {
  return Array.from(driverOf, (driver, edge) => [placeOf(driver), placeOf(readerOf[edge])]);
}

/** The root of a net's tree is its output pin, and the leaves are input pins. */
function routeEdgesOf({ start, node, driver }: Routing): Edge[] {
  const edges: Edge[] = [];
  for (let net = 0; net + 1 < start.length; net++) {
    const inner = new Set(driver.subarray(start[net], start[net + 1]));
    for (const end of node.subarray(start[net], start[net + 1]))
      if (!inner.has(end)) edges.push([driver[start[net]], end]);
  }
  return edges;
}

/** For each task, whether each of its edges is in another task too. */
function findEqual(edges: readonly (readonly Edge[])[]): boolean[][] {
  const counts = new Map<string, number>();
  for (const edge of edges.flat()) counts.set(edge.join(), (counts.get(edge.join()) ?? 0) + 1);
  return edges.map((ofTask) => ofTask.map((edge) => counts.get(edge.join()) !== 1));
}

function tally(isEqual: readonly boolean[]): Tally {
  const equal = isEqual.filter(Boolean).length;
  return { total: isEqual.length, equal, different: isEqual.length - equal };
}

export function tabulateEdges(tasks: readonly TaskEdges[]): EdgeTable {
  const isEqual = findEqual(tasks.map(({ routeEdges }) => routeEdges));
  const pins = tasks.flatMap(({ routeEdges }, t) => {
    const isPinEqual = new Map<Edge[0], boolean>();
    routeEdges.forEach((edge, i) => {
      for (const pin of edge) isPinEqual.set(pin, isEqual[t][i] && (isPinEqual.get(pin) ?? true));
    });
    return [...isPinEqual.values()];
  });
  return {
    netEdges: tally(findEqual(tasks.map(({ netEdges }) => netEdges)).flat()),
    routeEdges: tally(isEqual.flat()),
    pins: tally(pins),
    logicBlocks: tasks.reduce((sum, { logicBlocks }) => sum + logicBlocks, 0),
  };
}
