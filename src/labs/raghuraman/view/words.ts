/** What the view calls the parts of a worksheet. */

import { binary, pinName } from '../../../app/ui/address-map.tsx';
import type { Edit } from '../engine/worksheet/edits.ts';
import type { AddressKind, Worksheet } from '../engine/worksheet/worksheet.ts';
import type { SheetPlaces } from '../engine/worksheet/worksheets.ts';

export const FUNCTIONS = ['f', 'h'] as const;

/** The letter is what tells kinds apart without colour. */
export const KINDS: Record<AddressKind, { letter: string; words: string }> = {
  care: { letter: '', words: 'needed' },
  unused: { letter: 'u', words: 'unused LUT' },
  unaddressed: { letter: 'p', words: 'never on the pins' },
  controllability: { letter: 'c', words: 'never occurs' },
  observability: { letter: 'o', words: 'never observed' },
  given: { letter: 'x', words: 'given don’t-care' },
};

export function columnName({ columns }: SheetPlaces, column: number): string {
  const { tileX, band } = columns[column];
  return columns.some((other) => other.band !== columns[0].band) ? `Column ${tileX}, band ${band}` : `Column ${tileX}`;
}

export function describeEdit(edit: Edit, sheet: Worksheet, siteName: (site: number) => string): string {
  if (edit.kind === 'invert') return `${sheet.designs[edit.design].names[edit.signal]} changes polarity.`;
  const name = siteName(edit.site);
  if (edit.kind === 'fill') return `${name}: each function’s don’t-cares take the other’s values.`;
  if (edit.kind === 'flip')
    return `${name}: ${FUNCTIONS[edit.design]} flips at ${binary(edit.address, sheet.lutSize)}.`;
  const moves = edit.order.flatMap((to, pin) => (to === pin ? [] : `${pinName(pin)} to ${pinName(to)}`));
  return `${name}: the pins of ${edit.designs.map((design) => FUNCTIONS[design]).join(' and ')} move, ${moves.join(', ')}.`;
}
