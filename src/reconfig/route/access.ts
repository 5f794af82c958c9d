/**
 * Behind a full crossbar: what the router would pay to bring a net in through each input of a cluster, or out of
 * each slot. It looks two wires beyond the net's present tree, at the router's own costs, and gives the result in flips.
 */

import type { Device } from '../../core/device/device.ts';
import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import { siteOf } from '../../core/device/terminals.ts';
import type { Implementation } from '../../core/netlist/implementation.ts';
import type { BlockId, NetId } from '../../core/netlist/netlist.ts';
import { type Fanouts, fanoutsOf } from '../../core/route/fanouts.ts';
import { Lookahead } from '../../core/route/lookahead.ts';
import type { NetRouter } from '../../core/route/net-router.ts';
import { ENTRY_WORDS } from '../../core/route/route-tree.ts';
import type { SinkId } from '../../core/route/sinks.ts';
import { NONE } from '../../core/support/id.ts';

export interface Access {
  /** By `sink * clusterInputs + input`. */
  readonly ofInput: Float32Array;
  /** By `element * clusterSize + slot`. */
  readonly ofSlot: Float32Array;
}

/** In wires beyond the tree. Each one more takes about five times as long. */
const REACH = 2;
/** An input that is out of reach costs this many wires more than the nearest one. */
const FAR = 3;
/** A sink that weighs less on its net's choice of slot is not looked at. */
const LEAST_SAY = 0.2;
/** The weight of the first switch's price: the router may prefer another of the slot's wires. */
const SLOT_PRICE = 0.7;
/** The wires that a route from another slot takes beyond the look-ahead's. It keeps urgent nets where they are. */
const RISK = 0.5;
/** A larger tree loses more by being routed afresh. */
const UPHEAVAL_PER_SINK = 0.2;

export class AccessEstimator {
  private readonly device: Device;
  private readonly design: Pick<Implementation, 'netlist' | 'placement'>;
  private readonly nets: NetRouter;
  private readonly edgePrice: Float32Array;
  private readonly fanouts: Fanouts;
  private readonly lookahead: Lookahead;
  /** The net whose tree each node was last seen in. */
  private readonly netOn: Int32Array;
  /** For each entry of a tree: the sinks that it leads to, the last of them, and its depth and cost past the last fork. */
  private readonly sinksBelow: Int32Array;
  private readonly lastSink: Int32Array;
  private readonly depth: Int32Array;
  private readonly branchCost: Float64Array;
  /** The search that is under way. */
  private readonly wiresTo: Float64Array;
  private net: NetId = 0;
  private tile: TileId = 0;
  private urgency = 0.5;

  constructor(device: Device, design: AccessEstimator['design'], nets: NetRouter, edgePrice: Float32Array) {
    const count = device.graph.routedCount;
    this.device = device;
    this.design = design;
    this.nets = nets;
    this.edgePrice = edgePrice;
    this.fanouts = fanoutsOf(device.graph);
    this.lookahead = new Lookahead(device);
    this.netOn = new Int32Array(count);
    this.sinksBelow = new Int32Array(count);
    this.lastSink = new Int32Array(count);
    this.depth = new Int32Array(count);
    this.branchCost = new Float64Array(count);
    this.wiresTo = new Float64Array(device.floorplan.technology.clusterInputs);
  }

