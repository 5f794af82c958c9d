/** What each bit would cost one design, given what the others hold there. Every technique minimizes these prices. */

import type { Demand } from '../../core/bits/demand.ts';
import type { FieldId } from '../../core/device/bit-layout.ts';
import { selectField } from '../../core/device/bit-layout.ts';
import type { Device } from '../../core/device/device.ts';
import type { NodeId, SwitchGraph } from '../../core/device/switch-graph.ts';
import { lowestBit } from '../../core/support/bits.ts';

/** For each frame, the bits that both designs use and want differently. */
export function countConflicts({ fields, graph, layout }: Device, a: Demand, b: Demand): Int32Array {
  const { firstBit, frameOfBit } = layout;
  const conflicts = new Int32Array(layout.frames.length);
  const count = (first: number, bits: number): void => {
    for (let rest = bits; rest !== 0; rest &= rest - 1) conflicts[frameOfBit[first + lowestBit(rest)]]++;
  };
  for (let field = 0; field < fields.count; field++) {
    const differing = (a.values[field] ^ b.values[field]) & a.used[field] & b.used[field];
    if (differing === 0) continue;
    if (field >= graph.nodeCount) {
      count(firstBit[field], differing);
      continue;
    }
    const one = graph.typeAt(field, a.values[field]);
    const other = graph.typeAt(field, b.values[field]);
    const shared = one.shift === other.shift ? one.pattern & other.pattern : 0;
    count(firstBit[field] + one.shift, one.pattern ^ shared);
    count(firstBit[field] + other.shift, other.pattern ^ shared);
  }
  return conflicts;
}

/** Prices are in flips: one flip in a frame of weight 1 costs 1. */
export class BitPrices {
  readonly firstBit: Int32Array;
  /** For each bit: if positive, the price of holding 1; if negative, minus the price of holding 0. */
  readonly lean: Float32Array;
  /** 1 for each field that has a price at all. */
  readonly isPriced: Uint8Array;
  private readonly graph: SwitchGraph;
  private readonly frameOfBit: Int32Array;

  constructor({ fields, graph, layout }: Device) {
    this.graph = graph;
    this.firstBit = layout.firstBit;
    this.frameOfBit = layout.frameOfBit;
    this.lean = new Float32Array(layout.bitCount);
    this.isPriced = new Uint8Array(fields.count);
  }

  clear(): void {
    this.lean.fill(0);
    this.isPriced.fill(0);
  }

  /** Charges each frame's weight for every bit that differs from what another design wants. */
  add({ values, used }: Demand, frameWeights: Float32Array): void {
    const { firstBit, lean, frameOfBit, graph } = this;
    for (let field = 0; field < used.length; field++) {
      const mask = used[field];
      if (mask === 0) continue;
      this.isPriced[field] = 1;
      const type = field < graph.nodeCount ? graph.typeAt(field, values[field]) : undefined;
      const from = firstBit[field] + (type === undefined ? 0 : type.shift);
      let ones = type === undefined ? values[field] : type.pattern;
      let bit = firstBit[field];
      for (; bit < from; bit++) lean[bit] += frameWeights[frameOfBit[bit]];
      for (let rest = mask, end = firstBit[field + 1]; bit < end; bit++, rest >>= 1, ones >>= 1) {
        lean[bit] += (rest & 1) * (1 - 2 * (ones & 1)) * frameWeights[frameOfBit[bit]];
      }
    }
  }

  of(field: FieldId, value: number): number {
    const { lean, firstBit, graph } = this;
    const type = field < graph.nodeCount ? graph.typeAt(field as number, value) : undefined;
    const from = firstBit[field] + (type === undefined ? 0 : type.shift);
    let price = 0;
    for (let bit = firstBit[field]; bit < firstBit[field + 1]; bit++) price -= Math.min(0, lean[bit]);
    for (let ones = type === undefined ? value : type.pattern; ones !== 0; ones &= ones - 1)
      price += lean[from + lowestBit(ones)];
    return price;
  }

  /** Writes the prices of a node's selects from 0 to `largest`. */
  tabulate(node: NodeId, largest: number, prices: Float32Array, at: number): void {
    const { lean } = this;
    const { switchType, switchTypes, faninStart } = this.graph;
    const first = this.firstBit[node];
    const off = Math.fround(this.of(selectField(node), 0));
    prices[at] = off;
    for (let select = 1; select <= largest; select++) {
      const { pattern, shift } = switchTypes[switchType[faninStart[node] + select - 1]];
      let price = off;
      for (let ones = pattern; ones !== 0; ) {
        const bit = 31 - Math.clz32(ones);
        price = Math.max(0, Math.fround(price + lean[first + shift + bit]));
        ones ^= 1 << bit;
      }
      prices[at + select] = price;
    }
  }

  /** The select of a node's first multiplexer that has just the bits which the others want set; 0 if there is none. */
  cheapest(node: NodeId): number {
    const { graph, firstBit, lean } = this;
    let wanted = 0;
    for (let bit = firstBit[node + 1] - 1; bit >= firstBit[node]; bit--) wanted = 2 * wanted + +(lean[bit] < 0);
    for (let select = 1; wanted > 0 && select <= graph.faninCount(node); select++) {
      if (graph.typeAt(node, select).pattern === wanted) return select;
    }
    return 0;
  }
}
