/** The setting that the column optimizers share: two designs whose LUTs are already placed in columns. */
import type { LutNetwork } from '../../../core/logic/network.ts';
import { bitAt, rewire, type TruthTable, tabulate } from '../../../core/logic/truth-table.ts';
import { NONE } from '../../../core/support/id.ts';
import { columnFrames, lutDifference } from '../../../reconfig/cost/difference.ts';
import { identityOrder } from './pin-orders.ts';

/** Something of design A and the same of design B. */
export type Pair<Each> = [Each, Each];

/** A physical LUT: the number of the LUT that each design puts there, or `NONE`. */
export interface Site {
  readonly a: number;
  readonly b: number;
}

export type Columns = readonly (readonly Site[])[];

/** How a LUT sits on its site. A pin that no input takes is off, and reads 0. */
export interface PinnedLut {
  pinOfInput: number[];
  /** All addresses, over the physical pins: the paper's mapping function. */
  table: TruthTable;
}

/** A LUT whose pins choose freely: an input may arrive on several pins, or on none if it never matters. */
export interface WiredLut {
  /** The number of one of the LUT's inputs, or `NONE` where the pin is off. */
  readonly inputOfPin: readonly number[];
  /** All addresses, over the physical pins. */
  readonly table: TruthTable;
}

export function asWired({ pinOfInput, table }: PinnedLut, lutSize: number): WiredLut {
  return { inputOfPin: identityOrder(lutSize).map((pin) => pinOfInput.indexOf(pin)), table };
}

/** The function of the LUT's own inputs that its table over the pins amounts to. */
export function overInputs({ pinOfInput, table }: PinnedLut): TruthTable {
  return tabulate(pinOfInput.length, (values) => {
    let address = 0;
    for (let input = 0; input < pinOfInput.length; input++) address |= ((values >>> input) & 1) << pinOfInput[input];
    return bitAt(table, address);
  });
}

export function mapPair<From, To>(pair: Readonly<Pair<From>>, each: (from: From, design: 0 | 1) => To): Pair<To> {
  return [each(pair[0], 0), each(pair[1], 1)];
}

/** The columns with only those sites that both designs use: a design takes over whatever an unused site holds. */
export function sharedSites(columns: Columns): Site[][] {
  return columns.map((column) => column.filter(({ a, b }) => a !== NONE && b !== NONE));
}

/** Inputs on the first pins, in order, and each table repeated over the pins that are off. */
export function pinInOrder(network: LutNetwork, lutSize: number): PinnedLut[] {
  return network.luts.map(({ inputs, table }) => {
    const pinOfInput = identityOrder(inputs.length);
    return { pinOfInput, table: rewire(table, pinOfInput, lutSize) };
  });
}

/** The LUT frames to write between two designs, given the table over physical pins of each of their LUTs. */
export function countFrames(luts: Readonly<Pair<readonly { table: TruthTable }[]>>, columns: Columns): number {
  return sharedSites(columns).reduce(
    (sum, column) => sum + columnFrames(column.map(({ a, b }) => lutDifference(luts[0][a].table, luts[1][b].table))),
    0,
  );
}
