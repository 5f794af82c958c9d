/** The router's A* estimate: how many more wires it takes from a wire to a tile. */

import type { Device } from '../device/device.ts';
import type { NodeId } from '../device/switch-graph.ts';

export class Lookahead {
  private readonly box: Int16Array;
  private readonly shape: Uint8Array;
  private readonly table: Float64Array;
  /** In `table`: the size of one shape's part, where its offset (0, 0) is, and the steps along x and y. */
  private readonly size: number;
  private readonly centre: number;
  private readonly stepX: number;
  private readonly stepY: number;
  private x = 0;
  private y = 0;

  /** A search that runs against the signal sees each wire turned round. */
  constructor({ graph, lookahead }: Pick<Device, 'graph' | 'lookahead'>, backwards = false) {
    const { width, height } = graph.floorplan;
    this.box = lookahead.box;
    this.shape = lookahead.shape;
    this.table = lookahead.wiresLeft;
    this.size = 4 * width * height;
    this.centre = 2 * width * height + height;
    this.stepY = backwards ? -1 : 1;
    this.stepX = 2 * height * this.stepY;
  }

  aimAt(tileX: number, tileY: number): void {
    this.x = tileX;
    this.y = tileY;
  }

  /** Exactly 0 for a wire that may drive a pin of the target. */
  wiresLeft(wire: NodeId): number {
    const { box, x, y } = this;
    const at = 4 * wire;
    const left = x - box[at];
    const right = box[at + 1] - x;
    const below = y - box[at + 2];
    const above = box[at + 3] - y;
    // Each of the four counts only where it is negative, without a branch that could not be predicted.
    const across = (left & (left >> 31)) - (right & (right >> 31));
    const up = (below & (below >> 31)) - (above & (above >> 31));
    return this.table[this.shape[wire] * this.size + this.centre + across * this.stepX + up * this.stepY];
  }
}
