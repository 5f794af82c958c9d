/** IceStorm's text form. Where `icepack` would silently take a damaged line as zeros, this refuses it. */
import { setBit } from '../../../core/support/bits.ts';
import { inputError } from '../../../core/support/errors.ts';
import { contentLines, type Line, quote, splitWords } from '../../../formats/text.ts';
import { bitAddresses, bitInBank } from '../chip/bit-addresses.ts';
import { DIE_NAMES, type Die, dieNamed, RAM_WORDS, TILE_ROWS, type Tile, tileAt } from '../chip/dies.ts';
import { type Bitstream, emptyBitstream, OTHER_DIES, unsupportedCause, type WireSymbol } from './bitstream.ts';
import { headerOf } from './comments.ts';

/** A line of `.ram_data` is 16 words, the last first. */
export const WORDS_PER_LINE = 16;

/** A line that starts with a dot, and the others up to the next. */
interface Statement extends Line {
  readonly words: readonly string[];
  readonly body: Line[];
}

function statementsOf(fileName: string, text: string): Statement[] {
  const statements: Statement[] = [];
  for (const line of contentLines(text)) {
    if (line.text.startsWith('.')) statements.push({ ...line, words: splitWords(line.text), body: [] });
    else if (statements.length > 0) statements[statements.length - 1].body.push(line);
    else throw inputError(fileName, line.line, `expected a statement such as .device, found ${quote(line.text)}`);
  }
  return statements;
}

function dieOf(fileName: string, statements: readonly Statement[]): Die {
  const [device, second] = statements.filter(({ words }) => words[0] === '.device');
  if (device === undefined) throw inputError(fileName, undefined, 'no .device line names the chip');
  if (second !== undefined) throw inputError(fileName, second.line, 'a second .device line');
  const name = DIE_NAMES.find((known) => known === device.words[1]);
  if (name !== undefined) return dieNamed(name);
  const other = OTHER_DIES.find((known) => known.name === device.words[1]);
  throw inputError(fileName, device.line, unsupportedCause(other?.title ?? `iCE40 ${quote(device.words[1] ?? '')}`));
}

class AscReader {
  private readonly fileName: string;
  private readonly die: Die;
  private readonly seen = new Set<string>();
  readonly bitstream: Bitstream;

  constructor(fileName: string, die: Die) {
    this.fileName = fileName;
    this.die = die;
    this.bitstream = emptyBitstream(die);
  }

  refuse({ line }: Line, cause: string): Error {
    return inputError(this.fileName, line, cause);
  }

  private numbers(statement: Statement, count: number): number[] {
    const [command, ...rest] = statement.words;
    if (rest.length !== count || !rest.every((word) => /^\d{1,6}$/.test(word)))
      throw this.refuse(statement, `${command} takes ${count} numbers, in ${quote(statement.text)}`);
    return rest.map(Number);
  }

  private tile(statement: Statement, kind: string): Tile {
    const [x, y] = this.numbers(statement, 2);
    const tile = tileAt(this.die, x, y);
    if (tile === undefined || tile.kind === 'none' || tile.kind !== kind)
      throw this.refuse(statement, `an ${this.die.title} has no ${quote(kind)} tile at ${x} ${y}`);
    const key = `${statement.words[0]} ${tile.id}`;
    if (this.seen.has(key)) throw this.refuse(statement, `${quote(statement.text)} comes twice`);
    this.seen.add(key);
    return tile;
  }

  private rows(statement: Statement, length: number, digits: RegExp, what: string): string[] {
    const wrong = statement.body.find(({ text }) => text.length !== length || !digits.test(text));
    if (wrong !== undefined)
      throw this.refuse(
        wrong,
        `expected ${length} ${what}, found ${quote(wrong.text)}; the file is damaged or cut short`,
      );
    if (statement.body.length !== TILE_ROWS)
      throw this.refuse(
        statement,
        `${statement.text} has ${statement.body.length} rows, not ${TILE_ROWS}; the file is damaged or cut short`,
      );
    return statement.body.map(({ text }) => text);
  }

