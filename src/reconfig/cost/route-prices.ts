/** Turns the prices of bits into what the router charges for each switch and pin. */

import type { Device } from '../../core/device/device.ts';
import { siteOf } from '../../core/device/terminals.ts';
import type { Implementation } from '../../core/netlist/implementation.ts';
import type { ConnectionId } from '../../core/netlist/netlist.ts';
import { edgesOfSwitches, fanoutsOf } from '../../core/route/fanouts.ts';
import type { RoutePrices } from '../../core/route/net-router.ts';
import type { PinChoice } from '../../core/route/pin-choice.ts';
import type { Sinks } from '../../core/route/sinks.ts';
import { type Groups, groupBy } from '../../core/support/groups.ts';
import { NONE } from '../../core/support/id.ts';
import type { BitPrices } from './bit-prices.ts';

/** The tuning has dealt out a cluster's inputs as a whole. A net that takes another upsets that by about so many flips. */
const PREFERENCE = 0.6;

export class FlipPrices implements RoutePrices {
  readonly edge: Float32Array;
  private readonly device: Device;
  private readonly implementation: Omit<Implementation, 'routing'>;
  private readonly edgeOfSwitch: Int32Array;
  private readonly elementsAt: Groups;
  private readonly freshPrice: number;
  private readonly table: Float32Array;
  private prices: BitPrices | undefined;
  private wiresPerFlip = 0;
  /** For each connection, the cluster input that the tuning has in mind for it. */
  private preferred: Int32Array | undefined;

  /**
   * It reads the implementation's slots and pins as they are at each search. `freshPrice` is what a multiplexer that
   * no other design uses costs, in wires.
   */
  constructor(device: Device, implementation: Omit<Implementation, 'routing'>, freshPrice: number) {
    const { netlist, placement } = implementation;
    this.device = device;
    this.freshPrice = freshPrice;
    this.implementation = implementation;
    this.edgeOfSwitch = edgesOfSwitches(device.graph);
    this.edge = new Float32Array(fanoutsOf(device.graph).target.length);
    this.elementsAt = groupBy(placement.tile.subarray(0, netlist.elementCount), device.floorplan.tileCount);
    let widest = 0;
    for (let node = 0; node < device.graph.nodeCount; node++) widest = Math.max(widest, device.graph.faninCount(node));
    this.table = new Float32Array(widest + 1);
  }

  /** `prices` must stay as they are while the router runs. */
  update(prices: BitPrices, wiresPerFlip: number): void {
    const { graph } = this.device;
    const { edge, edgeOfSwitch, table } = this;
    this.prices = prices;
    this.wiresPerFlip = wiresPerFlip;
    edge.fill(wiresPerFlip > 0 ? this.freshPrice : 0);
    for (let node = graph.firstWire; node < graph.routedCount; node++) {
      if (!prices.isPriced[node]) continue;
      const count = graph.faninCount(node);
      const first = graph.faninStart[node];
      prices.tabulate(node, count, table, 0);
      for (let select = 1; select <= count; select++)
        edge[edgeOfSwitch[first + select - 1]] = wiresPerFlip * table[select];
    }
  }

  prefer({ sinkOf }: Sinks, inputOfSink: Int32Array): void {
    this.preferred = sinkOf.map((sink) => (sink === NONE ? NONE : inputOfSink[sink]));
  }

  /** A cluster input costs the crossbar codes that lead from it; an output pad, its driver's bit. */
  priceEnds(connection: ConnectionId, ends: PinChoice): void {
    const { count, price } = ends;
    const { prices, wiresPerFlip, table } = this;
    const { fields, graph, floorplan } = this.device;
    const { netlist, placement, pinout } = this.implementation;
    const net = netlist.netOf[connection];
    const reader = netlist.readerOf[connection];
    price.fill(0);
    if (prices === undefined || count === 1) return;
    if (reader >= netlist.elementCount) {
      for (let i = 0; fields.driveAt !== undefined && i < count; i++) {
        price[i] = wiresPerFlip * prices.lean[prices.firstBit[fields.driveAt[graph.siteOf[ends.nodeAt(i)]]]];
      }
    } else {
      const { start, members } = this.elementsAt;
      let preferred = NONE;
      for (let at = start[placement.tile[reader]]; at < start[placement.tile[reader] + 1]; at++) {
        const element = members[at];
        for (let c = netlist.inputStart[element]; c < netlist.inputStart[element + 1]; c++) {
          if (netlist.netOf[c] !== net) continue;
          preferred = this.preferred?.[c] ?? NONE;
          prices.tabulate(graph.inputOf(siteOf(floorplan, placement, element), pinout.pin[c]), count, table, 0);
          for (let input = 0; input < count; input++) price[input] += wiresPerFlip * table[1 + input];
        }
      }
      if (preferred !== NONE) price[preferred] -= wiresPerFlip * PREFERENCE;
    }
    // What every choice costs would only make the search look further before it ends.
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i < count; i++) least = Math.min(least, price[i]);
    for (let i = 0; i < count; i++) price[i] -= least;
  }
}
