/** `diff` and `readback` for a fabric's configurations. */
import { countDifference } from '../../core/bits/difference.ts';
import { aboutFile, inputError } from '../../core/support/errors.ts';
import type { InputFile } from '../../formats/design-file.ts';
import type { FileDifference, FileReadBack, ReadBackOptions } from '../../formats/file-family.ts';
import { writeBlif } from '../../formats/write-blif.ts';
import { fcRoundingOf } from './architecture.ts';
import { BIT_KIND_LABELS } from './bit-kind-labels.ts';
import type { Configuration } from './bits/configuration.ts';
import { readBack as decode } from './bits/read-back.ts';
import { countWear } from './bits/wear.ts';
import { fabricOf, sameFabric } from './fabric.ts';
import { writePatch } from './formats/patch-text.ts';
import { readConfiguration } from './formats/read-configuration.ts';

/** Reads configurations that must all be of one fabric. */
export function readOfOneFabric(files: readonly InputFile[]): Configuration[] {
  const configurations = files.map(({ name, bytes }) => readConfiguration(name, bytes));
  const stranger = configurations.findIndex(({ fabric }) => !sameFabric(fabric, configurations[0].fabric));
  if (stranger < 0) return configurations;
  const [expected, found] = [0, stranger].map((index) => fcRoundingOf(configurations[index].fabric.architecture));
  const why =
    expected === found ? '' : `: its Fc is rounded for each ${found}. Compile it with --fc-rounding ${expected}`;
  throw inputError(
    files[stranger].name,
    undefined,
    `its fabric, grid or channel width is not that of ${files[0].name}${why}`,
  );
}

export async function diff(fileA: InputFile, fileB: InputFile): Promise<FileDifference> {
  const [a, b] = readOfOneFabric([fileA, fileB]);
  const fabric = fabricOf(a.fabric);
  const { floorplan, layout } = fabric;
  const { architecture, grid, channelWidth } = a.fabric;
  const { frames, flips, flipsByKind } = countDifference(fabric, a.bits, b.bits);
  return {
    device: architecture.name,
    title: `${architecture.name}, ${grid} × ${grid} clusters, ${channelWidth} tracks`,
    frames,
    frameCount: layout.frames.length,
    flips,
    bitCount: layout.bitCount,
    flipsByKind,
    kindLabels: BIT_KIND_LABELS,
    flipsByTile: Array.from(countWear([a, b], [0, 1]).writesPerTile, (flips, tile) => ({
      x: floorplan.tileX[tile],
      y: floorplan.tileY[tile],
      kind: floorplan.clusterAt[tile] >= 0 ? 'logic' : 'io',
      flips,
    })).filter(({ flips }) => flips > 0),
    images: [a.bits, b.bits],
    notes: [],
    files: () => [{ path: 'a-to-b.patch', text: writePatch(a, b) }],
  };
}

/** The circuit that a configuration file makes, as BLIF. */
export function readBackToBlif({ name, bytes }: InputFile): string {
  const configuration = readConfiguration(name, bytes);
  return writeBlif(aboutFile(name, () => decode(configuration)));
}

export async function readBack(file: InputFile, options: ReadBackOptions): Promise<FileReadBack> {
  if (options.package !== undefined || options.pcf !== undefined)
    throw inputError(file.name, undefined, 'a fabric’s configuration names its own ports, and takes no package or PCF');
  return { text: readBackToBlif(file) };
}
