/** How many more wires it takes from a wire to a tile, if a wire could start anywhere. */
import type { LookaheadData } from '../../core/device/device.ts';
import type { RoutingGraph } from './routing-graph.ts';
import { HORIZONTAL, VERTICAL } from './wires.ts';

/** Among wires that need equally many more, prefer the nearer by this much a tile. */
const NEARNESS = 0.01;

export function lookaheadOf({ wires, nodes, floorplan }: RoutingGraph): LookaheadData {
  const { side, architecture } = floorplan;
  const box = new Int16Array(4 * nodes.firstClusterInput);
  const shape = new Uint8Array(nodes.firstClusterInput);
  for (let wire = 0; wire < wires.count; wire++) {
    const along = 4 * nodes.ofWire(wire) + 2 * wires.axis[wire];
    box[along] = wires.low[wire];
    box[along + 1] = wires.high[wire];
    box[along ^ 2] = wires.channel[wire];
    box[(along ^ 2) + 1] = wires.channel[wire] + 1;
    shape[nodes.ofWire(wire)] = wires.axis[wire] + (wires.direction[wire] < 0 ? 2 : 0);
  }
  const wiresFor = (tiles: number): number => Math.ceil(Math.max(0, tiles) / architecture.wireLength);
  /** By the tiles ahead of the wire's end (negative: behind its start), and the rows of tiles to its side. */
  const countFor = (ahead: number, rows: number): number => {
    if (ahead < 0) return Math.max(1, wiresFor(rows - 1)) + wiresFor(1 - ahead);
    if (rows === 1) return wiresFor(ahead);
    return Math.min(wiresFor(ahead - 1) + wiresFor(rows), wiresFor(rows - 1) + wiresFor(Math.max(1, ahead)));
  };
  const directions = architecture.wireDirection === 'bidirectional' ? [0] : [1, -1];
  const wiresLeft = new Float64Array(2 * directions.length * 4 * side * side);
  let at = 0;
  for (const direction of directions) {
    for (const axis of [HORIZONTAL, VERTICAL]) {
      for (let x = -side; x < side; x++) {
        for (let y = -side; y < side; y++) {
          const [along, rows] = axis === HORIZONTAL ? [x, 1 + Math.abs(y)] : [y, 1 + Math.abs(x)];
          const ahead = direction === 0 ? Math.abs(along) : direction * along;
          wiresLeft[at++] = countFor(ahead, rows) + NEARNESS * (Math.abs(ahead) + rows - 1);
        }
      }
    }
  }
  return { box, shape, wiresLeft };
}
