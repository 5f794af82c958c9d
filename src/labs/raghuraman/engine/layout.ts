/**
 * The state of the search: how each LUT of both designs is wired, which signals are stored inverted, and the
 * conflicts that follow. A conflict is an address that one design needs at 1 and the other at 0.
 */
import { findReaders } from '../../../core/logic/dont-cares/readers.ts';
import { firstLutSignal, type Lut, type LutNetwork } from '../../../core/logic/network.ts';
import { NONE } from '../../../core/support/id.ts';
import { ConflictTally } from './conflict-tally.ts';
import { identityOrder } from './pin-orders.ts';
import { type Columns, mapPair, type Pair, sharedSites } from './sites.ts';
import {
  ALL_ADDRESSES,
  imageOnPins,
  invertInput,
  invertInputs,
  PINS,
  separatingWirings,
  tableOverInputs,
  type Wiring,
  wiringOf,
} from './wirings.ts';

/** One design's half of a layout. Arrays are indexed by LUT. */
export class Side {
  readonly luts: readonly Lut[];
  readonly wiring: Uint16Array;
  /** The addresses that must store 1 and 0, over the inputs as they arrive: with polarity applied. */
  readonly ones: Uint16Array;
  readonly zeros: Uint16Array;
  /** The wirings that keep `ones` and `zeros` apart. Polarity does not affect them. */
  readonly choices: Uint16Array[] = [];
  /** The shared site that a LUT is on, or `NONE`. */
  readonly site: Int32Array;
  /** 1 where only LUTs read the signal. */
  readonly invertible: Uint8Array;
  /** Each place where the signal is read: the LUT times `PINS`, plus the input's number. */
  readonly uses: number[][];
  /** 1 where the signal is stored inverted. */
  readonly inverted: Uint8Array;
  private readonly invertedInputs: Uint8Array;

  constructor(network: LutNetwork) {
    const first = firstLutSignal(network);
    const count = network.luts.length;
    const { boundary } = findReaders(network);
    this.luts = network.luts;
    this.wiring = Uint16Array.from(network.luts, ({ inputs }) => wiringOf(identityOrder(inputs.length)));
    this.ones = new Uint16Array(count);
    this.zeros = new Uint16Array(count);
    this.site = new Int32Array(count).fill(NONE);
    this.invertible = boundary.slice(first).map((read) => 1 - read);
    this.inverted = new Uint8Array(count);
    this.invertedInputs = new Uint8Array(count);
    this.uses = network.luts.map(() => []);
    network.luts.forEach(({ inputs }, lut) => {
      inputs.forEach((signal, input) => {
        if (signal >= first) this.uses[signal - first].push(lut * PINS + input);
      });
    });
  }

  /** Requires the LUT's present table at the addresses in `care`. Its wiring may no longer be among the choices. */
  setCare(lut: number, care: number): void {
    const stored = this.toStored(lut, this.luts[lut].table[0]);
    const arriving = this.asArriving(lut, care);
    const [ones, zeros] = [stored & arriving, ~stored & arriving];
    this.ones[lut] = ones;
    this.zeros[lut] = zeros;
    this.choices[lut] = separatingWirings(ones, zeros, this.luts[lut].inputs.length);
  }

  /** Stores a signal the other way up, and lets its readers absorb that. */
  invert(lut: number): void {
    const { ones, zeros } = this;
    const held = ones[lut];
    ones[lut] = zeros[lut];
    zeros[lut] = held;
    this.inverted[lut] ^= 1;
    const uses = this.uses[lut];
    for (let i = 0; i < uses.length; i++) {
      const reader = uses[i] >> 2;
      const input = uses[i] & 3;
      ones[reader] = invertInput(ones[reader], input);
      zeros[reader] = invertInput(zeros[reader], input);
      this.invertedInputs[reader] ^= 1 << input;
    }
  }

  /** A set of the network's addresses of a LUT, as its inputs arrive. */
  asArriving(lut: number, addresses: number): number {
    return invertInputs(addresses, this.invertedInputs[lut]);
  }

  /** Applies polarity to one of the network's tables, or removes it from a stored one. */
  toStored(lut: number, table: number): number {
    const all = ALL_ADDRESSES >> (16 - (1 << this.luts[lut].inputs.length));
    return this.asArriving(lut, this.inverted[lut] ? table ^ all : table);
  }

  /** The network's table that a table over the pins amounts to. */
  fromPins(lut: number, table: number): number {
    return this.toStored(lut, tableOverInputs(this.wiring[lut], table, this.luts[lut].inputs.length));
  }
}

export class Layout {
  readonly sides: Pair<Side>;
  /** For each design, its LUT on each shared site. */
  readonly lutAt: Pair<Int32Array>;
  readonly tally: ConflictTally;

  /** The networks' tables are read by each `setCare`, so the caller may change them in place. */
  constructor(networks: Readonly<Pair<LutNetwork>>, columns: Columns) {
    const shared = sharedSites(columns);
    const sites = shared.flat();
    this.sides = mapPair(networks, (network) => new Side(network));
    this.lutAt = [Int32Array.from(sites, ({ a }) => a), Int32Array.from(sites, ({ b }) => b)];
    this.tally = new ConflictTally(shared.map((column) => column.length));
    sites.forEach(({ a, b }, site) => {
      this.sides[0].site[a] = site;
      this.sides[1].site[b] = site;
    });
  }

  get siteCount(): number {
    return this.lutAt[0].length;
  }

  /** The conflicts of a site if its LUTs were wired so. */
  conflictsWith(site: number, wiringA: Wiring, wiringB: Wiring): number {
    const a = this.sides[0];
    const b = this.sides[1];
    const lutA = this.lutAt[0][site];
    const lutB = this.lutAt[1][site];
    return (
      (imageOnPins(wiringA, a.ones[lutA]) & imageOnPins(wiringB, b.zeros[lutB])) |
      (imageOnPins(wiringA, a.zeros[lutA]) & imageOnPins(wiringB, b.ones[lutB]))
    );
  }

  /** Brings the tally up to date with a site, and returns the change in cost. */
  recount(site: number): number {
    if (site === NONE) return 0;
    const wiringA = this.sides[0].wiring[this.lutAt[0][site]];
    const wiringB = this.sides[1].wiring[this.lutAt[1][site]];
    const conflicts = this.conflictsWith(site, wiringA, wiringB);
    const change = this.tally.price(site, conflicts);
    this.tally.set(site, conflicts);
    return change;
  }

  /** Inverts a signal of one design, and returns the change in cost. */
  invert(side: Side, lut: number): number {
    side.invert(lut);
    let change = this.recount(side.site[lut]);
    const uses = side.uses[lut];
    for (let i = 0; i < uses.length; i++) change += this.recount(side.site[uses[i] >> 2]);
    return change;
  }
}
