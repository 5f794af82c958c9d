export type CsvCell = string | number | boolean | undefined;

/** A spreadsheet runs text that begins like this as a formula. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

function cellText(cell: CsvCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV as in RFC 4180, safe to open in a spreadsheet. Pass numbers as numbers: text that begins with a sign is escaped. */
export function csvText(rows: Iterable<readonly CsvCell[]>): string {
  return Array.from(rows, (row) => `${row.map(cellText).join(',')}\r\n`).join('');
}
