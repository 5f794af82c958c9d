/**
 * A chip database as one string: base 64 of a zlib stream of JSON, a zero byte, and columns of numbers. Each number
 * is stored as its difference from the one before, since wires are numbered regularly.
 */
import { unzlibSync, zlibSync } from 'fflate';
import { decodeText, encodeText } from '../../../formats/text.ts';
import { concatenate } from '../../../formats/unpack.ts';
import type { Chipdb, ChipTables, Site } from './chipdb.ts';
import { type Die, TILE_KINDS } from './dies.ts';

declare function atob(text: string): string;
declare function btoa(text: string): string;

function packNumbers(columns: readonly ArrayLike<number>[]): Uint8Array {
  const bytes: number[] = [];
  const put = (signed: number): void => {
    let rest = (signed << 1) ^ (signed >> 31);
    for (; rest >= 128; rest >>= 7) bytes.push(128 | (rest & 127));
    bytes.push(rest);
  };
  for (const column of columns) {
    put(column.length);
    for (let i = 0; i < column.length; i++) put(column[i] - (i === 0 ? 0 : column[i - 1]));
  }
  return Uint8Array.from(bytes);
}

/** The function that gives the next column. */
function columnReader(bytes: Uint8Array): () => Int32Array {
  let at = 0;
  const take = (): number => {
    let folded = 0;
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
      byte = bytes[at++];
      folded |= (byte & 127) << shift;
    }
    return (folded >> 1) ^ -(folded & 1);
  };
  return () => {
    const column = new Int32Array(take());
    for (let i = 0, value = 0; i < column.length; i++) {
      value += take();
      column[i] = value;
    }
    return column;
  };
}

/** Rows of one length, stored column by column: the same slot of neighbouring tiles differs by a constant. */
function byColumn(rows: readonly Int32Array[]): number[] {
  return Array.from(rows[0] ?? [], (_, column) => rows.map((row) => row[column])).flat();
}

function byRow(columns: Int32Array, rowCount: number): Int32Array[] {
  const length = columns.length / rowCount;
  const whole = new Int32Array(columns.length);
  for (let column = 0, at = 0; column < length; column++) {
    for (let row = 0; row < rowCount; row++) whole[row * length + column] = columns[at++];
  }
  return Array.from({ length: rowCount }, (_, row) => whole.subarray(row * length, (row + 1) * length));
}

export function packChipdb({ die, wireCount: _, wireName, wireTile, slotWires, sites, ...tables }: Chipdb): string {
  const numbers = packNumbers([
    wireName,
    wireTile,
    ...TILE_KINDS.map((kind) => byColumn(slotWires.filter((_, tile) => die.tiles[tile].kind === kind))),
    sites.map(({ type }) => tables.siteTypes.indexOf(type)),
    sites.map(({ tile }) => tile.id),
    sites.map(({ z }) => z),
    ...tables.siteTypes.map((type) => byColumn(sites.filter((site) => site.type === type).map(({ wires }) => wires))),
  ]);
  const packed = zlibSync(concatenate([encodeText(`${JSON.stringify(tables)}\0`), numbers]), { level: 6, mem: 12 });
  return btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
}

export function unpackChipdb(die: Die, packed: string): Chipdb {
  const binary = atob(packed);
  const bytes = unzlibSync(new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i)));
  const jsonEnd = bytes.indexOf(0);
  const tables: ChipTables = JSON.parse(decodeText(bytes.subarray(0, jsonEnd)));
  const next = columnReader(bytes.subarray(jsonEnd + 1));
  /** The next columns, one for each group, as a row for each member. */
  const rowsOfGroups = (groupCount: number, groupOf: Int32Array): Int32Array[] => {
    const groups = Array.from({ length: groupCount }, (_, group) =>
      byRow(next(), groupOf.filter((other) => other === group).length).values(),
    );
    return Array.from(groupOf, (group) => groups[group].next().value as Int32Array);
  };
  const [wireName, wireTile] = [next(), next()];
  const slotWires = rowsOfGroups(
    TILE_KINDS.length,
    Int32Array.from(die.tiles, ({ kind }) => TILE_KINDS.indexOf(kind)),
  );
  const [siteType, siteTile, siteZ] = [next(), next(), next()];
  const sites = rowsOfGroups(tables.siteTypes.length, siteType).map(
    (wires, id): Site => ({
      id,
      type: tables.siteTypes[siteType[id]],
      tile: die.tiles[siteTile[id]],
      z: siteZ[id],
      wires,
    }),
  );
  return { ...tables, die, wireCount: wireName.length, wireName, wireTile, slotWires, sites };
}
