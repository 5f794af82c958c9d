/** The router's A* estimate: how many more wires it takes from a wire to a tile, if a wire could start anywhere. */
import type { NodeId } from '../../devices/fabric/nodes.ts';
import type { RoutingGraph } from '../../devices/fabric/routing-graph.ts';

/** Among wires that need equally many more, prefer the nearer by this much a tile. */
const NEARNESS = 0.01;

export class Lookahead {
  /** For each wire's node: its first position, last position, channel, and axis + 2 * (direction + 1). */
  private readonly shape: Int16Array;
  /** By the tiles ahead of the wire's end (negative: behind its start), and the rows of tiles to its side. */
  private readonly table: Float64Array;
  private readonly side: number;
  /** The target's position along each axis. */
  private readonly target = new Int32Array(2);

  /** A search that runs against the signal sees each wire turned round. */
  constructor({ wires, nodes, floorplan }: RoutingGraph, backwards = false) {
    const { side, architecture } = floorplan;
    this.side = side;
    this.shape = new Int16Array(4 * nodes.firstClusterInput);
    for (let wire = 0; wire < wires.count; wire++) {
      const at = 4 * nodes.ofWire(wire);
      this.shape[at] = wires.low[wire];
      this.shape[at + 1] = wires.high[wire];
      this.shape[at + 2] = wires.channel[wire];
      this.shape[at + 3] = wires.axis[wire] + 2 * ((backwards ? -1 : 1) * wires.direction[wire] + 1);
    }
    const wiresFor = (tiles: number): number => Math.ceil(Math.max(0, tiles) / architecture.wireLength);
    this.table = new Float64Array(2 * side * side);
    for (let ahead = 1 - side; ahead < side; ahead++) {
      for (let rows = 1; rows < side; rows++) {
        let count: number;
        if (ahead < 0) count = Math.max(1, wiresFor(rows - 1)) + wiresFor(1 - ahead);
        else if (rows === 1) count = wiresFor(ahead);
        else count = Math.min(wiresFor(ahead - 1) + wiresFor(rows), wiresFor(rows - 1) + wiresFor(Math.max(1, ahead)));
        this.table[(ahead + side) * side + rows] = count + NEARNESS * (Math.abs(ahead) + rows - 1);
      }
    }
  }

  aimAt(tileX: number, tileY: number): void {
    this.target[0] = tileX;
    this.target[1] = tileY;
  }

  /** Exactly 0 for a wire that passes the target. */
  wiresLeft(wire: NodeId): number {
    const { shape, target, side } = this;
    const at = 4 * wire;
    const kind = shape[at + 3];
    const along = target[kind & 1];
    const across = target[~kind & 1] - shape[at + 2];
    const above = along - shape[at + 1];
    const below = shape[at] - along;
    let ahead = 0;
    if (above > 0) ahead = kind < 2 ? -above : above;
    else if (below > 0) ahead = kind >= 4 ? -below : below;
    return this.table[(ahead + side) * side + (across > 0 ? across : 1 - across)];
  }
}
