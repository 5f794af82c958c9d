import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { ARROW_STEPS } from './use-canvas.ts';
import './address-map.css';

/** A1 is the lowest bit of an address. */
export const pinName = (pin: number): string => `A${pin + 1}`;

export const binary = (value: number, bits: number): string =>
  bits === 0 ? '' : value.toString(2).padStart(bits, '0');

export type Form = 'karnaugh' | 'table';

export interface AddressLook {
  readonly text: string;
  /** A letter in the corner. */
  readonly mark?: string;
  /** For the style sheet. */
  readonly look: string;
  /** What a screen reader and the pointer's tip say after the address. */
  readonly words: string;
  readonly isInert?: boolean;
}

interface Props {
  readonly label: string;
  /** The function's name, in the picture. */
  readonly symbol: string;
  readonly lutSize: number;
  readonly form: Form;
  readonly cellPixels: number;
  readonly chosen: number | undefined;
  readonly lookOf: (address: number) => AddressLook;
  readonly onPress: (address: number) => void;
}

/** A truth table is cut into columns of this many address bits. */
const TABLE_ROW_BITS = 4;
const HEAD = 34;
const DIGIT = 6.6;

/** A Karnaugh map has the high pins down its side, in Gray code. A truth table counts down each column. */
function arrange(lutSize: number, form: Form) {
  const isMap = form === 'karnaugh';
  const rowBits = isMap ? lutSize >> 1 : Math.min(lutSize, TABLE_ROW_BITS);
  const columnBits = lutSize - rowBits;
  const codes = (bits: number): number[] => Array.from({ length: 1 << bits }, (_, i) => (isMap ? i ^ (i >> 1) : i));
  const [rowShift, columnShift] = isMap ? [columnBits, 0] : [0, rowBits];
  const pins = (shift: number, bits: number): string =>
    bits > 2
      ? `${pinName(shift + bits - 1)}…${pinName(shift)}`
      : [1, 0].flatMap((bit) => (bit < bits ? pinName(shift + bit) : [])).join(' ');
  return {
    rows: codes(rowBits).map((code) => ({ bits: code << rowShift, label: binary(code, rowBits) })),
    columns: codes(columnBits).map((code) => ({ bits: code << columnShift, label: binary(code, columnBits) })),
    variables: [pins(rowShift, rowBits), pins(columnShift, columnBits)].filter(Boolean).join(' \\ '),
  };
}

/** A function's addresses as a picture of buttons. It is one stop for Tab, and the arrow keys move within it. */
export function AddressMap({ label, symbol, lutSize, form, cellPixels, chosen, lookOf, onPress }: Props): ReactNode {
  const { rows, columns, variables } = arrange(lutSize, form);
  const heading = `${symbol}(${variables})`;
  const [reached, reach] = useState(0);
  const current = Math.min(reached, (1 << lutSize) - 1);
  const left = 8 + DIGIT * rows[0].label.length;
  const top = columns.length > 1 ? HEAD : HEAD / 2;
  const [across, down] = form === 'karnaugh' ? [cellPixels, cellPixels] : [cellPixels + 12, 24];
  const [width, height] = [
    Math.max(left + columns.length * across + 2, DIGIT * heading.length),
    top + rows.length * down + 2,
  ];

  const onKeyDown = (event: KeyboardEvent<SVGElement>, row: number, column: number): void => {
    const step = ARROW_STEPS[event.key];
    if (step === undefined && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (step === undefined) {
      onPress(rows[row].bits | columns[column].bits);
      return;
    }
    // A Karnaugh map's edges are neighbours.
    const next = rows.at((row + step[1]) % rows.length)?.bits ?? 0;
    const address = next | (columns.at((column + step[0]) % columns.length)?.bits ?? 0);
    event.currentTarget.parentElement?.querySelector<SVGElement>(`[data-address="${address}"]`)?.focus();
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: a picture that can be exported has no fieldset
    <svg className="address-map" role="group" aria-label={label} width={width} viewBox={`0 0 ${width} ${height}`}>
      <g className="address-axes">
        <text y={8}>{heading}</text>
        {rows.map(({ label: code }, row) => (
          <text key={code} y={top + (row + 0.5) * down}>
            {code}
          </text>
        ))}
        {columns.map(({ label: code }, column) => (
          <text key={code} x={left + (column + 0.5) * across} y={top - 8} textAnchor="middle">
            {code}
          </text>
        ))}
      </g>
      {rows.flatMap((ofRow, row) =>
        columns.map((ofColumn, column) => {
          const address = ofRow.bits | ofColumn.bits;
          const { text, mark, look, words, isInert } = lookOf(address);
          const [x, y] = [left + column * across, top + row * down];
          return (
            // biome-ignore lint/a11y/useSemanticElements: nor has it buttons
            <g
              key={address}
              role="button"
              tabIndex={address === current ? 0 : -1}
              aria-disabled={isInert}
              data-address={address}
              data-look={look}
              data-chosen={address === chosen}
              onFocus={() => reach(address)}
              onClick={() => onPress(address)}
              onKeyDown={(event) => onKeyDown(event, row, column)}
            >
              <title>{`${binary(address, lutSize)}: ${text}, ${words}`}</title>
              <rect x={x + 1} y={y + 1} width={across - 2} height={down - 2} rx={3} />
              <text x={x + across / 2 - (mark ? 2 : 0)} y={y + down / 2}>
                {text}
              </text>
              {mark && (
                <text className="address-mark" x={x + across - 7} y={y + 8}>
                  {mark}
                </text>
              )}
            </g>
          );
        }),
      )}
    </svg>
  );
}
