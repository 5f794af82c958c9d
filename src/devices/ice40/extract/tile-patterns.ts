/** Folds nextpnr's list of every switch of the die into one pattern for each kind of tile. */
import { NONE } from '../../../core/support/id.ts';
import type { TileBit } from '../chip/bit-addresses.ts';
import type { Chipdb, Delay, Multiplexer, TilePattern } from '../chip/chipdb.ts';
import { type Die, TILE_KINDS, type TileKind } from '../chip/dies.ts';
import { BITS, CHIP, NAMED_LIST, PIP, type Records, SWITCH, TILE, TILE_BIT } from './nextpnr-records.ts';

/** The wire at one end of a switch, in each tile of a kind. */
type Column = Int32Array;

interface Gathered {
  readonly bits: TileBit[];
  readonly driven: Column;
  readonly inputs: Map<number, { source: Column; pips: number[] }>;
}

/**
 * nextpnr takes a switch's delay from the names of its wires, and names some wires near the edge after a pad tile.
 * The middle tile's is the usual one.
 */
function usualDelay(records: Records, pips: readonly number[]): Delay {
  const fastPs = (pip: number): number => records.int32(pip + PIP.fastPs);
  const slowPs = (pip: number): number => records.int32(pip + PIP.slowPs);
  const pip = pips.toSorted((a, b) => slowPs(a) - slowPs(b))[pips.length >> 1];
  return { fastPs: fastPs(pip), slowPs: slowPs(pip) };
}

function gatherMultiplexers(die: Die, records: Records, chip: number): Map<TileKind, Map<string, Gathered>> {
  const { bytes } = records;
  const counts = new Map<TileKind, number>();
  const rowOfTile = die.tiles.map(({ kind }) => {
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return (counts.get(kind) as number) - 1;
  });
  const gathered = new Map(TILE_KINDS.map((kind) => [kind, new Map<string, Gathered>()]));
  const switches = records.list(records.follow(chip + CHIP.bits) + BITS.switches, SWITCH).map((at) => {
    // Those of a site stand for going through its LUT, or for exchanging its pins.
    if (records.int32(at + SWITCH.bel) >= 0) return undefined;
    const tile = die.tiles[bytes[at + SWITCH.y] * die.width + bytes[at + SWITCH.x]];
    const bits: TileBit[] = [];
    for (let i = records.int32(at + SWITCH.bitCount) - 1; i >= 0; i--) {
      const bit = at + SWITCH.bits + i * TILE_BIT.size;
      bits.push(bytes[bit + TILE_BIT.row] * tile.columns + bytes[bit + TILE_BIT.column]);
    }
    const ofKind = gathered.get(tile.kind) as Map<string, Gathered>;
    const key = bits.join();
    if (!ofKind.has(key))
      ofKind.set(key, { bits, driven: new Int32Array(counts.get(tile.kind) as number).fill(NONE), inputs: new Map() });
    return { multiplexer: ofKind.get(key) as Gathered, row: rowOfTile[tile.id] };
  });
  for (const pip of records.list(chip + CHIP.pips, PIP)) {
    const owner = switches[records.int32(pip + PIP.switch)];
    if (owner === undefined) continue;
    const { driven, inputs } = owner.multiplexer;
    const value = records.int16(pip + PIP.value);
    const input = inputs.get(value) ?? { source: new Int32Array(driven.length).fill(NONE), pips: [] };
    inputs.set(value, input);
    driven[owner.row] = records.int32(pip + PIP.to);
    input.source[owner.row] = records.int32(pip + PIP.from);
    input.pips.push(pip);
  }
  return gathered;
}

function readSettings(records: Records, tile: number): TilePattern['settings'] {
  const { bytes } = records;
  const columns = bytes[tile + TILE.columns];
  return Object.fromEntries(
    records
      .list(tile + TILE.settings, NAMED_LIST)
      .map((setting) => [
        records.text(setting + NAMED_LIST.name),
        records
          .list(setting + NAMED_LIST.items, TILE_BIT)
          .map((bit) => bytes[bit + TILE_BIT.row] * columns + bytes[bit + TILE_BIT.column]),
      ]),
  );
}

export function foldTiles(die: Die, records: Records, chip: number): Pick<Chipdb, 'patterns' | 'slotWires'> {
  const tileRecords = records.list(records.follow(chip + CHIP.bits) + BITS.tiles, TILE);
  const patterns: Partial<Record<TileKind, TilePattern>> = {};
  const slotWires = die.tiles.map(() => new Int32Array(0));
  for (const [kind, gathered] of gatherMultiplexers(die, records, chip)) {
    if (gathered.size === 0) continue;
    // Ends of switches that are one wire in every tile share a slot.
    const columns: Column[] = [];
    const slots = new Map<string, number>();
    const slotOf = (column: Column): number => {
      const key = column.join();
      if (!slots.has(key)) slots.set(key, columns.push(column) - 1);
      return slots.get(key) as number;
    };
    const multiplexers = [...gathered.values()].map(
      ({ bits, driven, inputs }): Multiplexer => ({
        bits,
        slot: slotOf(driven),
        inputs: [...inputs]
          .sort(([a], [b]) => a - b)
          .map(([value, { source, pips }]) => ({ value, slot: slotOf(source), ...usualDelay(records, pips) })),
      }),
    );
    patterns[kind] = { multiplexers, settings: readSettings(records, tileRecords[TILE_KINDS.indexOf(kind)]) };
    die.tiles
      .filter((tile) => tile.kind === kind)
      .forEach(({ id }, row) => {
        slotWires[id] = Int32Array.from(columns, (column) => column[row]);
      });
  }
  return { patterns, slotWires };
}
