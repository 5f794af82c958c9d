/** What each bit would cost one design, given what the others hold there. Every technique minimizes these prices. */

import { lowestBit } from '../../core/support/bits.ts';
import type { Demand } from '../../devices/fabric/bits/assemble.ts';
import type { Fabric } from '../../devices/fabric/fabric.ts';
import type { FieldId } from '../../devices/fabric/fields.ts';

/** Numbers the bits field by field, so that a field's bits, and a LUT's, are consecutive. */
export class BitNumbering {
  readonly fabric: Fabric;
  readonly firstBit: Int32Array;
  readonly frameOfBit: Int32Array;

  constructor(fabric: Fabric) {
    const { fields, layout } = fabric;
    this.fabric = fabric;
    this.firstBit = new Int32Array(fields.count + 1);
    this.frameOfBit = new Int32Array(layout.bitCount);
    for (let field = 0; field < fields.count; field++) {
      this.firstBit[field + 1] = this.firstBit[field] + fields.width[field];
      for (let bit = 0; bit < fields.width[field]; bit++)
        this.frameOfBit[this.firstBit[field] + bit] = layout.frameOf(field, bit);
    }
  }

  /** For each frame, the bits that both designs use and want differently. */
  countConflicts(a: Demand, b: Demand): Int32Array {
    const { fields, layout } = this.fabric;
    const conflicts = new Int32Array(layout.frames.length);
    for (let field = 0; field < fields.count; field++) {
      let differing = (a.values[field] ^ b.values[field]) & a.used[field] & b.used[field];
      if (differing === 0) continue;
      const first = this.firstBit[field];
      if (fields.isOneHot(field)) {
        if (a.values[field] > 0) conflicts[this.frameOfBit[first + a.values[field] - 1]]++;
        if (b.values[field] > 0) conflicts[this.frameOfBit[first + b.values[field] - 1]]++;
      } else {
        for (; differing !== 0; differing &= differing - 1) conflicts[this.frameOfBit[first + lowestBit(differing)]]++;
      }
    }
    return conflicts;
  }
}

/** Prices are in flips: one flip in a frame of weight 1 costs 1. */
export class BitPrices {
  readonly firstBit: Int32Array;
  /** For each bit: if positive, the price of holding 1; if negative, minus the price of holding 0. */
  readonly lean: Float32Array;
  /** 1 for each field that has a price at all. */
  readonly isPriced: Uint8Array;
  private readonly bits: BitNumbering;

  constructor(bits: BitNumbering) {
    this.bits = bits;
    this.firstBit = bits.firstBit;
    this.lean = new Float32Array(bits.frameOfBit.length);
    this.isPriced = new Uint8Array(bits.fabric.fields.count);
  }

  clear(): void {
    this.lean.fill(0);
    this.isPriced.fill(0);
  }

  /** Charges each frame's weight for every bit that differs from what another design wants. */
  add({ values, used }: Demand, frameWeights: Float32Array): void {
    const { firstBit, lean } = this;
    const { frameOfBit, fabric } = this.bits;
    for (let field = 0; field < used.length; field++) {
      const mask = used[field];
      if (mask === 0) continue;
      const value = values[field];
      const first = firstBit[field];
      const oneHot = fabric.fields.isOneHot(field);
      this.isPriced[field] = 1;
      for (let bit = 0, width = firstBit[field + 1] - first; bit < width; bit++) {
        const held = oneHot ? +(value === bit + 1) : (value >>> bit) & 1;
        lean[first + bit] += ((mask >>> bit) & 1) * (1 - 2 * held) * frameWeights[frameOfBit[first + bit]];
      }
    }
  }

  of(field: FieldId, value: number): number {
    if (!this.bits.fabric.fields.isOneHot(field)) return this.ofBinary(field, value);
    const { lean, firstBit } = this;
    let price = value === 0 ? 0 : lean[firstBit[field] + value - 1];
    for (let bit = firstBit[field]; bit < firstBit[field + 1]; bit++) price -= Math.min(0, lean[bit]);
    return price;
  }

  ofBinary(field: FieldId, value: number): number {
    const { lean } = this;
    let twice = 0;
    for (let bit = this.firstBit[field], end = this.firstBit[field + 1], rest = value; bit < end; bit++, rest >>= 1) {
      twice += Math.abs(lean[bit]) + (2 * (rest & 1) - 1) * lean[bit];
    }
    return twice / 2;
  }

  /** The value of a binary field that costs nothing. It may be one that selects nothing. */
  cheapest(field: FieldId): number {
    let value = 0;
    for (let bit = this.firstBit[field + 1] - 1; bit >= this.firstBit[field]; bit--)
      value = 2 * value + +(this.lean[bit] < 0);
    return value;
  }

  /** Writes the prices of a field's values from 0 to `largest`, each from a smaller value's. */
  tabulate(field: FieldId, largest: number, prices: Float32Array, at: number): void {
    const { lean } = this;
    const first = this.firstBit[field];
    const oneHot = this.bits.fabric.fields.isOneHot(field);
    prices[at] = this.of(field, 0);
    for (let value = 1; value <= largest; value++) {
      const without = oneHot ? 0 : value & (value - 1);
      prices[at + value] = Math.max(0, prices[at + without] + lean[first + (oneHot ? value - 1 : lowestBit(value))]);
    }
  }
}
