import type { SwitchGraph } from '../device/switch-graph.ts';
import type { PlacedNetlist } from '../device/terminals.ts';
import { crossbarConnections, pinNode } from '../device/terminals.ts';
import { type Id, NONE } from '../support/id.ts';

/** A place that a net must reach: a pin, any free pin of a LUT, or a cluster with a full crossbar, however many read it there. */
export type SinkId = Id<'sink'>;

export interface Sinks {
  /** A net's sinks are `start[net]` up to `start[net + 1]`. */
  readonly start: Int32Array;
  /** One of the blocks that read the net at each sink. */
  readonly reader: Int32Array;
  /** And its connection. */
  readonly connection: Int32Array;
  /** For each connection; NONE if a crossbar alone makes it. */
  readonly sinkOf: Int32Array;
}

export function findSinks(graph: SwitchGraph, design: PlacedNetlist): Sinks {
  const { netlist, placement } = design;
  const { netCount, fanoutStart, fanout, driverOf, readerOf } = netlist;
  const { tileCount } = graph.floorplan;
  const behindCrossbar = crossbarConnections(graph.floorplan, netlist);
  const start = new Int32Array(netCount + 1);
  const connection = new Int32Array(fanout.length);
  const sinkOf = new Int32Array(fanout.length).fill(NONE);
  /** By tile, and then by node. */
  const latestSinkAt = new Int32Array(tileCount + graph.routedCount).fill(NONE);
  let count = 0;
  for (let net = 0; net < netCount; net++) {
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      const c = fanout[at];
      const tile = placement.tile[readerOf[c]];
      if (c < behindCrossbar && tile === placement.tile[driverOf[c]]) continue;
      // No net comes to a LUT twice, so a pin that may change is a sink of its own.
      const place = c < behindCrossbar ? tile : tileCount + pinNode(graph, design, c, netlist.pinOf);
      if (latestSinkAt[place] < start[net]) {
        connection[count] = c;
        latestSinkAt[place] = count++;
      }
      sinkOf[c] = latestSinkAt[place];
    }
    start[net + 1] = count;
  }
  const first = connection.subarray(0, count);
  return { start, reader: first.map((c) => readerOf[c]), connection: first, sinkOf };
}
