/** Our chip data, which comes from nextpnr's package, against IceStorm's own text. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { NONE } from '../../../src/core/support/id.ts';
import { type Chipdb, patternOf, pinWire, type Site, sitesOfKind } from '../../../src/devices/ice40/chip/chipdb.ts';
import { columnBufferOf, DIE_NAMES, type DieName, dieNamed, type Tile } from '../../../src/devices/ice40/chip/dies.ts';
import { loadChipdb } from '../../../src/devices/ice40/chip/load-chipdb.ts';
import { chipdbPath } from '../../support/icestorm.ts';
import { testNeeding } from '../../support/needs.ts';

interface Section {
  readonly head: readonly string[];
  readonly rows: readonly string[];
}

function readSections(die: DieName): (command: RegExp) => Section[] {
  const sections = readFileSync(chipdbPath(die) as string, 'latin1')
    .split('\n.')
    .slice(1)
    .map((text) => text.trim().split('\n'))
    .map(([head, ...rows]) => ({ head: head.split(' '), rows }));
  return (command) => sections.filter(({ head }) => command.test(head[0]));
}

const place = ({ x, y }: Tile): string => `${x} ${y}`;
const padPlace = ({ tile, z }: Site): string => `${place(tile)} ${z}`;
const bitText = ({ columns }: Tile, bit: number): string => `B${Math.floor(bit / columns)}[${bit % columns}]`;

function expectSameLines(ours: readonly string[], theirs: readonly string[]): void {
  const known = new Set(theirs);
  expect(ours.filter((line) => !known.delete(line)).slice(0, 3)).toEqual([]);
  expect([...known].slice(0, 3)).toEqual([]);
  expect(ours.length).toBeGreaterThan(0);
}

function multiplexerLines(chipdb: Chipdb): string[] {
  return chipdb.die.tiles.flatMap((tile) => {
    const wires = chipdb.slotWires[tile.id];
    return patternOf(chipdb, tile)
      .multiplexers.filter(({ slot }) => wires[slot] !== NONE)
      .map(({ slot, bits, inputs }) => {
        const rows = inputs
          .filter((input) => wires[input.slot] !== NONE)
          .map((input) => `${input.value.toString(2).padStart(bits.length, '0')} ${wires[input.slot]}`);
        return [place(tile), wires[slot], ...bits.toReversed().map((bit) => bitText(tile, bit)), ...rows].join(' ');
      });
  });
}

/** IceStorm's name for the wire of a pin of a logic cell, a pad or a RAM. */
function usualWire({ type, z }: Site, pin: string): string | undefined {
  const logic: Record<string, string> = {
    O: `lutff_${z}/out`,
    LO: `lutff_${z}/lout`,
    COUT: `lutff_${z}/cout`,
    CIN: z === 0 ? 'carry_in_mux' : `lutff_${z - 1}/cout`,
    CEN: 'lutff_global/cen',
    CLK: 'lutff_global/clk',
    SR: 'lutff_global/s_r',
  };
  const pad: Record<string, string> = {
    LATCH_INPUT_VALUE: 'io_global/latch',
    CLOCK_ENABLE: 'io_global/cen',
    INPUT_CLK: 'io_global/inclk',
    OUTPUT_CLK: 'io_global/outclk',
    OUTPUT_ENABLE: `io_${z}/OUT_ENB`,
  };
  if (type.kind === 'logic') return logic[pin] ?? `lutff_${z}/in_${pin.slice(1)}`;
  if (type.kind === 'pad' && pin !== 'GLOBAL_BUFFER_OUTPUT') return pad[pin] ?? `io_${z}/${pin}`;
  return type.kind === 'ram' ? `ram/${pin}` : undefined;
}

