import type { CellId } from '../netlist/netlist.ts';
import { type BlockId, blockName, type ConnectionId, type Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import type { TimingAnalyzer } from './analyzer.ts';

export interface TimingPath {
  readonly delayNs: number;
  /** Against the critical path. */
  readonly slackNs: number;
  /** The clocks that launch and capture it; null for a pad or a hard block. */
  readonly fromClock: string | null;
  readonly toClock: string | null;
  readonly points: readonly { readonly name: string; readonly arrivalNs: number }[];
}

/** The connections of the worst path into each of the `count` latest flip-flops and outputs, worst first. */
export function worstConnections(timing: TimingAnalyzer, count: number): ConnectionId[][] {
  const { netlist } = timing;
  const ends: ConnectionId[] = [];
  const cellBefore = (connection: ConnectionId): CellId => netlist.cellOf[netlist.netOf[connection]];
  for (let cell = 0; cell < timing.passes.length; cell++) {
    const last = timing.passes[cell] ? NONE : latestInput(timing, cell);
    if (last !== NONE) ends.push(last);
  }
  ends.sort((a, b) => timing.longestPathNs[b] - timing.longestPathNs[a] || a - b);
  return ends.slice(0, count).map((last) => {
    const path = [last];
    while (timing.passes[cellBefore(path[0])]) path.unshift(latestInput(timing, cellBefore(path[0])));
    return path;
  });
}

/** The same paths, by name. */
export function worstPaths(timing: TimingAnalyzer, count: number): TimingPath[] {
  const { netlist } = timing;
  return worstConnections(timing, count).map((path) => {
    const last = path[path.length - 1];
    const end = netlist.readerOf[last];
    const delayNs = timing.longestPathNs[last];
    const nets = path.map((connection) => netlist.netOf[connection]);
    return {
      delayNs,
      slackNs: Math.max(0, timing.slackNs(last)),
      fromClock: clockName(netlist, netlist.driverOf[path[0]]),
      toClock: clockName(netlist, end),
      points: [
        ...nets.map((net) => ({ name: blockName(netlist, netlist.cellOf[net]), arrivalNs: timing.arrivalNs[net] })),
        { name: blockName(netlist, end), arrivalNs: delayNs },
      ],
    };
  });
}

/** NONE if only constants reach the cell. */
function latestInput(timing: TimingAnalyzer, cell: CellId): ConnectionId {
  const { inputStart } = timing.netlist;
  let latest = NONE;
  let latestNs = Number.NEGATIVE_INFINITY;
  for (let connection = inputStart[cell]; connection < inputStart[cell + 1]; connection++) {
    const arrivalNs = timing.arrivalThroughNs(cell, connection);
    if (arrivalNs > latestNs) [latest, latestNs] = [connection, arrivalNs];
  }
  return latest;
}

function clockName(netlist: Netlist, block: BlockId): string | null {
  if (block >= netlist.elementCount) return null;
  const { clock, edge } = netlist.domains[netlist.domainOf[block]];
  const name = blockName(netlist, netlist.cellOf[clock]);
  return edge === 'falling' ? `${name} (falling)` : name;
}
