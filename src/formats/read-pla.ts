/** Reads Espresso's two-level tables (Berkeley PLA format) with binary inputs and outputs. */
import { inputError } from '../core/support/errors.ts';
import { cover } from './gate-function.ts';
import { checkGateCount, MAX_LITERALS } from './limits.ts';
import { type FileDesign, SourceNetlist } from './source-netlist.ts';
import { baseName, quote, splitWords, uncommentedLines } from './text.ts';

interface Table {
  inputCount?: number;
  outputCount?: number;
  rowCount?: { readonly count: number; readonly line: number };
  /** The sets that the rows give: `f` on, `d` don't care, `r` off. */
  type: string;
  readonly names: Map<string, { readonly words: readonly string[]; readonly line: number }>;
  /** Each is its inputs and then its outputs. */
  readonly rows: string[];
}

export function readPla(fileName: string, text: string): FileDesign {
  const netlist = new SourceNetlist(fileName);
  const { inputCount, outputCount, rowCount, type, names, rows } = parseTable(netlist, text);
  if (inputCount === undefined || outputCount === undefined)
    throw inputError(fileName, undefined, 'a PLA needs .i and .o');
  if (rowCount !== undefined && rowCount.count !== rows.length)
    netlist.assume(`The file announces ${rowCount.count} rows and has ${rows.length}.`);

  const netOf = netlist.scope();
  /** Ports without names get ABC's. */
  const ports = (keyword: string, prefix: string, count: number) => {
    const { words, line = 1 } = names.get(keyword) ?? {};
    if (words !== undefined && words.length !== count)
      throw inputError(fileName, line, `${keyword} has ${words.length} names, and should have ${count}`);
    const digits = `${count - 1}`.length;
    return Array.from({ length: count }, (_, i) => ({
      net: netOf(words?.[i] ?? prefix + `${i}`.padStart(digits, '0')),
      line,
    }));
  };
  const inputs = ports('.ilb', 'x', inputCount);
  for (const { net, line } of inputs) netlist.addInput(net, line);
  const inputNets = inputs.map(({ net }) => net);
  const cubes = rows.map((row) => row.slice(0, inputCount).replaceAll('2', '-'));
  const hasOnSet = type.includes('f');
  let literals = 0;
  for (const [index, { net, line }] of ports('.ob', 'z', outputCount).entries()) {
    const listed = cubes.filter((_, row) => (hasOnSet ? '14' : '0').includes(rows[row][inputCount + index]));
    literals += (1 + listed.length) * inputCount;
    if (literals > MAX_LITERALS)
      throw inputError(fileName, undefined, 'the covers have more than 64,000,000 entries, the most that can be read');
    netlist.addOutput(net, line);
    netlist.addGate(net, inputNets, cover(listed, !hasOnSet), line);
  }
  if (type === 'fr' || (type.includes('d') && rows.some((row) => /[-2]/.test(row.slice(inputCount))))) {
    netlist.assume(`Outputs are ${hasOnSet ? 0 : 1} where the table does not care.`);
  }
  return netlist.toDesign(baseName(fileName), { gatesAreLuts: false });
}

function parseTable(netlist: SourceNetlist, text: string): Table {
  const { fileName, places } = netlist;
  const table: Table = { type: 'fd', names: new Map(), rows: [] };
  /** A row may run over several lines. */
  let row = '';
  let rowLine = 0;
  let hasEnded = false;
  for (const { text: content, line } of uncommentedLines(text)) {
    const refuse = (cause: string): Error => places.error(line, cause);
    if (hasEnded) throw refuse(`${quote(content)} comes after the end of the table`);
    const width = (table.inputCount ?? Number.NaN) + (table.outputCount ?? Number.NaN);
    const badRow = (): Error =>
      places.error(
        rowLine,
        `the row ${quote(row)} should have ${table.inputCount} of 0, 1 or -, then ${table.outputCount} of 0, 1, - or ~`,
      );
    if (!content.startsWith('.')) {
      if (Number.isNaN(width)) throw refuse(`.i and .o must come before the row ${quote(content)}`);
      if (row === '') rowLine = line;
      row += content.replace(/[\s|]/g, '');
      if (row.length < width) continue;
      if (row.length > width || /[^-012]/.test(row.slice(0, table.inputCount)) || /[^-~0-4]/.test(row)) throw badRow();
      checkGateCount(table.rows.push(row), fileName, line);
      row = '';
      continue;
    }
    if (row !== '') throw badRow();
    const [first, ...words] = splitWords(content);
    const keyword = first.toLowerCase();
    const count = (earlier: unknown): number => {
      if (earlier !== undefined) throw refuse(`${keyword} is given twice`);
      if (words.length !== 1 || !/^\d+$/.test(words[0])) throw refuse(`${keyword} takes one whole number`);
      checkGateCount(Number(words[0]), fileName, line);
      return Number(words[0]);
    };
    if (keyword === '.i') table.inputCount = count(table.inputCount);
    else if (keyword === '.o') table.outputCount = count(table.outputCount);
    else if (keyword === '.p') table.rowCount = { count: count(table.rowCount), line };
    else if (keyword === '.ilb' || keyword === '.ob') table.names.set(keyword, { words, line });
    else if (keyword === '.e' || keyword === '.end') hasEnded = true;
    else if (keyword === '.type') {
      table.type = words.join(' ').toLowerCase();
      if (!/^(f|r|fd|fr|dr|fdr)$/.test(table.type))
        throw refuse(`the type ${quote(table.type)} should be f, fd, fr, fdr, r or dr`);
    } else if (keyword === '.phase' || keyword === '.pair')
      netlist.note(`${keyword} only steers Espresso, and was skipped.`);
    else if (/^\.(mv|kiss|symbolic|symbolic-output|label|s|r)$/.test(keyword))
      throw refuse(`${keyword} is for symbolic values or states; encode them in binary first`);
    else if (keyword !== '.model' && keyword !== '.name') throw refuse(`unknown directive ${quote(first)}`);
  }
  if (row !== '') throw places.error(rowLine, `the file is cut short in the row ${quote(row)}`);
  const { rowCount, rows } = table;
  if (!hasEnded && rowCount !== undefined && rows.length < rowCount.count) {
    throw places.error(rowCount.line, `the file is cut short: it has ${rows.length} of its ${rowCount.count} rows`);
  }
  if (!hasEnded && rowCount === undefined) netlist.assume('The file has no .e: check that it was not cut short.');
  return table;
}
