/** The prices of the bits inside the clusters, laid out for an anneal that reads them millions of times. */

import type { Device } from '../../core/device/device.ts';
import type { SiteId } from '../../core/device/site-grid.ts';
import { wordsFor } from '../../core/logic/truth-table.ts';
import { lowestBit, popCount } from '../../core/support/bits.ts';
import type { BitPrices } from './bit-prices.ts';

export class SitePrices {
  /**
   * A code is a LUT pin's select. This one is past the real ones: it stands for whichever is cheapest, and so is free.
   * Without a full crossbar the routes pay for the selects, and the only other code is 0.
   */
  readonly anyCode: number;
  readonly codeCount: number;
  /** By `(site * lutSize + pin) * codeCount + code`. */
  readonly codePrice: Float32Array;
  /** By `site * lutSize + pin`. */
  readonly cheapestCode: Int32Array;
  /** For each site: bypassed, starting at 0, and starting at 1. */
  readonly flipFlopPrice: Float32Array;
  /** For each site, the table that would be free there. */
  readonly wanted: Int32Array;
  private readonly words: number;
  /** The addresses of each word of `wanted` that have a price, and that price if it is the same for all; else 0. */
  private readonly priced: Int32Array;
  private readonly evenPrice: Float32Array;
  private readonly firstTableBit: Int32Array;
  private readonly lean: Float32Array;

  constructor({ fields, floorplan, graph }: Device, prices: BitPrices) {
    const { lutSize, fullCrossbar } = floorplan.technology;
    const { siteCount } = floorplan;
    this.words = wordsFor(lutSize);
    this.anyCode = 1 + (fullCrossbar ? graph.faninCount(graph.inputOf(0, 0)) : 0);
    this.codeCount = this.anyCode + 1;
    this.codePrice = new Float32Array(siteCount * lutSize * this.codeCount);
    this.cheapestCode = new Int32Array(siteCount * lutSize);
    this.flipFlopPrice = new Float32Array(3 * siteCount);
    this.wanted = new Int32Array(siteCount * this.words);
    this.priced = new Int32Array(siteCount * this.words);
    this.evenPrice = new Float32Array(siteCount * this.words);
    this.firstTableBit = fields.tableAt.map((field) => prices.firstBit[field]);
    this.lean = prices.lean;
    for (let site = 0; site < siteCount; site++) {
      for (let pin = 0, at = site * lutSize; pin < lutSize; pin++, at++) {
        const node = graph.inputOf(site, pin);
        if (!prices.isPriced[node]) continue;
        prices.tabulate(node, this.anyCode - 1, this.codePrice, at * this.codeCount);
        if (fullCrossbar) this.cheapestCode[at] = prices.cheapest(node);
      }
      this.flipFlopPrice[3 * site] = prices.of(fields.registeredAt[site], 0);
      for (let start = 0; start < 2; start++) {
        const startPrice = fields.startAt === undefined ? 0 : prices.of(fields.startAt[site], start);
        this.flipFlopPrice[3 * site + 1 + start] = prices.of(fields.registeredAt[site], 1) + startPrice;
      }
      for (let address = 0; address < 1 << lutSize; address++) this.priceAddress(site, address);
    }
  }

  /** The price of differing from one word of `wanted` at the addresses in `wrong`. */
  tablePrice(site: SiteId, word: number, wrong: number): number {
    const at = site * this.words + word;
    let left = wrong & this.priced[at];
    if (this.evenPrice[at] > 0) return this.evenPrice[at] * popCount(left);
    let price = 0;
    for (const first = this.firstTableBit[site] + 32 * word; left !== 0; left &= left - 1) {
      price += Math.abs(this.lean[first + lowestBit(left)]);
    }
    return price;
  }

  private priceAddress(site: SiteId, address: number): void {
    const lean = this.lean[this.firstTableBit[site] + address];
    if (lean === 0) return;
    const at = site * this.words + (address >> 5);
    this.evenPrice[at] = this.priced[at] === 0 || this.evenPrice[at] === Math.abs(lean) ? Math.abs(lean) : 0;
    this.priced[at] |= 1 << address;
    if (lean < 0) this.wanted[at] |= 1 << address;
  }
}
