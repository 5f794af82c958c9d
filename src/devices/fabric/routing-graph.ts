import type { FabricDescription } from './architecture.ts';
import { connectPins } from './connection-boxes.ts';
import { Floorplan, type TileId } from './floorplan.ts';
import { type NodeId, NodeNumbering } from './nodes.ts';
import { connectSwitchBoxes } from './switch-boxes.ts';
import { HORIZONTAL, Wires } from './wires.ts';

/**
 * The routing between clusters, as a directed graph. Select `s` of a multiplexer passes
 * `fanin[faninStart[node] + s - 1]`; select 0 is off. Crossbars are full, so they need no graph.
 */
export class RoutingGraph {
  readonly floorplan: Floorplan;
  readonly wires: Wires;
  readonly nodes: NodeNumbering;
  readonly faninStart: Int32Array;
  readonly fanin: Int32Array;
  /** The tile of a pin, or the one that holds a wire's configuration bits. */
  readonly tileOf: Int32Array;

  constructor(description: FabricDescription) {
    this.floorplan = new Floorplan(description.architecture, description.grid);
    this.wires = new Wires(description);
    this.nodes = new NodeNumbering(this.floorplan, this.wires.count);
    const { floorplan, wires, nodes } = this;

    const switches = new SwitchList();
    connectSwitchBoxes(description, wires, (from, to) => switches.add(nodes.ofWire(from), nodes.ofWire(to)));
    connectPins(floorplan, wires, nodes, (from, to) => switches.add(from, to));
    [this.faninStart, this.fanin] = switches.byTarget(nodes.count);

    this.tileOf = new Int32Array(nodes.count);
    for (let node = 0; node < nodes.count; node++) this.tileOf[node] = this.findTile(node);
  }

  /** How many nodes a multiplexer chooses between. */
  faninCount(node: NodeId): number {
    return this.faninStart[node + 1] - this.faninStart[node];
  }

  /** The node that a multiplexer passes at a select other than 0. */
  driverAt(node: NodeId, select: number): NodeId {
    return this.fanin[this.faninStart[node] + select - 1];
  }

  /** The select at which a multiplexer passes `driver`, or 0 if it cannot. */
  selectOf(node: NodeId, driver: NodeId): number {
    const first = this.faninStart[node];
    for (let at = first; at < this.faninStart[node + 1]; at++) if (this.fanin[at] === driver) return at - first + 1;
    return 0;
  }

  private findTile(node: NodeId): TileId {
    const { floorplan, wires, nodes } = this;
    switch (nodes.kindOf(node)) {
      case 'element':
        return floorplan.tileOfSite(node as number);
      case 'inputPad':
        return floorplan.tileOfPad(node - nodes.firstInputPad);
      case 'outputPad':
        return floorplan.tileOfPad(node - nodes.firstOutputPad);
      case 'clusterInput':
        return floorplan.tileOfCluster[
          Math.floor((node - nodes.firstClusterInput) / floorplan.architecture.clusterInputs)
        ];
      case 'wire': {
        // A wire belongs to the switch box that drives it. The many wires that start at the chip's edge go to
        // the pad tile there, which has room, so that they add no frames to a column.
        const wire = node - nodes.firstWire;
        const high = wires.high[wire];
        const backwards = high === floorplan.grid ? high + 1 : high;
        const position = wires.direction[wire] < 0 ? backwards : wires.low[wire] - 1;
        const channel = wires.channel[wire];
        return wires.axis[wire] === HORIZONTAL
          ? floorplan.tileAt(position, channel)
          : floorplan.tileAt(channel, position);
      }
    }
  }
}

class SwitchList {
  private ends = new Int32Array(1 << 16);
  private length = 0;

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
