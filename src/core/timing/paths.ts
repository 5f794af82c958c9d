import { type BlockId, blockName, type ConnectionId, type Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import type { TimingAnalyzer } from './analyzer.ts';

export interface TimingPath {
  readonly delayNs: number;
  /** Against the critical path. */
  readonly slackNs: number;
  /** The clocks that launch and capture it; null for a pad. */
  readonly fromClock: string | null;
  readonly toClock: string | null;
  readonly points: readonly { readonly name: string; readonly arrivalNs: number }[];
}

/** The connections of the worst path into each of the `count` latest flip-flops and outputs, worst first. */
export function worstConnections(timing: TimingAnalyzer, count: number): ConnectionId[][] {
  const { netlist } = timing;
  const ends: ConnectionId[] = [];
  for (let block = 0; block < netlist.blockCount; block++) {
    const last = passesSignals(netlist, block) ? NONE : latestInput(timing, block);
    if (last !== NONE) ends.push(last);
  }
  ends.sort((a, b) => timing.longestPathNs[b] - timing.longestPathNs[a] || a - b);
  return ends.slice(0, count).map((last) => {
    const path = [last];
    while (passesSignals(netlist, netlist.driverOf[path[0]]))
      path.unshift(latestInput(timing, netlist.driverOf[path[0]]));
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
    const drivers = path.map((connection) => netlist.driverOf[connection]);
    return {
      delayNs,
      slackNs: Math.max(0, timing.slackNs(last)),
      fromClock: clockName(netlist, drivers[0]),
      toClock: clockName(netlist, end),
      points: [
        ...drivers.map((block) => ({ name: blockName(netlist, block), arrivalNs: timing.arrivalNs[block] })),
        { name: blockName(netlist, end), arrivalNs: delayNs },
      ],
    };
  });
}

function passesSignals({ elementCount, flipFlopOf }: Netlist, block: BlockId): boolean {
  return block < elementCount && flipFlopOf[block] === NONE;
}

/** NONE if only constants reach the block. */
function latestInput(timing: TimingAnalyzer, block: BlockId): ConnectionId {
  const { inputStart } = timing.netlist;
  let latest = NONE;
  let latestNs = Number.NEGATIVE_INFINITY;
  for (let connection = inputStart[block]; connection < inputStart[block + 1]; connection++) {
    const arrivalNs = timing.arrivalThroughNs(connection);
    if (arrivalNs > latestNs) [latest, latestNs] = [connection, arrivalNs];
  }
  return latest;
}

function clockName(netlist: Netlist, block: BlockId): string | null {
  if (block >= netlist.elementCount) return null;
  const { driver, edge } = netlist.domains[netlist.domainOf[block]];
  return edge === 'falling' ? `${blockName(netlist, driver)} (falling)` : blockName(netlist, driver);
}
