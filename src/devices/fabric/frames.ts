/**
 * Lays the fields' bits out in frames. A frame holds the same few bits of each tile in a column, or in a band of
 * its rows. In each tile the LUT, cluster and routing bits each begin a new frame.
 *
 * `sliced`, as in the first Virtex: N bits a tile. LUT frame `a` is address `a` of every LUT, and each crossbar and
 * flip-flop bit is sliced likewise. `packed`: 64 bits a tile as in the 7-series, but with a field's bits side by side.
 */
import type { BitLayout, FieldId, Frame, FrameId } from '../../core/device/bit-layout.ts';
import { GLOBAL_CLOCKS } from './architecture.ts';
import type { Fields } from './fields.ts';
import type { Floorplan } from './floorplan.ts';
import type { RoutingGraph } from './routing-graph.ts';

export const FRAME_KINDS = ['lut', 'cluster', 'routing'] as const;
export type FrameKind = (typeof FRAME_KINDS)[number];
const [LUT, CLUSTER, ROUTING] = FRAME_KINDS.keys();

export const FRAME_KIND_NAMES: Record<FrameKind, string> = { lut: 'LUT', cluster: 'Cluster', routing: 'Routing' };

const PACKED_BITS_PER_TILE = 64;

/** Its address is `COLUMN.BAND.MINOR`. Bits that belong to no field are zero. */
export interface ColumnFrame extends Frame<FrameKind> {
  /** The column's `tileX`. */
  readonly column: number;
  readonly band: number;
  /** Its position among the frames of its column and band. */
  readonly minor: number;
}

export class FrameLayout implements BitLayout<FrameKind> {
  readonly frames: readonly ColumnFrame[];
  readonly frameKinds = FRAME_KINDS;
  readonly tilesPerFrame: number;
  readonly byteCount: number;
  readonly bitCount: number;
  readonly firstBit: Int32Array;
  readonly bitsPerTile: number;
  private readonly rowsPerBand: number;
  private readonly floorplan: Floorplan;
  private readonly fields: Fields;
  /** For each field: the first frame of its kind in its tile, and where its bits lie in the tile's bits of that kind. */
  private readonly firstFrame: Int32Array;
  private readonly offset: Int32Array;
  private readonly stride: Uint8Array;
  /** A compile of one design needs neither, so they are worked out when first asked for. */
  private knownFrames: Int32Array | undefined;
  private knownPositions: Int32Array | undefined;

  constructor(graph: RoutingGraph, fields: Fields) {
    const { floorplan } = graph;
    const { frameLayout, frameRows, clusterSize } = floorplan.architecture;
    this.floorplan = floorplan;
    this.fields = fields;
    this.bitsPerTile = frameLayout === 'sliced' ? clusterSize : PACKED_BITS_PER_TILE;
    this.rowsPerBand = frameRows > 0 ? frameRows : floorplan.side;
    this.tilesPerFrame = Math.min(this.rowsPerBand, floorplan.side);
    this.firstBit = new Int32Array(fields.count + 1);
    this.firstFrame = new Int32Array(fields.count);
    this.offset = new Int32Array(fields.count);
    this.stride = new Uint8Array(fields.count).fill(1);

    const kindOf = new Uint8Array(fields.count);
    const tileBits = this.orderTileBits(graph, kindOf);
    const firstFrameAt = new Int32Array(tileBits.length);
    const frames: ColumnFrame[] = [];
    let byteCount = 0;
    for (let column = 0; column < floorplan.side; column++) {
      for (let band = 0; band * this.rowsPerBand < floorplan.side; band++) {
        const firstTile = floorplan.tileAt(column, band * this.rowsPerBand);
        const rows = Math.min(this.rowsPerBand, floorplan.side - band * this.rowsPerBand);
        const frameBytes = Math.ceil((rows * this.bitsPerTile) / 8);
        let minor = 0;
        FRAME_KINDS.forEach((kind, k) => {
          let fullest = 0;
          for (let tile = firstTile; tile < firstTile + rows; tile++) {
            firstFrameAt[3 * tile + k] = frames.length;
            fullest = Math.max(fullest, tileBits[3 * tile + k]);
          }
          for (let bits = 0; bits < fullest; bits += this.bitsPerTile, minor++, byteCount += frameBytes) {
            const address = `${column}.${band}.${minor}`;
            frames.push({ address, kind, column, band, minor, firstByte: byteCount, byteCount: frameBytes });
          }
        });
      }
    }
    for (let field = 0; field < fields.count; field++) {
      this.firstFrame[field] = firstFrameAt[3 * fields.tile[field] + kindOf[field]];
      this.firstBit[field + 1] = this.firstBit[field] + fields.width[field];
    }
    this.frames = frames;
    this.byteCount = byteCount;
    this.bitCount = this.firstBit[fields.count];
  }

