/**
 * What a die's bits mean: its wires, switches, sites and packages. Tiles of one kind have the same switches, so these
 * are held once, between numbered *slots*, and each tile says which wire it has in each slot.
 */
import { type Id, NONE } from '../../../core/support/id.ts';
import type { BankPosition, TileBit } from './bit-addresses.ts';
import type { Die, Tile, TileId, TileKind } from './dies.ts';

/** IceStorm's number of the wire, which `.sym` lines use. */
export type WireId = Id<'ice40 wire'>;
export type SiteId = Id<'ice40 site'>;

/** In picoseconds, on HX parts and on LP and UP parts. */
export interface Delay {
  readonly fastPs: number;
  readonly slowPs: number;
}

export interface MultiplexerInput extends Delay {
  /** Bit `i` of it is the multiplexer's `bits[i]`. Never 0, which is off. */
  readonly value: number;
  readonly slot: number;
}

/** A tile has it if it has a wire in `slot`, and has each of its inputs likewise. */
export interface Multiplexer {
  readonly bits: readonly TileBit[];
  readonly slot: number;
  readonly inputs: readonly MultiplexerInput[];
}

export interface TilePattern {
  readonly multiplexers: readonly Multiplexer[];
  /** The other bits, by IceStorm's names: `LC_3`, `NegClk`, `IOB_0.PINTYPE_2`. */
  readonly settings: Readonly<Record<string, readonly TileBit[]>>;
}

export const SITE_KINDS = [
  'logic',
  'ram',
  'pad',
  'globalBuffer',
  'pll',
  'warmBoot',
  'mac16',
  'hfOsc',
  'lfOsc',
  'i2c',
  'spi',
  'i3c',
  'ledda',
  'rgba',
  'spram',
] as const;
export type SiteKind = (typeof SITE_KINDS)[number];

export interface SitePin {
  /** nextpnr's: `I0`, `RADDR_3`, `D_IN_0`. */
  readonly name: string;
  readonly isOutput: boolean;
}

/** Sites of one type have the same pins. */
export interface SiteType {
  readonly kind: SiteKind;
  readonly pins: readonly SitePin[];
}

/** What a hard block has elsewhere: a setting's bit in some tile, or, where `name` is a digit, a pad. */
export interface SiteLink {
  readonly tile: TileId;
  readonly name: string;
}

export interface Site {
  readonly id: SiteId;
  readonly type: SiteType;
  readonly tile: Tile;
  readonly z: number;
  /** In the order of the type's pins. */
  readonly wires: Int32Array;
}

export interface GlobalNet {
  readonly wire: WireId;
  /** Drives the net from the fabric, unless `padBit` is set. */
  readonly buffer: SiteId;
  /** Drives it otherwise; or the PLL output or the oscillator that takes the pad's place does. */
  readonly pad: SiteId;
  readonly padBit: BankPosition;
}

export interface CellDelay extends Delay {
  readonly kind: SiteKind;
  readonly from: string;
  readonly to: string;
}

/** The part that is small enough to be stored as JSON. */
export interface ChipTables {
  readonly patterns: Readonly<Partial<Record<TileKind, TilePattern>>>;
  /** Without their tiles: `sp4_h_r_3`, `lutff_2/in_0`. */
  readonly wireNames: readonly string[];
  readonly siteTypes: readonly SiteType[];
  readonly links: Readonly<Record<SiteId, Readonly<Record<string, SiteLink>>>>;
  /** By pad: the tile and the index of the `IoCtrl` bits that switch its input buffer and its pull-up. */
  readonly padControls: Readonly<Record<SiteId, readonly [tile: TileId, index: number]>>;
  readonly globals: readonly GlobalNet[];
  /** By package, then pin. A name that ends in `:4k` is a package of the HX4K and LP4K. */
  readonly packages: Readonly<Record<string, Readonly<Record<string, SiteId>>>>;
  /** By PLL: the packages that give it no power. */
  readonly unpowered: Readonly<Record<SiteId, readonly string[]>>;
  readonly cellDelays: readonly CellDelay[];
}

export interface Chipdb extends ChipTables {
  readonly die: Die;
  readonly wireCount: number;
  /** By `WireId`: an index into `wireNames`, and the tile in which the wire has that name. */
  readonly wireName: Int32Array;
  readonly wireTile: Int32Array;
  /** By `TileId`, then slot. `NONE` where the tile has no such wire. */
  readonly slotWires: readonly Int32Array[];
  readonly sites: readonly Site[];
}

const NO_PATTERN: TilePattern = { multiplexers: [], settings: {} };

export function patternOf({ patterns }: ChipTables, { kind }: Tile): TilePattern {
  return patterns[kind] ?? NO_PATTERN;
}

/** `X5/Y3/sp4_h_r_2`, much as nextpnr names it. */
export function wireName({ die, wireNames, wireName, wireTile }: Chipdb, wire: WireId): string {
  const { x, y } = die.tiles[wireTile[wire]];
  return `X${x}/Y${y}/${wireNames[wireName[wire]]}`;
}

/** `NONE` if the site has no such pin. */
export function pinWire({ type, wires }: Site, pin: string): WireId {
  return wires[type.pins.findIndex(({ name }) => name === pin)] ?? NONE;
}

export function sitesOfKind({ sites }: Chipdb, kind: SiteKind): Site[] {
  return sites.filter(({ type }) => type.kind === kind);
}
