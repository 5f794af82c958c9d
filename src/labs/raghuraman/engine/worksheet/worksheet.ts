/**
 * The LUTs of two designs as they sit on their sites, with the reason why each free address is free: what a person
 * needs to lower a column's difference function by hand. Flat plain data, so that a worker hands it over quickly.
 */
import { countMinterms, type TruthTable, tabulate, wordsFor } from '../../../../core/logic/truth-table.ts';
import { NONE } from '../../../../core/support/id.ts';
import { lutDifference } from '../../../../reconfig/cost/difference.ts';
import { mapPair, type Pair } from '../sites.ts';

/**
 * Why an address may hold either value. `unused`: the design has no LUT on the site. `unaddressed`: a pin that is
 * off would be 1, or two pins with one signal would differ. `given`: the user says so.
 */
export const ADDRESS_KINDS = ['care', 'unused', 'unaddressed', 'controllability', 'observability', 'given'] as const;
export type AddressKind = (typeof ADDRESS_KINDS)[number];
export const [CARE, UNUSED, UNADDRESSED, CONTROLLABILITY, OBSERVABILITY, GIVEN] = ADDRESS_KINDS.keys();

/** A pin reads a signal, or 0, or anything at all while the table ignores it. */
export const PIN_OFF = -1;
export const PIN_IGNORED = -2;

export interface SheetDesign {
  /** It is on the chip, and takes no edit. */
  readonly isFixed: boolean;
  /** By signal. */
  readonly names: readonly string[];
  readonly isInvertible: Uint8Array;
  readonly isInverted: Uint8Array;
  /** By site: the signal that it drives, or NONE if it is unused. */
  readonly signalAt: Int32Array;
  /** Site after site: an entry for each pin, the words of its table, and a kind for each address. */
  readonly pins: Int32Array;
  readonly tables: Uint32Array;
  readonly kinds: Uint8Array;
}

export interface Worksheet {
  readonly lutSize: number;
  readonly designs: Readonly<Pair<SheetDesign>>;
  /** The sites of each column. */
  readonly columns: readonly (readonly number[])[];
}

/** One design's LUT on one site. The arrays are windows onto the worksheet's. */
export interface SheetLut {
  readonly signal: number;
  readonly pins: Int32Array;
  readonly table: TruthTable;
  readonly kinds: Uint8Array;
}

/** A design whose sites are all unused, and hold zeros. */
export function blankDesign(lutSize: number, siteCount: number, names: readonly string[]): SheetDesign {
  return {
    isFixed: false,
    names,
    isInvertible: new Uint8Array(names.length),
    isInverted: new Uint8Array(names.length),
    signalAt: new Int32Array(siteCount).fill(NONE),
    pins: new Int32Array(siteCount * lutSize).fill(PIN_OFF),
    tables: new Uint32Array(siteCount * wordsFor(lutSize)),
    kinds: new Uint8Array(siteCount << lutSize).fill(UNUSED),
  };
}

export function lutIn(design: SheetDesign, lutSize: number, site: number): SheetLut {
  const words = wordsFor(lutSize);
  return {
    signal: design.signalAt[site],
    pins: design.pins.subarray(site * lutSize, (site + 1) * lutSize),
    table: design.tables.subarray(site * words, (site + 1) * words),
    kinds: design.kinds.subarray(site << lutSize, (site + 1) << lutSize),
  };
}

/** The paper's f and h. */
export function lutsAt({ designs, lutSize }: Worksheet, site: number): Pair<SheetLut> {
  return mapPair(designs, (design) => lutIn(design, lutSize, site));
}

export function isShared({ designs }: Worksheet, site: number): boolean {
  return designs.every(({ signalAt }) => signalAt[site] !== NONE);
}

/** The addresses of a design's LUT that may change. */
export function freeAddresses({ designs, lutSize }: Worksheet, design: 0 | 1, site: number): TruthTable {
  const { isFixed, kinds } = designs[design];
  return tabulate(lutSize, (address) => !isFixed && kinds[(site << lutSize) + address] !== CARE);
}

export function differenceAt(sheet: Worksheet, site: number): TruthTable {
  const [f, h] = lutsAt(sheet, site);
  return lutDifference(f.table, h.table);
}

/** The minterms of a column's difference function. */
export function framesIn({ designs: [a, b], columns, lutSize }: Worksheet, column: number): number {
  const union = new Uint32Array(wordsFor(lutSize));
  for (const site of columns[column]) {
    const first = site * union.length;
    for (let word = 0; word < union.length; word++) union[word] |= a.tables[first + word] ^ b.tables[first + word];
  }
  return countMinterms(union);
}

export function allFrames(sheet: Worksheet): number {
  return sheet.columns.reduce((sum, _, column) => sum + framesIn(sheet, column), 0);
}

/** A copy that can be edited. */
export function copySheet(sheet: Worksheet): Worksheet {
  const designs = mapPair(sheet.designs, (design) => ({
    ...design,
    isInverted: design.isInverted.slice(),
    pins: design.pins.slice(),
    tables: design.tables.slice(),
    kinds: design.kinds.slice(),
  }));
  return { ...sheet, designs };
}