  get frameOfBit(): Int32Array {
    this.knownFrames ??= this.byBit((field, bit) => this.frameOf(field, bit));
    return this.knownFrames;
  }

  get positionOfBit(): Int32Array {
    this.knownPositions ??= this.byBit((field, bit) => this.bitIndex(field, bit));
    return this.knownPositions;
  }

  frameOf(field: FieldId, bit: number): FrameId {
    return this.firstFrame[field] + (((this.offset[field] + bit * this.stride[field]) / this.bitsPerTile) | 0);
  }

  /** Where a field's bit is in a configuration: bit `index & 7` of byte `index >> 3`. */
  bitIndex(field: FieldId, bit: number): number {
    const row = this.floorplan.tileY[this.fields.tile[field]] % this.rowsPerBand;
    const inTile = (this.offset[field] + bit * this.stride[field]) % this.bitsPerTile;
    return 8 * this.frames[this.frameOf(field, bit)].firstByte + row * this.bitsPerTile + inTile;
  }

  private byBit(valueAt: (field: FieldId, bit: number) => number): Int32Array {
    const values = new Int32Array(this.bitCount);
    for (let field = 0; field < this.fields.count; field++) {
      for (let bit = 0; bit < this.fields.width[field]; bit++) values[this.firstBit[field] + bit] = valueAt(field, bit);
    }
    return values;
  }

  /** Sets each field's kind of frame, offset and stride. Returns each tile's number of bits of the three kinds. */
  private orderTileBits(graph: RoutingGraph, kindOf: Uint8Array): Int32Array {
    const { fields, floorplan } = this;
    const { frameLayout, clusterSize, lutSize } = floorplan.architecture;
    const tileBits = new Int32Array(3 * floorplan.tileCount);
    const append = (kind: number, field: FieldId): void => {
      const at = 3 * fields.tile[field] + kind;
      kindOf[field] = kind;
      this.offset[field] = tileBits[at];
      tileBits[at] += fields.width[field];
    };
    const appendForEachSlot = (kind: number, firstSite: number, fieldOf: (site: number) => FieldId): void => {
      for (let slot = 0; slot < clusterSize; slot++) {
        const field = fieldOf(firstSite + slot);
        append(kind, field);
        if (frameLayout !== 'sliced') continue;
        this.offset[field] -= slot * (fields.width[field] - 1);
        this.stride[field] = clusterSize;
      }
    };
    for (let cluster = 0; cluster < floorplan.clusterCount; cluster++) {
      const first = cluster * clusterSize;
      for (let part = 0; part < fields.fieldsPerTable; part++) {
        appendForEachSlot(LUT, first, (site) => fields.table(site, part));
      }
      for (let pin = 0; pin < lutSize; pin++) appendForEachSlot(CLUSTER, first, (site) => fields.crossbar(site, pin));
      appendForEachSlot(CLUSTER, first, (site) => fields.registered(site));
      appendForEachSlot(CLUSTER, first, (site) => fields.start(site));
      append(CLUSTER, fields.clusterClock(cluster));
      append(CLUSTER, fields.fallingEdge(cluster));
    }
    const { nodes } = graph;
    for (let pad = 0; pad < floorplan.padCount; pad++) append(ROUTING, fields.padDrive(pad));
    for (let clock = 0; clock < GLOBAL_CLOCKS; clock++) append(ROUTING, fields.clockSource(clock));
    for (let node = nodes.firstClusterInput; node < nodes.count; node++) append(ROUTING, fields.select(node));
    for (let node = 0; node < nodes.firstClusterInput; node++) append(ROUTING, fields.select(node));
    return tileBits;
  }
}
