/** The inside of a design's clusters as it is annealed, and the price of each element's bits. */

import type { Device } from '../../core/device/device.ts';
import { siteOf } from '../../core/device/terminals.ts';
import { dependence, invertInput, swapInputs } from '../../core/logic/table-words.ts';
import { rewire, tabulate, wordsFor } from '../../core/logic/truth-table.ts';
import type { BlockId, ConnectionId, NetId, Netlist } from '../../core/netlist/netlist.ts';
import { lowestBit, popCount } from '../../core/support/bits.ts';
import { NONE } from '../../core/support/id.ts';
import type { BitPrices } from './bit-prices.ts';
import type { DesignState } from './design-state.ts';
import { SitePrices } from './site-prices.ts';

/** What an element's flip-flop asks of its site. */
const [BYPASSED, STARTS_AT_0] = [0, 1];

export class ElementPrices {
  /** Whoever changes an element's site asks for its prices again. */
  readonly site: Int32Array;
  readonly pin: Uint8Array;
  readonly sparePins: Uint8Array;
  readonly ignoredPins: Uint8Array;
  readonly inverted: Uint8Array;
  /** By `element * lutSize + pin`: the connection there, or NONE. */
  readonly connectionAt: Int32Array;
  readonly sites: SitePrices;
  private readonly netlist: Netlist;
  private readonly lutSize: number;
  private readonly words: number;
  /** By `element * lutSize + pin`: the select of the pin, or `sites.anyCode` on a pin that is ignored. */
  private readonly codeAtPin: Int32Array;
  /** Each element's table and care set, as wired now. Neither depends on a spare pin. */
  private readonly tables: Int32Array;
  private readonly cares: Int32Array;
  private readonly flipFlop: Uint8Array;
  /** For each mask of pins that are off, the addresses that can be read. */
  private readonly readable: Int32Array;

  constructor(device: Device, state: DesignState, prices: BitPrices) {
    const { netlist, placement, pinout } = state.implementation;
    const { elementCount, inputStart, netOf, flipFlopOf, network } = netlist;
    const { lutSize } = device.floorplan.technology;
    const words = wordsFor(lutSize);
    this.netlist = netlist;
    this.lutSize = lutSize;
    this.words = words;
    this.sites = new SitePrices(device, prices);
    this.site = new Int32Array(elementCount).map((_, element) => siteOf(device.floorplan, placement, element));
    this.pin = pinout.pin.slice();
    this.inverted = pinout.inverted.slice();
    this.ignoredPins = state.ignoredPins.slice();
    this.sparePins = netlist.lockedPins.map((locked) => ((1 << lutSize) - 1) & ~locked);
    this.connectionAt = new Int32Array(elementCount * lutSize).fill(NONE);
    this.codeAtPin = new Int32Array(elementCount * lutSize);
    this.tables = new Int32Array(elementCount * words);
    this.cares = new Int32Array(elementCount * words).fill(-1);
    this.flipFlop = new Uint8Array(elementCount).fill(BYPASSED);
    this.readable = new Int32Array(words << lutSize);
    for (let off = 0; off < 1 << lutSize; off++) {
      this.readable.set(
        tabulate(lutSize, (address) => (address & off) === 0),
        off * words,
      );
    }
    network.luts.forEach(({ table }, element) => {
      const pins = this.pin.subarray(inputStart[element], inputStart[element + 1]);
      let invertedInputs = 0;
      pins.forEach((pin, input) => {
        invertedInputs |= this.inverted[netOf[inputStart[element] + input]] << input;
        this.connectionAt[element * lutSize + pin] = inputStart[element] + input;
        this.sparePins[element] &= ~(1 << pin);
      });
      for (let pin = 0; pin < lutSize; pin++) {
        if ((this.ignoredPins[element] >> pin) & 1) this.codeAtPin[element * lutSize + pin] = this.sites.anyCode;
      }
      this.tables.set(rewire(table, pins, lutSize, invertedInputs), element * words);
      if (state.cares) this.cares.set(rewire(state.cares[element], pins, lutSize, invertedInputs), element * words);
      if (flipFlopOf[element] !== NONE)
        this.flipFlop[element] = STARTS_AT_0 + network.flipFlops[flipFlopOf[element]].start;
    });
  }

