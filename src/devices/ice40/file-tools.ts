/** `diff` and `readback` for iCE40 files. */
import { aboutFile, FramewiseError } from '../../core/support/errors.ts';
import type { ChosenFile, FileDifference, FileReadBack, ReadBackOptions } from '../../formats/file-family.ts';
import type { Bitstream } from './bitstream/bitstream.ts';
import { commentsOf } from './bitstream/comments.ts';
import { readBitstream } from './bitstream/read-bitstream.ts';
import { BIT_KIND_LABELS } from './chip/bit-roles.ts';
import { dieNamed } from './chip/dies.ts';
import { loadChipdb } from './chip/load-chipdb.ts';
import { decode } from './decode/decode.ts';
import { differenceOf } from './difference.ts';
import { readPcf } from './pins/read-pcf.ts';
import { unexplainedLines, writeChip } from './verilog/write-chip.ts';

const BOOT_WORDS = {
  oscillator: 'The oscillator’s range',
  warmBoot: 'Warm boot',
  coldBoot: 'Cold boot',
  noSleep: 'Leaving the flash awake',
} as const;

/** What differs in the flash and is neither configuration memory nor RAM. */
function otherChanges(a: Bitstream, b: Bitstream): string[] {
  const word = (value: string | boolean): string => (typeof value === 'string' ? value : value ? 'on' : 'off');
  const notes = (Object.keys(BOOT_WORDS) as (keyof typeof BOOT_WORDS)[])
    .filter((key) => a.boot[key] !== b.boot[key])
    .map((key) => `${BOOT_WORDS[key]} changes from ${word(a.boot[key])} to ${word(b.boot[key])}.`);
  if (a.header.length !== b.header.length)
    notes.push('The comments differ in length, which shifts every later byte in the flash.');
  else if (commentsOf(a.header).join('\n') !== commentsOf(b.header).join('\n')) notes.push('The comments differ.');
  return notes;
}

export async function diff(fileA: ChosenFile, fileB: ChosenFile): Promise<FileDifference> {
  const [a, b] = [fileA, fileB].map(({ name, bytes, image }) => readBitstream(name, bytes, image));
  const [die, other] = [a, b].map(({ bitstream }) => dieNamed(bitstream.die));
  if (die !== other)
    throw new FramewiseError(
      `${fileA.name} is for an ${die.title} and ${fileB.name} for an ${other.title}; only bitstreams of one chip can be compared`,
    );
  const { flipped, frames, flipsByKind, flipsPerTile, flipsPerRam } = differenceOf(
    await loadChipdb(die),
    a.bitstream,
    b.bitstream,
  );
  return {
    device: die.device,
    title: die.title,
    frames,
    frameCount: die.frameCount,
    flips: flipped.length,
    bitCount: die.bitCount,
    flipsByKind,
    kindLabels: BIT_KIND_LABELS,
    flipsByTile: die.tiles.flatMap(({ id, x, y, kind }) =>
      flipsPerTile[id] > 0 ? [{ x, y, kind, flips: flipsPerTile[id] }] : [],
    ),
    ram: {
      flips: flipsPerRam.reduce((sum, flips) => sum + flips, 0),
      blocks: flipsPerRam.filter(Boolean).length,
      blockCount: die.rams.length,
    },
    images: [a.flash, b.flash],
    notes: [...new Set([...a.notes, ...b.notes]), ...otherChanges(a.bitstream, b.bitstream)],
    files: () => [],
  };
}

export async function readBack({ name, bytes, image }: ChosenFile, options: ReadBackOptions): Promise<FileReadBack> {
  const { bitstream, notes } = readBitstream(name, bytes, image);
  const chipdb = await loadChipdb(dieNamed(bitstream.die));
  const pcf = options.pcf && readPcf(options.pcf.name, options.pcf.bytes);
  const decoded = aboutFile(name, () => decode(chipdb, bitstream, { package: options.package, pcf }));
  const cells: Record<string, number> = {};
  decoded.circuit.cells.forEach((cell, index) => {
    const type = 'type' in cell ? cell.type : { lut: 'SB_LUT4', carry: 'SB_CARRY', flipFlop: 'SB_DFF' }[cell.kind];
    if (decoded.siteOfCell[index] >= 0) cells[type] = (cells[type] ?? 0) + 1;
  });
  return {
    text: writeChip(chipdb, decoded),
    report: {
      device: chipdb.die.device,
      title: chipdb.die.title,
      package: decoded.package,
      cells,
      unexplained: unexplainedLines(chipdb, decoded),
      problems: decoded.problems,
      notes: [...notes, ...decoded.notes],
    },
  };
}
