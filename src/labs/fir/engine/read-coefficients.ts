/** Reads a filter's coefficients, one row for each mode, as a person types them or a spreadsheet saves them. */

import { inputError } from '../../../core/support/errors.ts';
import { decodeText, quote } from '../../../formats/text.ts';
import { FIR_LIMITS } from './options.ts';
import { type Row, readSheet } from './sheet.ts';

export interface Coefficients {
  /** All of one length. */
  readonly modes: number[][];
  /** What the reader skipped or assumed, a sentence each. */
  readonly notes: string[];
}

type Refuse = (line: number | undefined, cause: string) => Error;

const MAX_BYTES = 8 << 20;
/** Anything that sets out as a number, however it goes on. */
const NUMBER_LIKE = /^[-+(]?\s?[.,]?\d[\d\s.,'’_]*(e[-+]?\d+)?[-)%]?$|^[-+]?0x[\da-f]+$|^[-+]?\d+\/\d+$/i;
/** Headings of a first column that numbers or names the modes. */
const LABEL_HEADING = /^(|#|no\.?|nr\.?|id|index|modes?|name|label|filter|template|row|taps?)$/i;
const TOTAL = /^(grand )?(totals?|sum|mean|average):?$/i;

/** A file's text, if it can be that. */
export function coefficientText(fileName: string, bytes: Uint8Array): string {
  if (bytes.length > MAX_BYTES) throw inputError(fileName, undefined, `the file is larger than ${MAX_BYTES >> 20} MiB`);
  if ((bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) || (bytes[0] === 0xd0 && bytes[1] === 0xcf))
    throw inputError(fileName, undefined, 'this is a workbook or an archive; save the sheet as CSV');
  return decodeText(bytes);
}

/** With a `scale`, every value is multiplied by it and rounded; without one, a fraction is an error. */
export function readCoefficients(fileName: string, bytes: Uint8Array, scale?: number): Coefficients {
  const refuse: Refuse = (line, cause) => inputError(fileName, line, cause);
  const { rows, separator } = readSheet(coefficientText(fileName, bytes));
  const notes: string[] = [];
  const data = findData(rows, notes, refuse);
  const mark = decimalMark(data, separator);
  const modes = data.map(({ line, cells }) => {
    if (cells.length > FIR_LIMITS.taps) throw refuse(line, `${cells.length} taps are more than ${FIR_LIMITS.taps}`);
    return cells.map((cell, tap) => {
      const bad = (cause: string): Error => refuse(line, `coefficient ${tap + 1}${cause}`);
      if (cell === '') throw bad(' is empty; write 0 for a tap that is not used');
      return toCoefficient(cell, mark, scale, (cause) => bad(`, ${quote(cell)}, ${cause}`));
    });
  });
  const taps = Math.max(...modes.map((mode) => mode.length));
  if (modes.some((mode) => mode.length < taps)) notes.push(`Shorter rows were filled with zeros to ${taps} taps.`);
  if (taps === 1 && modes.length > 1)
    notes.push(`Each row is a mode, so these are ${modes.length} filters of one tap.`);
  return { modes: modes.map((mode) => [...mode, ...new Array<number>(taps - mode.length).fill(0)]), notes };
}

/** The rows of coefficients, without the titles above them and the labels before them. */
function findData(rows: readonly Row[], notes: string[], refuse: Refuse): Row[] {
  const hasNumbers = ({ cells }: Row): boolean => {
    const numbers = cells.filter(isNumber).length;
    return isNumber(cells[0]) ? 2 * numbers >= cells.length : isNumber(cells[1]) || numbers > cells.length / 2;
  };
  const isTapNumbers = ({ cells }: Row): boolean =>
    cells.length > 2 &&
    LABEL_HEADING.test(cells[0]) &&
    /^[01]$/.test(cells[1]) &&
    cells.slice(1).every((cell, i) => cell === String(Number(cells[1]) + i));
  const width = rows.findLast(hasNumbers)?.cells.length ?? 0;
  const isLabelled = rows.findLast(hasNumbers)?.cells[0].match(NUMBER_LIKE) === null;
  // A title such as "Exported, 2024" has a number too, but is short, and has a label where the data has none.
  const isTitle = (row: Row): boolean =>
    !hasNumbers(row) || isTapNumbers(row) || (!isLabelled && !isNumber(row.cells[0]) && row.cells.length < width);
  const start = rows.findIndex((row) => !isTitle(row));
  if (start < 0)
    throw refuse(undefined, 'there are no coefficients in this file; it needs a row of numbers for each mode');
  if (start > 0) {
    const skipped = rows.slice(0, start).map(({ line }) => line);
    notes.push(
      start === 1
        ? `Line ${skipped} was skipped as a heading.`
        : `Lines ${skipped.join(', ')} were skipped as headings.`,
    );
  }

  const data = rows.slice(start);
  const isTotal =
    data.length > 2 && isLabelled && !isNumber(data[0].cells[0]) && TOTAL.test(data[data.length - 1].cells[0]);
  if (isTotal) notes.push(`Line ${data.pop()?.line} was skipped as a total.`);
  if (data.length > FIR_LIMITS.modes) {
    const cause = `there are ${data.length} rows, and at most ${FIR_LIMITS.modes} modes; a mode's coefficients go in one row`;
    throw refuse(data[FIR_LIMITS.modes].line, cause);
  }
  const header = rows.findLast((row, i) => i < start && row.cells.length > 1)?.cells;
  const columns = tapColumns(data, header, notes);
  return data.map(({ line, cells }) => {
    const taps = columns.map((column) => cells[column] ?? '');
    while (taps.at(-1) === '') taps.pop();
    if (taps.length === 0) throw refuse(line, `${quote(cells[0])} has no coefficients`);
    return { line, cells: taps };
  });
}

function isNumber(cell: string | undefined): boolean {
  return cell !== undefined && NUMBER_LIKE.test(cell);
}

/** The columns that hold coefficients, in the order of the taps. */
function tapColumns(data: readonly Row[], header: readonly string[] | undefined, notes: string[]): number[] {
  const width = Math.max(...data.map(({ cells }) => cells.length));
  const headings = header?.length === width ? header : undefined;
  const stemOf = (heading: string): string | undefined => /^(\D*?)\W*\d+\W?$/.exec(heading)?.[1];
  const isLabel = (column: number): boolean => {
    const isText = data.every(
      ({ cells }) => !isNumber(cells[column]) && !/^(#[A-Z]|nan$|-?inf$|n\/a$)/i.test(cells[column] ?? ''),
    );
    if (headings === undefined) return column === 0 && width > 1 && isText;
    if (column === 0 && LABEL_HEADING.test(headings[0])) return headings[0] !== stemOf(headings[1]);
    return isText && stemOf(headings[column]) === undefined;
  };
  const all = Array.from({ length: width }, (_, column) => column);
  const columns = all.filter((column) => !isLabel(column));
  const labels = all.filter((column) => isLabel(column) && data.some(({ cells }) => cells[column]));
  for (const column of labels) notes.push(`Column ${column + 1} was skipped as a label.`);

  // Headings such as h2, h1, h0 say which tap each column is.
  const stems = new Set(columns.map((column) => stemOf(headings?.[column] ?? '')));
  if (stems.size > 1 || stems.has(undefined)) return columns;
  const tapOf = (column: number): number => Number(/\d+/.exec(headings?.[column] ?? '')?.[0]);
  const ordered = columns.toSorted((a, b) => tapOf(a) - tapOf(b));
  if (ordered.some((column, i) => tapOf(column) !== tapOf(ordered[0]) + i)) return columns;
  if (ordered.some((column, i) => column !== columns[i]))
    notes.push('The columns were put in the order of their headings.');
  return ordered;
}

/** The file's decimal mark, or undefined where a mark before three digits could also group thousands. */
function decimalMark(data: readonly Row[], separator: string): '.' | ',' | undefined {
  for (const { cells } of data) {
    for (const cell of cells) {
      const marks = /^[-+]?(\d*)([.,])(\d+)(e[-+]?\d+)?$/i.exec(cell);
      if (marks !== null && (marks[3].length !== 3 || !/^[1-9]\d{0,2}$/.test(marks[1]) || marks[4] !== undefined))
        return marks[2] as '.' | ',';
    }
  }
  return separator === ',' || separator === ' ' ? '.' : undefined;
}

function toCoefficient(
  cell: string,
  mark: '.' | ',' | undefined,
  scale: number | undefined,
  bad: (cause: string) => Error,
): number {
  const value = toNumber(cell, mark, bad);
  const scaled = value * (scale ?? 1);
  if (scale === undefined && !Number.isInteger(value) && Number.isFinite(value))
    throw bad('is not a whole number; state a scale (--scale) to multiply the coefficients by before they are rounded');
  if (!(Math.abs(scaled) <= FIR_LIMITS.coefficient)) throw bad('does not fit 32 bits');
  // Halves round away from zero, so that an antisymmetric filter stays so.
  return Math.sign(scaled) * Math.round(Math.abs(scaled)) || 0;
}

function toNumber(cell: string, mark: '.' | ',' | undefined, bad: (cause: string) => Error): number {
  const [, sign, digits] = /^([-+]?)\s?(.*)$/s.exec(cell) ?? ['', '', cell];
  const signed = (size: number): number => (sign === '-' ? -size : size);
  if (/^0x[\da-f]+$/i.test(digits)) return signed(Number(digits));
  const ratio = /^(\d+)\/([1-9]\d*)$/.exec(digits);
  if (ratio !== null) return signed(Number(ratio[1]) / Number(ratio[2]));
  if (mark === undefined && /^\d+[.,]\d+$/.test(digits))
    throw bad(
      'could be a fraction or have its thousands grouped; save the file without grouping, or with four decimals',
    );
  const grouped = mark === ',' ? /^[1-9]\d{0,2}([.'’]\d{3})+(,\d+)?$/ : /^[1-9]\d{0,2}([,'’]\d{3})+(\.\d+)?$/;
  const plain = grouped.test(digits) ? digits.replace(mark === ',' ? /[.'’]/g : /[,'’]/g, '') : digits;
  const pointed = mark === ',' && !plain.includes('.') ? plain.replace(',', '.') : plain;
  if (!/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(pointed)) throw bad('is not a number');
  return signed(Number(pointed));
}
