/** Every bit of the die as part of one field: a node's select, a LUT's table, a setting, or bits of no known use. */
import type { BitLayout, FieldData, FieldId } from '../../../core/device/bit-layout.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { type BitId, bitAddresses, frameAddress, frameOfBit, type TileBit } from '../chip/bit-addresses.ts';
import { BIT_KINDS, type BitKind, kindOfSetting, kindOfWire } from '../chip/bit-roles.ts';
import { type Chipdb, patternOf, type Site } from '../chip/chipdb.ts';
import type { Tile } from '../chip/dies.ts';
import { LC_ASYNCHRONOUS, LC_CARRY, LC_REGISTERED, LC_SETS, LC_TABLE } from '../chip/logic-cell.ts';
import { deviceTile } from './floorplan.ts';
import type { Nodes } from './nodes.ts';
import type { Switches } from './switches.ts';

/** An element's fields, in their order from its table's on. */
export const ELEMENT_FIELDS = { table: 0, registered: 1, carry: 2, sets: 3, asynchronous: 4 } as const;
const ELEMENT_BITS = [LC_TABLE, [LC_REGISTERED], [LC_CARRY], [LC_SETS], [LC_ASYNCHRONOUS]];
const MAX_FIELD_BITS = 31;

export interface Ice40Fields {
  readonly fields: FieldData<BitKind>;
  readonly layout: BitLayout<'mixed'>;
  /** By `TileId` of the die, and by IceStorm's name. A logic tile's `LC_` bits are its elements' fields instead. */
  readonly settingFields: readonly ReadonlyMap<string, FieldId>[];
}

export function fieldsOf(
  chipdb: Chipdb,
  sites: readonly Site[],
  { wireOfNode }: Nodes,
  { graph, bits }: Switches,
): Ice40Fields {
  const { die } = chipdb;
  const { bitsOfTile, tileOfBit } = bitAddresses(die);
  const positionOfBit = new Int32Array(die.bitCount);
  positionOfBit.set(bits.members);
  const firstBit = Array.from(bits.start);
  const tiles = Array.from(graph.tileOf);
  const kindOfName = new Map<number, number>();
  const kinds = Array.from(wireOfNode, (wire) => {
    const name = chipdb.wireName[wire];
    if (!kindOfName.has(name))
      kindOfName.set(name, BIT_KINDS.indexOf(wire === NONE ? 'cellInput' : kindOfWire(chipdb, wire)));
    return kindOfName.get(name) as number;
  });
  const addField = (tile: Tile, kind: BitKind, own: readonly BitId[]): FieldId => {
    positionOfBit.set(own, firstBit[tiles.length]);
    firstBit.push(firstBit[tiles.length] + own.length);
    kinds.push(BIT_KINDS.indexOf(kind));
    return tiles.push(deviceTile(die, tile)) - 1;
  };
  const addSetting = (tile: Tile, name: string, all: readonly TileBit[], places: readonly number[]): FieldId =>
    addField(
      tile,
      kindOfSetting(tile.kind, name, places[0]),
      places.map((place) => bitsOfTile[tile.id][all[place]]),
    );

  const elements = sites.filter(({ type }) => type.kind === 'logic');
  const tableAt = Int32Array.from(elements, ({ tile, z }) => {
    const lc = patternOf(chipdb, tile).settings[`LC_${z}`];
    return ELEMENT_BITS.map((places) => addSetting(tile, `LC_${z}`, lc, places))[ELEMENT_FIELDS.table];
  });
  const settingFields = die.tiles.map((tile) => {
    const own = Object.entries(patternOf(chipdb, tile).settings).filter(
      ([name]) => tile.kind !== 'logic' || !name.startsWith('LC_'),
    );
    return new Map(own.map(([name, all]) => [name, addSetting(tile, name, all, upTo(all.length))]));
  });

  // The rest get fields too, so that they are carried along with the others. Extra bits count under a corner.
  const hasField = new Uint8Array(8 * die.byteCount);
  for (const bit of positionOfBit.subarray(0, firstBit[tiles.length])) hasField[bit] = 1;
  const unknown = die.tiles.map((): BitId[] => []);
  for (let bit = 0; bit < hasField.length; bit++) {
    if (!hasField[bit] && bit % (8 * die.frameBytes) < die.frameBits) unknown[Math.max(0, tileOfBit[bit])].push(bit);
  }
  unknown.forEach((own, tile) => {
    for (let at = 0; at < own.length; at += MAX_FIELD_BITS)
      addField(die.tiles[tile], 'unknown', own.slice(at, at + MAX_FIELD_BITS));
  });

  return {
    fields: {
      count: tiles.length,
      width: new Uint16Array(tiles.length).map((_, field) => firstBit[field + 1] - firstBit[field]),
      tile: new Int32Array(tiles),
      kind: new Uint8Array(kinds),
      kinds: BIT_KINDS,
      tableAt,
      registeredAt: tableAt.map((field) => field + ELEMENT_FIELDS.registered),
    },
    layout: {
      frames: upTo(die.frameCount).map((frame) => ({
        address: frameAddress(die, frame),
        kind: 'mixed',
        firstByte: frame * die.frameBytes,
        byteCount: die.frameBytes,
      })),
      frameKinds: ['mixed'],
      tilesPerFrame: die.width / 2,
      byteCount: die.byteCount,
      bitCount: die.bitCount,
      firstBit: new Int32Array(firstBit),
      frameOfBit: positionOfBit.map((bit) => frameOfBit(die, bit)),
      positionOfBit,
    },
    settingFields,
  };
}
