/**
 * Cuts the channels' tracks into wires.
 *
 * Channel `c` of either axis runs between tiles `c` and `c + 1` of the other axis, past the tiles at positions
 * 1 to `grid`. Switch box (x, y) is at the upper right corner of tile (x, y). Where wires have a single driver,
 * even tracks run towards higher positions and odd tracks back.
 */
import type { Id } from '../../core/support/id.ts';
import { type FabricDescription, widthStep } from './architecture.ts';

export type WireId = Id<'wire'>;

export const HORIZONTAL = 0;
export const VERTICAL = 1;

export class Wires {
  readonly count: number;
  readonly axis: Uint8Array;
  readonly channel: Int16Array;
  readonly track: Int16Array;
  /** The first and last position that a wire passes. */
  readonly low: Int16Array;
  readonly high: Int16Array;
  /** +1 or -1 along its channel; 0 for a bidirectional wire. */
  readonly direction: Int8Array;
  readonly channelWidth: number;
  private readonly grid: number;
  private readonly occupant: Int32Array;

  constructor({ architecture, grid, channelWidth }: FabricDescription) {
    const { wireLength } = architecture;
    const step = widthStep(architecture);
    const most = 2 * (grid + 1) * channelWidth * (Math.ceil(grid / wireLength) + 1);
    this.grid = grid;
    this.channelWidth = channelWidth;
    this.occupant = new Int32Array(2 * (grid + 1) * grid * channelWidth);
    this.axis = new Uint8Array(most);
    this.channel = new Int16Array(most);
    this.track = new Int16Array(most);
    this.low = new Int16Array(most);
    this.high = new Int16Array(most);
    this.direction = new Int8Array(most);

    let count = 0;
    for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
      for (let channel = 0; channel <= grid; channel++) {
        for (let position = 1; position <= grid; position++) {
          const segment = this.segment(axis, channel, position);
          for (let track = 0; track < channelWidth; track++) {
            // Staggered by track and by channel, so that wires begin at every switch box.
            const begins = position === 1 || (position - 1 + channel + Math.floor(track / step)) % wireLength === 0;
            const wire = begins ? count++ : this.occupant[segment - channelWidth + track];
            if (begins) {
              this.axis[wire] = axis;
              this.channel[wire] = channel;
              this.track[wire] = track;
              this.low[wire] = position;
              this.direction[wire] = step === 1 ? 0 : 1 - 2 * (track % 2);
            }
            this.high[wire] = position;
            this.occupant[segment + track] = wire;
          }
        }
      }
    }
    this.count = count;
  }

  /** The wires on all tracks of a channel, beside one tile. */
  beside(axis: number, channel: number, position: number): Int32Array {
    const segment = this.segment(axis, channel, position);
    return this.occupant.subarray(segment, segment + this.channelWidth);
  }

  /** The tiles that a wire spans: less than the wire length where the chip's edge cuts it. */
  span(wire: WireId): number {
    return this.high[wire] - this.low[wire] + 1;
  }

  /** The position of the tile beside a single-driver wire's multiplexer. */
  start(wire: WireId): number {
    return this.direction[wire] < 0 ? this.high[wire] : this.low[wire];
  }

  private segment(axis: number, channel: number, position: number): number {
    return ((axis * (this.grid + 1) + channel) * this.grid + position - 1) * this.channelWidth;
  }
}