  /** `upheaval` is what it costs, in wires, to have a net routed afresh from another slot. */
  estimate(flipsPerWire: number, upheaval: number, settled: Uint8Array | undefined): Access {
    const { clusterInputs, clusterSize } = this.device.floorplan.technology;
    const { netlist } = this.design;
    const { sinks } = this.nets;
    const ofInput = new Float32Array(sinks.reader.length * clusterInputs);
    const ofSlot = new Float32Array(netlist.elementCount * clusterSize);
    this.netOn.fill(NONE);
    for (let net = 0; net < netlist.netCount; net++) {
      if (sinks.start[net] === sinks.start[net + 1]) continue;
      this.surveyTree(net);
      for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) {
        if (sinks.reader[sink] >= netlist.elementCount || settled?.[sinks.reader[sink]]) continue;
        const least = this.reachInputs(sink);
        for (let input = 0; input < clusterInputs; input++) {
          const extra = Math.min(FAR * (1 + this.urgency), this.wiresTo[input] - least);
          ofInput[sink * clusterInputs + input] = flipsPerWire * extra;
        }
      }
      if (net < netlist.elementCount && !settled?.[net]) this.priceSlots(net, ofSlot, flipsPerWire, upheaval);
    }
    return { ofInput, ofSlot };
  }

  private aimAt(sink: SinkId): void {
    const { floorplan } = this.device;
    const tile = this.design.placement.tile[this.nets.sinks.reader[sink]];
    const criticality = this.nets.criticality[sink];
    this.lookahead.aimAt(floorplan.tileX[tile], floorplan.tileY[tile]);
    this.tile = tile;
    // How much more than its wire a sink's delay weighs, as in the router's cost.
    this.urgency = criticality / (1.05 - criticality);
  }

  private surveyTree(net: NetId): void {
    const { sinksBelow, lastSink, depth, branchCost } = this;
    const tree = this.nets.trees[net];
    const size = tree.length / ENTRY_WORDS;
    this.net = net;
    sinksBelow.fill(0, 0, size);
    for (let entry = size - 1; entry > 0; entry--) {
      const [parent, sink] = [tree[ENTRY_WORDS * entry + 1], tree[ENTRY_WORDS * entry + 2]];
      if (sink !== NONE) [sinksBelow[entry], lastSink[entry]] = [1, sink];
      sinksBelow[parent] += sinksBelow[entry];
      lastSink[parent] = lastSink[entry];
    }
    depth[0] = branchCost[0] = 0;
    for (let entry = 1; entry < size; entry++) {
      const [node, parent] = [tree[ENTRY_WORDS * entry], tree[ENTRY_WORDS * entry + 1]];
      this.netOn[node] = net;
      depth[entry] = depth[parent] + 1;
      branchCost[entry] = 0;
      if (sinksBelow[entry] > 1) continue;
      const edge = tree[ENTRY_WORDS * entry + 3];
      branchCost[entry] = branchCost[parent] + this.nets.congestion.historyCost[node] + this.edgePrice[edge];
    }
  }

  /** Fills `wiresTo`, and returns its least. A branch that serves only this sink counts, since it could be given up. */
  private reachInputs(sink: SinkId): number {
    const { firstWire, firstPin } = this.device.graph;
    const tree = this.nets.trees[this.net];
    this.aimAt(sink);
    this.wiresTo.fill(Number.POSITIVE_INFINITY);
    for (let entry = 0; entry < tree.length / ENTRY_WORDS; entry++) {
      const node = tree[ENTRY_WORDS * entry];
      if (node >= firstPin) continue;
      const left = node < firstWire ? REACH : this.lookahead.wiresLeft(node);
      if (left >= REACH + 0.5) continue;
      const paid = this.lastSink[entry] === sink ? this.branchCost[entry] : 0;
      this.visit(node, left === 0, paid + this.urgency * this.depth[entry], REACH);
    }
    let least = Number.POSITIVE_INFINITY;
    for (const wires of this.wiresTo) least = Math.min(least, wires);
    if (least < Number.POSITIVE_INFINITY) return least;
    this.wiresTo.fill(0);
    return 0;
  }

  /** `isThere` if the node is a wire that passes the sink's tile. */
  private visit(node: NodeId, isThere: boolean, cost: number, reach: number): void {
    const { start, pinStart, target } = this.fanouts;
    const { historyCost, users, presentFactor } = this.nets.congestion;
    const { wiresTo, edgePrice, lookahead } = this;
    if (isThere) {
      const { tileOf, crossbarSelect } = this.device.graph;
      for (let edge = pinStart[node]; edge < start[node + 1]; edge++) {
        const input = crossbarSelect[target[edge]] - 1;
        if (input >= 0 && tileOf[target[edge]] === this.tile)
          wiresTo[input] = Math.min(wiresTo[input], cost + edgePrice[edge]);
      }
    }
    if (reach === 0) return;
    for (let edge = start[node]; edge < pinStart[node]; edge++) {
      const next = target[edge];
      const left = lookahead.wiresLeft(next);
      if (left >= reach - 0.5 || this.netOn[next] === this.net) continue;
      this.visit(
        next,
        left === 0,
        cost + this.urgency + historyCost[next] * (1 + presentFactor * users[next]) + edgePrice[edge],
        reach - 1,
      );
    }
  }

  /** A slot's output drives a few wires on one side, which may lead towards the sinks or away from them. */
  private priceSlots(element: BlockId, ofSlot: Float32Array, flipsPerWire: number, upheaval: number): void {
    const { clusterSize } = this.device.floorplan.technology;
    const { start, pinStart, target } = this.fanouts;
    const { sinks } = this.nets;
    const own = this.design.placement.slot[element];
    const firstSite = siteOf(this.device.floorplan, this.design.placement, element) - own;
    const first = element * clusterSize;
    const sinkCount = sinks.start[element + 1] - sinks.start[element];
    const share = 1 / sinkCount;
    ofSlot.fill(flipsPerWire * upheaval * (1 + UPHEAVAL_PER_SINK * (sinkCount - 1)), first, first + clusterSize);
    ofSlot[first + own] = 0;
    for (let sink = sinks.start[element]; sink < sinks.start[element + 1]; sink++) {
      this.aimAt(sink);
      if (share + this.urgency < LEAST_SAY) continue;
      for (let slot = 0; slot < clusterSize; slot++) {
        let least = Number.POSITIVE_INFINITY;
        const output = this.device.graph.outputOf(firstSite + slot);
        for (let edge = start[output]; edge < pinStart[output]; edge++) {
          const wires = this.lookahead.wiresLeft(target[edge]);
          least = Math.min(least, (share + this.urgency) * wires + SLOT_PRICE * share * this.edgePrice[edge]);
        }
        ofSlot[first + slot] += flipsPerWire * (least + (slot === own ? 0 : RISK * this.urgency));
      }
    }
  }
}
