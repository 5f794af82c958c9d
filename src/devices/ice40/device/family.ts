/** The iCE40 as a family of devices. */
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { Family } from '../../../core/device/family.ts';
import { siteOf } from '../../../core/device/terminals.ts';
import type { Implementation } from '../../../core/netlist/implementation.ts';
import { pack } from '../../../core/pack/pack.ts';
import { type Bitstream, emptyBitstream } from '../bitstream/bitstream.ts';
import { WORDS_PER_LINE } from '../bitstream/read-asc.ts';
import { bitName } from '../chip/bit-addresses.ts';
import type { Site } from '../chip/chipdb.ts';
import { RAM_WORDS } from '../chip/dies.ts';
import { siteName } from '../chip/primitives.ts';
import { decode } from '../decode/decode.ts';
import { demandCells, numberOf } from './demand-cells.ts';
import type { Ice40Device } from './device.ts';
import { decodeFields, encodeFields } from './field-values.ts';

/** The pads and hard blocks of a design, with their sites. */
function blocksOf({ floorplan, sites }: Ice40Device, { netlist, placement }: Implementation) {
  return netlist.boundary
    .slice(0, netlist.blockCount - netlist.elementCount)
    .map(({ source }, index) => ({ source, site: sites[siteOf(floorplan, placement, netlist.elementCount + index)] }));
}

/** With the contents of the design's RAMs, which are no fields. */
export function bitstreamOf(device: Ice40Device, values: FieldValues, implementation: Implementation): Bitstream {
  const { die } = device.chipdb;
  const bitstream = { ...emptyBitstream(die), bits: encodeFields(device, values) };
  for (const { source, site } of blocksOf(device, implementation)) {
    if (site.type.kind !== 'ram' || source?.kind !== 'hard') continue;
    for (let word = 0; word < RAM_WORDS; word++) {
      const line = numberOf(
        source.settings[
          `INIT_${Math.floor(word / WORDS_PER_LINE)
            .toString(16)
            .toUpperCase()}`
        ],
      );
      bitstream.ram[die.rams.indexOf(site.tile) * RAM_WORDS + word] = Number(
        (line >> BigInt(16 * (word % WORDS_PER_LINE))) & 0xffffn,
      );
    }
  }
  return bitstream;
}

/** By the decoder, which reads the bits alone: its problems, and any pad that drives or block that is on unasked. */
function check(device: Ice40Device, values: FieldValues, implementation: Implementation): string[] {
  const { chipdb } = device;
  const { problems, unexplained, circuit, siteOfCell, ports } = decode(
    chipdb,
    bitstreamOf(device, values, implementation),
  );
  const own = new Set<Site>(blocksOf(device, implementation).map(({ site }) => site));
  const drives = (site: Site): boolean => ports.some(({ pad, direction }) => pad === site.id && direction !== 'input');
  const strays = circuit.cells.flatMap(({ kind }, cell) => {
    const site = chipdb.sites[siteOfCell[cell]];
    return (kind === 'hard' || (kind === 'pad' && drives(site))) && !own.has(site)
      ? [`${siteName(site)} is on, and is not the design’s`]
      : [];
  });
  return [
    ...problems,
    ...unexplained.map((bit) => `${bitName(chipdb.die, bit)} is set, and its use is not known`),
    ...strays,
  ];
}

export const ICE40_FAMILY: Family<Ice40Device> = {
  pack,
  demandCells,
  encode: encodeFields,
  decode: decodeFields,
  check,
};
