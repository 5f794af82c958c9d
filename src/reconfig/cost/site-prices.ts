/** The prices of the bits inside the clusters, laid out for an anneal that reads them millions of times. */

import { wordsFor } from '../../core/logic/truth-table.ts';
import { lowestBit, popCount } from '../../core/support/bits.ts';
import type { Fabric } from '../../devices/fabric/fabric.ts';
import type { SiteId } from '../../devices/fabric/floorplan.ts';
import type { BitPrices } from './bit-prices.ts';

export class SitePrices {
  /** One past the real codes: it stands for whichever is cheapest, and so is free. */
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

  constructor({ fields, floorplan, architecture }: Fabric, prices: BitPrices) {
    const { lutSize, clusterSize } = architecture;
    const { siteCount } = floorplan;
    this.words = wordsFor(lutSize);
    this.anyCode = fields.feedbackCode(clusterSize);
    this.codeCount = this.anyCode + 1;
    this.codePrice = new Float32Array(siteCount * lutSize * this.codeCount);
    this.cheapestCode = new Int32Array(siteCount * lutSize);
    this.flipFlopPrice = new Float32Array(3 * siteCount);
    this.wanted = new Int32Array(siteCount * this.words);
    this.priced = new Int32Array(siteCount * this.words);
    this.evenPrice = new Float32Array(siteCount * this.words);
    this.firstTableBit = new Int32Array(siteCount).map((_, site) => prices.firstBit[fields.table(site, 0)]);
    this.lean = prices.lean;
    for (let site = 0; site < siteCount; site++) {
      for (let pin = 0, at = site * lutSize; pin < lutSize; pin++, at++) {
        const field = fields.crossbar(site, pin);
        if (!prices.isPriced[field]) continue;
        prices.tabulate(field, this.anyCode - 1, this.codePrice, at * this.codeCount);
        this.cheapestCode[at] = prices.cheapest(field);
      }
      const registered = prices.ofBinary(fields.registered(site), 1);
      this.flipFlopPrice[3 * site] = prices.ofBinary(fields.registered(site), 0);
      this.flipFlopPrice[3 * site + 1] = registered + prices.ofBinary(fields.start(site), 0);
      this.flipFlopPrice[3 * site + 2] = registered + prices.ofBinary(fields.start(site), 1);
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
