/** All that the placer, the router, timing and the costs of reconfiguration know of a chip. After nextpnr's Arch API. */
import type { BitLayout, FieldData } from './bit-layout.ts';
import type { SiteGrid } from './site-grid.ts';
import type { SwitchGraph } from './switch-graph.ts';

/** The router's estimate of what is left from a wire to a tile, in the technology's usual wires. */
export interface LookaheadData {
  /** For each node up to the last wire: the least and greatest x, and then y, of the tiles that it passes. */
  readonly box: Int16Array;
  /** For each such node, its table. Wires of one length and direction share one. */
  readonly shape: Uint8Array;
  /**
   * By `(shape * 2 * width + width + Δx) * 2 * height + height + Δy`, where the tile lies (Δx, Δy) outside the box.
   * Exactly 0 if the wire may drive a pin of the tile, and infinite for a dead end.
   */
  readonly wiresLeft: Float64Array;
}

/** A device without what only the placer and the router need. */
export type DeviceParts = Omit<Device, 'lookahead' | 'leastWires'>;

/** Data in flat arrays, which never changes. */
export interface Device<FrameKind extends string = string, BitKind extends string = string> {
  readonly floorplan: SiteGrid;
  readonly graph: SwitchGraph;
  readonly fields: FieldData<BitKind>;
  readonly layout: BitLayout<FrameKind>;
  readonly lookahead: LookaheadData;
  /** The least delay between two tiles, in usual wires and without the last switch; by the floorplan's `offsetBetween`. */
  readonly leastWires: Float64Array;
}
