import type { FieldData, FieldId } from '../../core/device/bit-layout.ts';
import { TABLE_FIELD_BITS } from '../../core/device/bit-layout.ts';
import type { ClusterId, SiteId, TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import { bitsFor } from '../../core/support/bits.ts';
import { NONE } from '../../core/support/id.ts';
import { GLOBAL_CLOCKS } from './architecture.ts';
import type { PadId } from './floorplan.ts';
import type { RoutingGraph } from './routing-graph.ts';

export const BIT_KINDS = ['lut', 'crossbar', 'flipFlop', 'clusterInput', 'switchBox', 'pad', 'clock'] as const;
export type BitKind = (typeof BIT_KINDS)[number];

/** Numbers the fields of a fabric, and says what their values mean. */
export class Fields implements FieldData<BitKind> {
  readonly count: number;
  readonly width: Uint16Array;
  readonly kinds = BIT_KINDS;
  readonly kind: Uint8Array;
  readonly tile: Int32Array;
  readonly tableAt: Int32Array;
  readonly registeredAt: Int32Array;
  readonly startAt: Int32Array;
  readonly driveAt: Int32Array;
  readonly fieldsPerTable: number;
  readonly crossbarBits: number;
  private readonly graph: RoutingGraph;
  private readonly clusterInputs: number;
  private readonly bidirectional: boolean;
  private readonly firstTable: FieldId;
  private readonly firstFlipFlop: FieldId;
  private readonly firstClusterClock: FieldId;
  private readonly firstPadDrive: FieldId;
  private readonly firstClockSource: FieldId;

  constructor(graph: RoutingGraph) {
    const { floorplan, nodes } = graph;
    const { lutSize, clusterInputs, clusterSize, wireDirection } = floorplan.architecture;
    const tableBits = Math.min(TABLE_FIELD_BITS, 1 << lutSize);
    this.graph = graph;
    this.clusterInputs = clusterInputs;
    this.bidirectional = wireDirection === 'bidirectional';
    this.fieldsPerTable = (1 << lutSize) / tableBits;
    this.crossbarBits = bitsFor(clusterInputs + clusterSize);
    this.firstTable = graph.nodeCount;
    this.firstFlipFlop = this.firstTable + floorplan.siteCount * this.fieldsPerTable;
    this.firstClusterClock = this.firstFlipFlop + 2 * floorplan.siteCount;
    this.firstPadDrive = this.firstClusterClock + 2 * floorplan.clusterCount;
    this.firstClockSource = this.firstPadDrive + floorplan.padCount;
    this.count = this.firstClockSource + GLOBAL_CLOCKS;
    this.width = new Uint16Array(this.count);
    this.kind = new Uint8Array(this.count);
    this.tile = new Int32Array(this.count);
    this.tableAt = new Int32Array(floorplan.siteCount).map((_, site) => this.table(site, 0));
    this.registeredAt = this.tableAt.map((_, site) => this.registered(site));
    this.startAt = this.tableAt.map((_, site) => this.start(site));
    this.driveAt = floorplan.siteTile.map((_, site) =>
      site < floorplan.siteCount ? NONE : this.padDrive(site - floorplan.siteCount),
    );

    const [LUT, CROSSBAR, FLIP_FLOP, CLUSTER_INPUT, SWITCH_BOX, PAD, CLOCK] = BIT_KINDS.keys();
    const define = (field: FieldId, kind: number, tile: TileId, width: number): void => {
      this.kind[field] = kind;
      this.tile[field] = tile;
      this.width[field] = width;
    };
    for (let node = 0; node < nodes.count; node++) {
      const kind = node < nodes.firstClusterInput ? SWITCH_BOX : node < nodes.firstOutputPad ? CLUSTER_INPUT : PAD;
      const fanins = graph.faninCount(node);
      define(this.select(node), kind, graph.tileOf[node], this.isOneHot(node) ? fanins : bitsFor(fanins));
    }
    for (let site = 0; site < floorplan.siteCount; site++) {
      const tile = floorplan.tileOfSite(site);
      for (let part = 0; part < this.fieldsPerTable; part++) define(this.table(site, part), LUT, tile, tableBits);
      for (let pin = 0; pin < lutSize; pin++) define(this.crossbar(site, pin), CROSSBAR, tile, this.crossbarBits);
      define(this.registered(site), FLIP_FLOP, tile, 1);
      define(this.start(site), FLIP_FLOP, tile, 1);
    }
    floorplan.tileOfCluster.forEach((tile, cluster) => {
      define(this.clusterClock(cluster), CLOCK, tile, bitsFor(GLOBAL_CLOCKS - 1));
      define(this.fallingEdge(cluster), CLOCK, tile, 1);
    });
    for (let pad = 0; pad < floorplan.padCount; pad++) define(this.padDrive(pad), PAD, floorplan.tileOfPad(pad), 1);
    const corner = floorplan.tileAt(0, floorplan.side - 1);
    for (let clock = 0; clock < GLOBAL_CLOCKS; clock++) {
      define(this.clockSource(clock), CLOCK, corner, bitsFor(nodes.firstWire));
    }
  }

  /** A routing multiplexer's select. It has the number of its node. */
  select(node: NodeId): FieldId {
    return node as number;
  }

  /** The LUT's contents from address `part * TABLE_FIELD_BITS` on. */
  table(site: SiteId, part: number): FieldId {
    return this.firstTable + site * this.fieldsPerTable + part;
  }

  /** What a LUT pin reads: 0 for off, then the cluster's inputs from 1, and then a `feedbackCode`. */
  crossbar(site: SiteId, pin: number): FieldId {
    return this.select(this.graph.inputOf(site, pin));
  }

  feedbackCode(slot: number): number {
    return 1 + this.clusterInputs + slot;
  }

  /** The node that a LUT pin of this cluster reads at a code other than 0. */
  crossbarSource(cluster: ClusterId, code: number): NodeId {
    return this.graph.driverAt(this.graph.inputOf(cluster * this.graph.floorplan.architecture.clusterSize, 0), code);
  }

  /** 1 if the element's output is its flip-flop's, 0 if it is its LUT's. */
  registered(site: SiteId): FieldId {
    return this.firstFlipFlop + 2 * site;
  }

  /** The flip-flop's value after configuration. */
  start(site: SiteId): FieldId {
    return this.firstFlipFlop + 2 * site + 1;
  }

  /** Which global clock the cluster's flip-flops take. */
  clusterClock(cluster: ClusterId): FieldId {
    return this.firstClusterClock + 2 * cluster;
  }

  fallingEdge(cluster: ClusterId): FieldId {
    return this.firstClusterClock + 2 * cluster + 1;
  }

  /** 1 if the pad drives off the chip. */
  padDrive(pad: PadId): FieldId {
    return this.firstPadDrive + pad;
  }

  /** 0 for off, or one more than the node of the element or input pad that drives a global clock. */
  clockSource(clock: number): FieldId {
    return this.firstClockSource + clock;
  }

  /** A bidirectional wire has a bit for each switch: select `s` sets bit `s - 1` alone. Other fields are binary. */
  isOneHot(field: FieldId): boolean {
    return this.bidirectional && this.graph.nodes.isWire(field as number);
  }

  /** One bit of a field that holds `value`. */
  bitOf(field: FieldId, value: number, bit: number): number {
    if (this.isOneHot(field)) return value === bit + 1 ? 1 : 0;
    return (value >>> bit) & 1;
  }
}