for (const name of DIE_NAMES) {
  testNeeding('icestorm')(
    `the ${name} die has IceStorm’s tiles, wires, switches, settings, sites and packages`,
    async () => {
      const die = dieNamed(name);
      const chipdb = await loadChipdb(die);
      const { sites, globals, links } = chipdb;
      const sections = readSections(name);
      const rowsOf = (command: RegExp): string[] => sections(command).flatMap(({ rows }) => rows);
      const tiles = die.tiles.filter(({ kind }) => kind !== 'none');

      expect(
        sections(/^device$/)[0]
          .head.slice(1)
          .map(String),
      ).toEqual([name, die.width, die.height, chipdb.wireCount].map(String));
      expectSameLines(
        tiles.map((tile) => `${tile.kind}_tile ${place(tile)}`),
        sections(/_tile$/).map(({ head }) => head.join(' ')),
      );
      expectSameLines(
        multiplexerLines(chipdb),
        sections(/^(buffer|routing)$/).map(({ head, rows }) => [...head.slice(1), ...rows.toSorted()].join(' ')),
      );
      for (const { head, rows } of sections(/_tile_bits$/)) {
        const tile = tiles.find(({ kind }) => `${kind}_tile_bits` === head[0]) as Tile;
        const settings = Object.entries(patternOf(chipdb, tile).settings);
        expectSameLines(
          settings.map(([key, bits]) => [key, ...bits.map((bit) => bitText(tile, bit))].join(' ')),
          rows,
        );
      }
      expectSameLines(
        die.tiles.map((tile) => `${place(columnBufferOf(die, tile))} ${place(tile)}`),
        rowsOf(/^colbuf$/),
      );
      expectSameLines(
        Object.entries(chipdb.padControls).map(
          ([pad, [tile, index]]) => `${padPlace(sites[Number(pad)])} ${place(die.tiles[tile])} ${index}`,
        ),
        rowsOf(/^ieren$/),
      );
      expectSameLines(
        globals.map(({ buffer }, net) => `${place(sites[buffer].tile)} ${net}`),
        rowsOf(/^gbufin$/),
      );
      expectSameLines(
        globals.map(({ pad }, net) => `${padPlace(sites[pad])} ${net}`),
        rowsOf(/^gbufpin$/),
      );
      expectSameLines(
        globals.map(({ padBit: { bank, column, row } }, net) => `padin_glb_netwk.${net} ${bank} ${column} ${row}`),
        rowsOf(/^extra_bits$/),
      );
      expectSameLines(
        Object.entries(chipdb.packages).flatMap(([key, pins]) =>
          Object.entries(pins).map(([pin, pad]) => `${key} ${pin} ${padPlace(sites[pad])}`),
        ),
        sections(/^pins$/).flatMap(({ head, rows }) => rows.map((row) => `${head[1]} ${row}`)),
      );

      const nets = sections(/^net$/).map(({ rows }) => rows);
      const misnamed = nets.filter(
        (rows, wire) =>
          !rows.includes(`${place(die.tiles[chipdb.wireTile[wire]])} ${chipdb.wireNames[chipdb.wireName[wire]]}`),
      );
      expect(misnamed).toEqual([]);
      const miswired = sites.flatMap((site) =>
        site.type.pins.filter((pin, index) => {
          const wire = usualWire(site, pin.name);
          const rows = site.type.kind === 'ram' ? [site.tile.y, site.tile.y + 1] : [site.tile.y];
          return (
            wire !== undefined && !rows.some((y) => nets[site.wires[index]].includes(`${site.tile.x} ${y} ${wire}`))
          );
        }),
      );
      expect(miswired).toEqual([]);
      expect(sitesOfKind(chipdb, 'logic')).toHaveLength({ '1k': 1280, '5k': 5280, '8k': 7680 }[name]);

      for (const { head, rows } of sections(/^extra_cell$/)) {
        const site = sites.find(
          ({ tile, z, type }) =>
            place(tile) === `${head[1]} ${head[2]}` &&
            head[head.length - 1].includes(type.kind.toUpperCase()) &&
            (head.length === 4 || z === Number(head[3])),
        ) as Site;
        const unmatched = rows.filter((row) => {
          const [key, ...rest] = row.split(' ');
          const link = links[site.id][key];
          if (key === 'LOCKED') return chipdb.unpowered[site.id].join() !== rest.join();
          if (link !== undefined) return `${place(die.tiles[link.tile])} ${link.name}` !== rest.join(' ');
          const [x, y, wire] = rest;
          return !nets[pinWire(site, key)].includes(`${x} ${y} ${/^\d$/.test(wire) ? `io_${wire}/D_IN_0` : wire}`);
        });
        expect(unmatched).toEqual([]);
      }
    },
  );
}