  readTile(statement: Statement, kind: string): void {
    const tile = this.tile(statement, kind);
    const addresses = bitAddresses(this.die).bitsOfTile[tile.id];
    const digits = this.rows(statement, tile.columns, /^[01]*$/, 'bits').join('');
    for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1))
      setBit(this.bitstream.bits, addresses[at]);
  }

  readRam(statement: Statement): void {
    const first = this.die.rams.indexOf(this.tile(statement, 'ramb')) * RAM_WORDS;
    this.rows(statement, 4 * WORDS_PER_LINE, /^[\da-f]*$/i, 'hexadecimal digits').forEach((text, row) => {
      for (let word = 0; word < WORDS_PER_LINE; word++) {
        const end = 4 * (WORDS_PER_LINE - word);
        this.bitstream.ram[first + row * WORDS_PER_LINE + word] = Number.parseInt(text.slice(end - 4, end), 16);
      }
    });
  }

  readExtraBit(statement: Statement): void {
    const [bank, column, row] = this.numbers(statement, 3);
    if (column >= this.die.frameBits || row >= (this.die.banks[bank]?.rows ?? 0))
      throw this.refuse(statement, `an ${this.die.title} has no bit ${column} ${row} in a bank ${bank}`);
    setBit(this.bitstream.bits, bitInBank(this.die, { bank, column, row }));
  }

  /** Every tool writes every tile, so a missing one means that the file was cut. */
  checkWhole(): void {
    const missing = this.die.tiles.filter(({ id, kind }) => kind !== 'none' && !this.seen.has(`.${kind}_tile ${id}`));
    if (missing.length === 0) return;
    const [{ kind, x, y }] = missing;
    const others = missing.length > 1 ? ` and ${missing.length - 1} more` : '';
    throw inputError(this.fileName, undefined, `the file is cut short: it lacks .${kind}_tile ${x} ${y}${others}`);
  }
}

/** As in `icepack`, the comments are the lines below the last `.comment`, blank ones too, and not the rest of its own. */
function headerIn(text: string, statements: readonly Statement[]): Uint8Array {
  const index = statements.findLastIndex(({ words }) => words[0] === '.comment');
  if (index < 0) return new Uint8Array(0);
  const { line, body } = statements[index];
  const lastLine = index + 1 < statements.length ? statements[index + 1].line - 1 : (body.at(-1)?.line ?? line);
  return headerOf(text.split(/\r\n?|\n/, lastLine).slice(line));
}

export function readAsc(fileName: string, text: string): Bitstream {
  const statements = statementsOf(fileName, text);
  const reader = new AscReader(fileName, dieOf(fileName, statements));
  let { boot } = reader.bitstream;
  const symbols: WireSymbol[] = [];
  for (const statement of statements) {
    const [command, first] = statement.words;
    const tileKind = /^\.(\w+)_tile$/.exec(command)?.[1];
    if (tileKind !== undefined) reader.readTile(statement, tileKind);
    else if (command === '.ram_data') reader.readRam(statement);
    else if (command === '.comment') continue;
    else if (statement.body.length > 0)
      throw reader.refuse(statement.body[0], `${quote(statement.body[0].text)} belongs to no tile`);
    else if (command === '.extra_bit') reader.readExtraBit(statement);
    else if (command === '.warmboot' && (first === 'enabled' || first === 'disabled'))
      boot = { ...boot, warmBoot: first === 'enabled' };
    else if (command === '.sym' && statement.words.length > 2 && /^\d{1,9}$/.test(first))
      symbols.push({ wire: Number(first), name: statement.words.slice(2).join(' ') });
    else if (command !== '.device') throw reader.refuse(statement, `cannot read ${quote(statement.text)}`);
  }
  reader.checkWhole();
  return { ...reader.bitstream, header: headerIn(text, statements), boot, symbols };
}
