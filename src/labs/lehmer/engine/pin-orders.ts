/** Reads and sets the bits in the order of each LUT's crossbar selects, without changing what any LUT computes. */

import { pinNodes, sourceOf, tableAt } from '../../../core/bits/follow.ts';
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import { TABLE_FIELD_BITS } from '../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { rewire } from '../../../core/logic/truth-table.ts';
import { ELEMENT } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { OrderCode } from './code.ts';

/** It works in place, on the values of a legal configuration. */
export class PinOrders {
  readonly code: OrderCode;
  private readonly fabric: Fabric;
  private readonly values: FieldValues;

  constructor(fabric: Fabric, values: FieldValues) {
    this.code = new OrderCode(fabric.architecture.lutSize);
    this.fabric = fabric;
    this.values = values;
  }

  /** Only K different selects have K! orders. */
  canCarry(site: SiteId): boolean {
    return new Set(this.selects(site)).size === this.code.lutSize;
  }

  read(site: SiteId): number {
    return this.code.bitsOf(this.selects(site));
  }

  /** The site must be able to carry. */
  write(site: SiteId, bits: number): void {
    const sorted = this.selects(site).sort((a, b) => a - b);
    this.reconnect(
      site,
      this.code.orderFor(bits).map((rank) => sorted[rank]),
    );
  }

  /**
   * Makes a site able to carry. Pins that are off, or that repeat another, get sources of their own, which the table
   * then ignores. Returns false, and changes nothing, if too few sources would keep the fabric free of loops.
   */
  fillSparePins(site: SiteId): boolean {
    const { fields, floorplan, architecture } = this.fabric;
    const selects = new Set(this.selects(site));
    if (selects.size === architecture.lutSize) return true;
    selects.add(0);
    const cluster = floorplan.clusterOfSite(site);
    const sourceAt = (select: number): NodeId =>
      sourceOf(this.fabric, this.values, fields.crossbarSource(cluster, select));
    const cleared = new Set<NodeId>();
    // Inputs that are off come first, since they never toggle.
    const tests = [
      (source: NodeId) => source === NONE,
      (source: NodeId) => !this.isCombinational(source) || !this.isCombinational(site as number),
      (source: NodeId) => !this.feeds(site, source, cleared),
    ];
    for (const isSafe of tests) {
      const end = fields.feedbackCode(architecture.clusterSize);
      for (let select = 1; select < end && selects.size < architecture.lutSize; select++) {
        if (!selects.has(select) && isSafe(sourceAt(select))) selects.add(select);
      }
    }
    if (selects.size < architecture.lutSize) return false;
    this.reconnect(site, [...selects]);
    return true;
  }

  private selects(site: SiteId): number[] {
    const { fields, architecture } = this.fabric;
    return Array.from({ length: architecture.lutSize }, (_, pin) => this.values[fields.crossbar(site, pin)]);
  }

  /** `selects` must include all that the site has now. */
  private reconnect(site: SiteId, selects: readonly number[]): void {
    const { fabric, values } = this;
    const pins = this.selects(site).map((select) => selects.indexOf(select));
    const table = rewire(tableAt(fabric, values, site), pins, selects.length);
    for (const [pin, select] of selects.entries()) values[fabric.fields.crossbar(site, pin)] = select;
    for (let part = 0; part < fabric.fields.fieldsPerTable; part++) {
      const address = part * TABLE_FIELD_BITS;
      values[fabric.fields.table(site, part)] =
        (table[address >> 5] >>> (address & 31)) & ((1 << TABLE_FIELD_BITS) - 1);
    }
  }

  private isCombinational(source: NodeId): boolean {
    const { graph, fields, floorplan } = this.fabric;
    if (source === NONE || floorplan.siteKind[graph.siteOf[source]] !== ELEMENT) return false;
    return !this.values[fields.registered(graph.siteOf[source])];
  }

  /** Whether a path without a flip-flop leads from the site to `target`. `cleared` holds the nodes known to have none. */
  private feeds(site: SiteId, target: NodeId, cleared: Set<NodeId>): boolean {
    const { fabric, values } = this;
    // A set's iterator also visits what is added on the way.
    const cone = new Set([target]);
    for (const node of cone) {
      if (node === fabric.graph.outputOf(site)) return true;
      if (cleared.has(node) || !this.isCombinational(node)) continue;
      for (const pin of pinNodes(fabric, values, fabric.graph.siteOf[node])) cone.add(sourceOf(fabric, values, pin));
    }
    for (const node of cone) cleared.add(node);
    return false;
  }
}
