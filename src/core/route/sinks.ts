import type { Floorplan } from '../../devices/fabric/floorplan.ts';
import type { Placement } from '../netlist/implementation.ts';
import type { Netlist } from '../netlist/netlist.ts';
import { groupBy } from '../support/groups.ts';
import { type Id, NONE } from '../support/id.ts';

/** A place that a net must reach: an output pad, or another cluster, however many LUTs read it there. */
export type SinkId = Id<'sink'>;

export interface Sinks {
  /** A net's sinks are `start[net]` up to `start[net + 1]`. */
  readonly start: Int32Array;
  /** For each net, the block that drives it. */
  readonly source: Int32Array;
  /** One of the blocks that read the net at each sink. */
  readonly reader: Int32Array;
  /** For each connection; NONE if it stays in its cluster. */
  readonly sinkOf: Int32Array;
}

export function findSinks(netlist: Netlist, floorplan: Floorplan, { tile }: Placement): Sinks {
  const { elementCount, readerOf, tcons } = netlist;
  const source = tcons?.sourceOf ?? new Int32Array(netlist.netCount).map((_, net) => net);
  const netCount = source.length;
  const { start: fanoutStart, members: fanout } = tcons
    ? groupBy(tcons.netOf, netCount)
    : { start: netlist.fanoutStart, members: netlist.fanout };
  const start = new Int32Array(netCount + 1);
  const reader = new Int32Array(fanout.length);
  const sinkOf = new Int32Array(fanout.length).fill(NONE);
  const latestSinkAt = new Int32Array(floorplan.tileCount).fill(NONE);
  let count = 0;
  for (let net = 0; net < netCount; net++) {
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      const block = readerOf[fanout[at]];
      if (block < elementCount && tile[block] === tile[source[net]]) continue;
      if (block >= elementCount || latestSinkAt[tile[block]] < start[net]) {
        reader[count] = block;
        latestSinkAt[tile[block]] = count++;
      }
      sinkOf[fanout[at]] = latestSinkAt[tile[block]];
    }
    start[net + 1] = count;
  }
  return { start, source, reader: reader.subarray(0, count), sinkOf };
}