  setCode(connection: ConnectionId, code: number): void {
    this.codeAtPin[this.netlist.readerOf[connection] * this.lutSize + this.pin[connection]] = code;
  }

  /** Exchanges what two pins read. `low` is less than `high`. */
  swapPins(element: BlockId, low: number, high: number): void {
    const { connectionAt, codeAtPin, words } = this;
    const a = element * this.lutSize + low;
    const b = a + high - low;
    const connection = connectionAt[a];
    const code = codeAtPin[a];
    connectionAt[a] = connectionAt[b];
    codeAtPin[a] = codeAtPin[b];
    connectionAt[b] = connection;
    codeAtPin[b] = code;
    if (connectionAt[a] !== NONE) this.pin[connectionAt[a]] = low;
    if (connection !== NONE) this.pin[connection] = high;
    if (this.sparePins[element] !== 0) {
      const both = (1 << low) | (1 << high);
      if (popCount(this.sparePins[element] & both) === 1) this.sparePins[element] ^= both;
      if (popCount(this.ignoredPins[element] & both) === 1) this.ignoredPins[element] ^= both;
    }
    swapInputs(this.tables, element * words, words, low, high);
    swapInputs(this.cares, element * words, words, low, high);
  }

  /** What `swapPins` would add to the price of the crossbar. */
  crossbarSwapDelta(element: BlockId, low: number, high: number): number {
    const { codePrice, codeCount } = this.sites;
    const a = this.codeAtPin[element * this.lutSize + low];
    const b = this.codeAtPin[element * this.lutSize + high];
    const atLow = (this.site[element] * this.lutSize + low) * codeCount;
    const atHigh = atLow + (high - low) * codeCount;
    return codePrice[atLow + b] + codePrice[atHigh + a] - codePrice[atLow + a] - codePrice[atHigh + b];
  }

  /** Switches a spare pin between off and ignored. */
  toggleSpare(element: BlockId, pin: number): void {
    this.ignoredPins[element] ^= 1 << pin;
    this.codeAtPin[element * this.lutSize + pin] ^= this.sites.anyCode;
  }

  /** Stores an element's signal the other way up, and has its readers absorb that. */
  invert(net: NetId): void {
    const { fanoutStart, fanout, readerOf } = this.netlist;
    const { words } = this;
    this.inverted[net] ^= 1;
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      const first = readerOf[fanout[at]] * words;
      invertInput(this.tables, first, words, this.pin[fanout[at]]);
      invertInput(this.cares, first, words, this.pin[fanout[at]]);
    }
  }

  /** The price of an element's table and flip-flop, with its don't-cares at their cheapest. */
  logic(element: BlockId): number {
    const { words, sites } = this;
    const site = this.site[element];
    const inverted = this.inverted[element];
    const ignored = this.ignoredPins[element];
    const readable = (this.sparePins[element] ^ ignored) * words;
    const flipFlop = this.flipFlop[element];
    let price = sites.flipFlopPrice[3 * site + (flipFlop === BYPASSED || !inverted ? flipFlop : 3 - flipFlop)];
    for (let word = 0; word < words; word++) {
      const care = this.cares[element * words + word];
      let wrong = (this.tables[element * words + word] ^ -inverted ^ sites.wanted[site * words + word]) & care;
      // The table must not depend on a pin that it ignores, even at a don't-care.
      if (ignored !== 0) wrong |= dependence(sites.wanted, site * words, word, lowestBit(ignored)) & ~care;
      price += sites.tablePrice(site, word, wrong & this.readable[readable + word]);
    }
    return price;
  }

  /** The price of the crossbar multiplexers of all of an element's pins. */
  crossbar(element: BlockId): number {
    const { lutSize, codeAtPin } = this;
    const { codePrice, codeCount } = this.sites;
    let price = 0;
    for (let pin = 0, at = this.site[element] * lutSize * codeCount; pin < lutSize; pin++, at += codeCount) {
      price += codePrice[at + codeAtPin[element * lutSize + pin]];
    }
    return price;
  }

  /** The multiplexer that a connection goes through, as `site * lutSize + pin`. */
  multiplexerOf(connection: ConnectionId): number {
    return this.site[this.netlist.readerOf[connection]] * this.lutSize + this.pin[connection];
  }
}
