import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId, SwitchData } from '../../core/device/switch-graph.ts';
import { SwitchGraph } from '../../core/device/switch-graph.ts';
import { upTo } from '../../core/support/up-to.ts';
import type { Architecture, FabricDescription } from './architecture.ts';
import { connectPins } from './connection-boxes.ts';
import { Floorplan } from './floorplan.ts';
import { estimateSwitches } from './memory.ts';
import { NodeNumbering } from './nodes.ts';
import { connectSwitchBoxes } from './switch-boxes.ts';
import { HORIZONTAL, Wires } from './wires.ts';

/** The fabric's switches. A cluster's LUT pins all share one run of them, its crossbar. */
export class RoutingGraph extends SwitchGraph {
  declare readonly floorplan: Floorplan;
  readonly wires: Wires;
  readonly nodes: NodeNumbering;

  constructor(description: FabricDescription) {
    const floorplan = new Floorplan(description.architecture, description.grid);
    const wires = new Wires(description);
    const nodes = new NodeNumbering(floorplan, wires.count);
    const { lutSize, clusterSize, clusterInputs } = description.architecture;
    const { siteCount, clusterCount, padCount } = floorplan;
    const nodeCount = nodes.count + siteCount * lutSize;

    const switches = new SwitchList(estimateSwitches(description) + clusterCount * (clusterInputs + clusterSize));
    connectSwitchBoxes(description, wires, (from, to) => switches.add(nodes.ofWire(from), nodes.ofWire(to)));
    connectPins(floorplan, wires, nodes, (from, to) => switches.add(from, to));
    for (let cluster = 0; cluster < clusterCount; cluster++) {
      const crossbar = nodes.count + cluster;
      for (let input = 0; input < clusterInputs; input++) switches.add(nodes.ofClusterInput(cluster, input), crossbar);
      for (let slot = 0; slot < clusterSize; slot++)
        switches.add(nodes.ofElement(cluster * clusterSize + slot), crossbar);
    }
    const [runStart, fanin] = switches.byTarget(nodes.count + clusterCount);
    const [faninStart, faninEnd, tileOf] = [0, 1, 2].map(() => new Int32Array(nodeCount));
    const span = new Uint16Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      const cluster = Math.floor((node - nodes.count) / (lutSize * clusterSize));
      const run = node < nodes.count ? node : nodes.count + cluster;
      faninStart[node] = runStart[run];
      faninEnd[node] = runStart[run + 1];
      tileOf[node] = node < nodes.count ? findTile(floorplan, wires, nodes, node) : floorplan.tileOfCluster[cluster];
      if (nodes.isWire(node)) span[node] = wires.span(node - nodes.firstWire);
    }
    const sites = new Int32Array(siteCount + padCount + 1).map((_, site) => site);
    super({
      floorplan,
      firstWire: nodes.firstWire,
      firstPin: nodes.firstClusterInput,
      routedCount: nodes.count,
      faninStart,
      faninEnd,
      fanin,
      ...typesOfSwitches(description.architecture, nodes, runStart),
      tileOf,
      span,
      siteInputs: {
        start: sites.map((site) => site + (lutSize - 1) * Math.min(site, siteCount)),
        members: new Int32Array(siteCount * lutSize + padCount).map((_, at) =>
          at < siteCount * lutSize ? nodes.count + at : nodes.ofOutputPad(at - siteCount * lutSize),
        ),
      },
      siteOutputs: { start: sites, members: sites },
    });
    this.wires = wires;
    this.nodes = nodes;
  }

  /** The switches outside the clusters. */
  get routingSwitchCount(): number {
    return this.faninStart[this.routedCount];
  }
}

