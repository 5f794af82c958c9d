/** A table of numbers as a person types it or a spreadsheet saves it, cut into cells. */

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Sheet {
  /** Those that have anything in them, without the empty cells around the table. */
  readonly rows: readonly Row[];
  readonly separator: string;
}

/** A spreadsheet's errors, such as #DIV/0!, start as a comment does and must not pass for one. */
const COMMENT = /(^\s*|(?<=\d[\]},;]*)\s+)(#(?!DIV\/0|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!|#*\s*[,;\t])|\/\/).*/;
const NO_DATA = /^\s*(%|```|"?sep=."?\s*$)/;
/** Two words and no separator but spaces. */
const PROSE = /^\D*\p{L}{2} \p{L}{2}[^;\t|,]*$/u;

/** The separator is the one that the last row of numbers uses: a semicolon, a bar, a tab, a comma or spaces. */
export function readSheet(text: string): Sheet {
  const lines = joinQuoted(
    text
      .normalize('NFKC')
      .replace(/[\u200b-\u200f\ufeff]|\p{Cc}(?<![\t\r\n])/gu, '')
      .replace(/[\u2010-\u2015\u2212]/g, '-')
      .split(/\r\n?|\n/),
  )
    .map((line) => (NO_DATA.test(line) ? '' : line.replace(COMMENT, '')))
    // Rows pasted from a program keep their brackets.
    .map((line) => line.replace(/^\s*[[{]+|[\]}]+[,;]?\s*$/g, ''));
  const sample = (lines.findLast((line) => /\d[^\d;\t|, ]*[;\t|, ]\D*\d/.test(line) && !PROSE.test(line)) ?? '')
    .replace(/"[^"]*"/g, '0')
    .replace(/[;\s]+$/, '')
    .replace(/,\s+/g, (gap) => (gap.includes('\t') ? ',' : gap))
    .trim();
  const separator = [';', '|', '\t', ','].find((mark) => sample.includes(mark)) ?? (sample === '' ? ';' : ' ');
  const rows = lines.flatMap((whole, index) => {
    const line = separator === ';' ? whole : whole.replace(/;\s*$/, '');
    const cells = splitCells(separator === ' ' ? line.trim().replace(/\s+/g, ' ') : line, separator);
    while (cells.at(-1) === '') cells.pop();
    return cells.length === 0 ? [] : { line: index + 1, cells };
  });
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  return { rows: rows.map(({ line, cells }) => ({ line, cells: cells.slice(margin) })), separator };
}

/** A line break inside quotes does not end a row. The lines that are joined to an earlier one stay, empty. */
function joinQuoted(lines: string[]): string[] {
  const isOpen = (line: string): boolean => line.split('"').length % 2 === 0;
  for (let first = 0; first < lines.length; first++) {
    if (!isOpen(lines[first]) || !/(^|[,;\t])"[^"]*$/.test(lines[first])) continue;
    let last = first + 1;
    while (last < lines.length && !isOpen(lines[last])) last++;
    if (last === lines.length) break;
    lines[first] = lines.slice(first, last + 1).join(' ');
    lines.fill('', first + 1, last + 1);
  }
  return lines;
}

function splitCells(line: string, separator: string): string[] {
  const cells = [''];
  let isQuoted = false;
  for (const character of line) {
    if (character === '"') isQuoted = !isQuoted;
    else if (character === separator && !isQuoted) cells.push('');
    else cells[cells.length - 1] += character;
  }
  // A spreadsheet marks a number that is kept as text with ' or =.
  return cells.map((cell) => cell.trim().replace(/^['=]|'$/g, ''));
}
