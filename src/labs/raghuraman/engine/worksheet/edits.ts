/** The changes to a worksheet that leave both designs computing what they did. */
import { bitAt, complement, rewire, tabulate } from '../../../../core/logic/truth-table.ts';
import { FramewiseError } from '../../../../core/support/errors.ts';
import { fillDontCares } from '../fill-dont-cares.ts';
import { identityOrder, type PinOrder } from '../pin-orders.ts';
import { mapPair } from '../sites.ts';
import { CARE, copySheet, freeAddresses, lutIn, lutsAt, type SheetLut, type Worksheet } from './worksheet.ts';

export type Edit =
  /** Of one design, this is variable mapping; of both, input permutation. */
  | { readonly kind: 'reorder'; readonly site: number; readonly designs: readonly (0 | 1)[]; readonly order: PinOrder }
  | { readonly kind: 'flip'; readonly site: number; readonly design: 0 | 1; readonly address: number }
  /** Corollary 1. */
  | { readonly kind: 'fill'; readonly site: number }
  /** The signal's driver stores its complement, and every reader in any column absorbs that. */
  | { readonly kind: 'invert'; readonly design: 0 | 1; readonly signal: number };

export function exchangeOrder(lutSize: number, pin: number, other: number): PinOrder {
  return identityOrder(lutSize).with(pin, other).with(other, pin);
}

export function withEdits(start: Worksheet, edits: readonly Edit[]): Worksheet {
  const sheet = copySheet(start);
  for (const edit of edits) applyEdit(sheet, edit);
  return sheet;
}

export function applyEdit(sheet: Worksheet, edit: Edit): void {
  if (edit.kind === 'fill') {
    const luts = lutsAt(sheet, edit.site);
    const [f, h] = mapPair(luts, ({ table }, design) => ({
      table: table.slice(),
      dontCare: freeAddresses(sheet, design, edit.site),
    }));
    luts[0].table.set(fillDontCares(f, h));
    luts[1].table.set(fillDontCares(h, f));
    return;
  }
  for (const design of edit.kind === 'reorder' ? edit.designs : [edit.design]) {
    if (sheet.designs[design].isFixed) throw new FramewiseError('The design on the chip cannot change.');
    if (edit.kind === 'invert') invertSignal(sheet, design, edit.signal);
    else if (edit.kind === 'reorder') reorder(lutsAt(sheet, edit.site)[design], edit.order);
    else flip(lutsAt(sheet, edit.site)[design], edit.address);
  }
}

function flip({ table, kinds }: SheetLut, address: number): void {
  if (kinds[address] === CARE) throw new FramewiseError(`Address ${address} is not a don't-care.`);
  table[address >>> 5] ^= 1 << address;
}

function reorder({ pins, table, kinds }: SheetLut, order: PinOrder): void {
  for (const [pin, signal] of pins.slice().entries()) pins[order[pin]] = signal;
  table.set(rewire(table, order, order.length));
  for (const [address, kind] of kinds.slice().entries()) {
    kinds[order.reduce((moved, to, pin) => moved | (((address >> pin) & 1) << to), 0)] = kind;
  }
}

/** `sites` must hold the signal's driver and all its readers, each once. */
export function invertSignal(
  { designs, lutSize }: Worksheet,
  design: 0 | 1,
  signal: number,
  sites: Iterable<number> = designs[design].signalAt.keys(),
): void {
  const { isInvertible, isInverted, names, signalAt, pins } = designs[design];
  if (!isInvertible[signal]) throw new FramewiseError(`${names[signal]} cannot be stored inverted.`);
  isInverted[signal] ^= 1;
  for (const site of sites) {
    let readingPins = 0;
    for (let pin = 0; pin < lutSize; pin++) if (pins[site * lutSize + pin] === signal) readingPins |= 1 << pin;
    if (readingPins === 0 && signalAt[site] !== signal) continue;
    const { table, kinds } = lutIn(designs[design], lutSize, site);
    const moved = tabulate(lutSize, (address) => bitAt(table, address ^ readingPins));
    table.set(signalAt[site] === signal ? complement(moved, lutSize) : moved);
    kinds.set(kinds.map((_, address) => kinds[address ^ readingPins]));
  }
}