/** A multiplexer's select is binary. A bidirectional wire has a multiplexer of one bit for each of its switches. */
function typesOfSwitches(
  { delaysNs, wireDirection, clusterInputs }: Architecture,
  nodes: NodeNumbering,
  runStart: Int32Array,
): Pick<SwitchData, 'switchType' | 'switchTypes'> {
  const delays = [delaysNs.wire, delaysNs.inputPin, delaysNs.crossbarFromInput, delaysNs.crossbarFromElement];
  const [WIRE, PIN, FROM_INPUT, FROM_ELEMENT] = delays.keys();
  const kindCount = delays.length;
  const switchType = new Uint16Array(runStart[runStart.length - 1]);
  let widest = 0;
  for (let run = nodes.firstWire; run + 1 < runStart.length; run++) {
    const first = runStart[run];
    const end = runStart[run + 1];
    const kind = nodes.isWire(run) ? WIRE : run < nodes.count ? PIN : FROM_INPUT;
    widest = Math.max(widest, end - first);
    for (let at = first; at < end; at++) switchType[at] = (at - first) * kindCount + kind;
    for (let at = first + clusterInputs; kind === FROM_INPUT && at < end; at++)
      switchType[at] += FROM_ELEMENT - FROM_INPUT;
  }
  const switchTypes = upTo(widest).flatMap((input) =>
    delays.map((delayNs, kind) =>
      kind === WIRE && wireDirection === 'bidirectional'
        ? { delayNs, pattern: 1, shift: input }
        : { delayNs, pattern: input + 1, shift: 0 },
    ),
  );
  return { switchType, switchTypes };
}

function findTile(floorplan: Floorplan, wires: Wires, nodes: NodeNumbering, node: NodeId): TileId {
  if (node < nodes.firstWire) return floorplan.tileOfSite(node as number);
  if (node >= nodes.firstOutputPad) return floorplan.tileOfPad(node - nodes.firstOutputPad);
  if (node >= nodes.firstClusterInput) {
    return floorplan.tileOfCluster[Math.floor((node - nodes.firstClusterInput) / floorplan.architecture.clusterInputs)];
  }
  // A wire belongs to the switch box that drives it. The many wires that start at the chip's edge go to
  // the pad tile there, which has room, so that they add no frames to a column.
  const wire = node - nodes.firstWire;
  const high = wires.high[wire];
  const backwards = high === floorplan.grid ? high + 1 : high;
  const position = wires.direction[wire] < 0 ? backwards : wires.low[wire] - 1;
  const channel = wires.channel[wire];
  return wires.axis[wire] === HORIZONTAL ? floorplan.tileAt(position, channel) : floorplan.tileAt(channel, position);
}

class SwitchList {
  private ends: Int32Array;
  private length = 0;

  /** It begins with room to spare, since growing takes three times the memory for a moment. */
  constructor(expected: number) {
    this.ends = new Int32Array(2 * Math.ceil(1.25 * expected));
  }

  add(from: NodeId, to: NodeId): void {
    if (this.length === this.ends.length) {
      const grown = new Int32Array(2 * this.length);
      grown.set(this.ends);
      this.ends = grown;
    }
    this.ends[this.length++] = from;
    this.ends[this.length++] = to;
  }

  /** Each node's drivers in the order they were added, without repeats. */
  byTarget(nodeCount: number): [start: Int32Array, drivers: Int32Array] {
    const { ends, length } = this;
    const start = new Int32Array(nodeCount + 1);
    for (let at = 1; at < length; at += 2) start[ends[at]]++;
    for (let node = 1; node <= nodeCount; node++) start[node] += start[node - 1];
    const drivers = new Int32Array(length / 2);
    for (let at = length - 2; at >= 0; at -= 2) drivers[--start[ends[at + 1]]] = ends[at];

    const lastTarget = new Int32Array(nodeCount).fill(-1);
    let kept = 0;
    for (let node = 0; node < nodeCount; node++) {
      const first = start[node];
      start[node] = kept;
      for (let at = first; at < start[node + 1]; at++) {
        if (lastTarget[drivers[at]] === node) continue;
        lastTarget[drivers[at]] = node;
        drivers[kept++] = drivers[at];
      }
    }
    start[nodeCount] = kept;
    return [start, drivers.subarray(0, kept)];
  }
}
