/** Cuts nextpnr's database of a die down to ours. This runs when the project is set up, and is not shipped. */
import { type Chipdb, pinWire, type Site, type SiteId, type SiteLink, type SiteType } from '../chip/chipdb.ts';
import type { Die } from '../chip/dies.ts';
import { pinNamed, siteKindNamed } from './nextpnr-names.ts';
import {
  BEL,
  BEL_PIN,
  BITS,
  CELL_DELAY,
  CHIP,
  GLOBAL,
  LINK,
  NAMED_LIST,
  NUMBERED_LIST,
  PACKAGE_PIN,
  PAD_CONTROL,
  Records,
  WIRE,
} from './nextpnr-records.ts';
import { foldTiles } from './tile-patterns.ts';

/** nextpnr adds these after IceStorm's wires: a second wire for each LUT pin, and two between multipliers. */
const ADDED_WIRE = /_lut$|^dsp\//;
/** A global buffer's place in its tile. */
const BUFFER_Z = 2;
const UNPOWERED = 'LOCKED_';

export function fromNextpnr(die: Die, bytes: Uint8Array): Chipdb {
  const records = new Records(bytes);
  const chip = records.follow(0);
  const tileAt = (at: number): number => bytes[at + 1] * die.width + bytes[at];

  const allWires = records
    .list(chip + CHIP.wires, WIRE)
    .map((at) => ({ name: records.text(at + WIRE.name).replace(':', '/'), tile: tileAt(at + WIRE.x) }));
  const wires = allWires.slice(
    0,
    allWires.findIndex(({ name }) => ADDED_WIRE.test(name)),
  );
  const wireNames = [...new Set(wires.map(({ name }) => name))];
  const nameIndex = new Map(wireNames.map((name, index) => [name, index]));
  const wireNamed = new Map(wires.map(({ name, tile }, wire) => [`${tile} ${name}`, wire]));
  const realWire = (wire: number): number | undefined =>
    wire < wires.length ? wire : wireNamed.get(`${allWires[wire].tile} ${allWires[wire].name.replace(/_lut$/, '')}`);

  const siteTypes = new Map<string, SiteType>();
  const sites = records.list(chip + CHIP.bels, BEL).map((at, id): Site => {
    const pins = records.list(at + BEL.pins, BEL_PIN).flatMap((pin) => {
      const wire = realWire(records.int32(pin + BEL_PIN.wire));
      const name = pinNamed(records.int32(pin + BEL_PIN.name));
      return wire === undefined ? [] : [{ name, isOutput: records.int32(pin + BEL_PIN.direction) === 1, wire }];
    });
    const own = { kind: siteKindNamed(records.int32(at + BEL.type)), pins: pins.map(({ wire: _, ...pin }) => pin) };
    const key = JSON.stringify(own);
    const type = siteTypes.get(key) ?? own;
    siteTypes.set(key, type);
    const tile = die.tiles[tileAt(at + BEL.x)];
    return { id, type, tile, z: bytes[at + BEL.z], wires: Int32Array.from(pins, ({ wire }) => wire) };
  });
  const siteAt = (at: number, z = bytes[at + 2]): Site =>
    sites.find((site) => site.tile.id === tileAt(at) && site.z === z) as Site;

  const links: Record<SiteId, Record<string, SiteLink>> = {};
  const unpowered: Record<SiteId, string[]> = {};
  for (const list of records.list(chip + CHIP.links, NUMBERED_LIST)) {
    const site = records.int32(list + NUMBERED_LIST.number);
    links[site] = {};
    for (const at of records.list(list + NUMBERED_LIST.items, LINK)) {
      const key = records.text(at + LINK.key);
      if (key.startsWith(UNPOWERED)) unpowered[site] = [...(unpowered[site] ?? []), key.slice(UNPOWERED.length)];
      else links[site][key] = { tile: tileAt(at + LINK.x), name: records.text(at + LINK.name) };
    }
  }

  return {
    die,
    ...foldTiles(die, records, chip),
    wireCount: wires.length,
    wireNames,
    wireName: Int32Array.from(wires, ({ name }) => nameIndex.get(name) as number),
    wireTile: Int32Array.from(wires, ({ tile }) => tile),
    siteTypes: [...siteTypes.values()],
    sites,
    links,
    unpowered,
    padControls: Object.fromEntries(
      records
        .list(records.follow(chip + CHIP.bits) + BITS.padControls, PAD_CONTROL)
        .map((at) => [siteAt(at).id, [tileAt(at + PAD_CONTROL.control), bytes[at + PAD_CONTROL.control + 2]]]),
    ),
    globals: records.list(chip + CHIP.globals, GLOBAL).map((at) => ({
      wire: pinWire(siteAt(at + GLOBAL.buffer, BUFFER_Z), 'GLOBAL_BUFFER_OUTPUT'),
      buffer: siteAt(at + GLOBAL.buffer, BUFFER_Z).id,
      pad: siteAt(at + GLOBAL.pad).id,
      padBit: {
        bank: bytes[at + GLOBAL.bank],
        column: records.int16(at + GLOBAL.column),
        row: records.int16(at + GLOBAL.row),
      },
    })),
    packages: Object.fromEntries(
      records
        .list(chip + CHIP.packages, NAMED_LIST)
        .map((list) => [
          records.text(list + NAMED_LIST.name),
          Object.fromEntries(
            records
              .list(list + NAMED_LIST.items, PACKAGE_PIN)
              .map((at) => [records.text(at + PACKAGE_PIN.name), records.int32(at + PACKAGE_PIN.bel)]),
          ),
        ]),
    ),
    cellDelays: records.list(chip + CHIP.timing, NUMBERED_LIST).flatMap((list) =>
      records.list(list + NUMBERED_LIST.items, CELL_DELAY).map((at) => ({
        kind: siteKindNamed(records.int32(list + NUMBERED_LIST.number)),
        from: pinNamed(records.int32(at + CELL_DELAY.from)),
        to: pinNamed(records.int32(at + CELL_DELAY.to)),
        fastPs: records.int32(at + CELL_DELAY.fastPs),
        slowPs: records.int32(at + CELL_DELAY.slowPs),
      })),
    ),
  };
}
