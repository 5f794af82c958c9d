/** iCE40 files for the page. */
import type { Opened } from '../../../core/picture/opened.ts';
import type { InputFile } from '../../../formats/design-file.ts';
import type { BitstreamSummary, ChosenFile, ReadBackOptions } from '../../../formats/file-family.ts';
import { listImages, type OpenedBitstream, readBitstream } from '../bitstream/read-bitstream.ts';
import { dieNamed } from '../chip/dies.ts';
import { loadChipdb } from '../chip/load-chipdb.ts';
import { packageNames } from '../pins/pinout.ts';
import { readPcf } from '../pins/read-pcf.ts';

const read = ({ name, bytes, image }: ChosenFile): OpenedBitstream => readBitstream(name, bytes, image);

export function summarize(file: ChosenFile): BitstreamSummary {
  const images = listImages(file.bytes);
  const image =
    images.length === 0 ? undefined : (file.image ?? (images.find((each) => each.isReadable) ?? images[0]).name);
  const { bitstream, notes } = read({ ...file, image });
  const { device, title, name } = dieNamed(bitstream.die);
  const caveat = 'Checked with IceStorm’s tools, not tried on silicon.';
  return { device, title, images, image, notes, caveat, dataModule: `chipdb-${name}` };
}

export async function packagesOf(file: ChosenFile): Promise<string[]> {
  return packageNames(await loadChipdb(dieNamed(read(file).bitstream.die)));
}

export function checkPcf({ name, bytes }: InputFile): void {
  readPcf(name, bytes);
}

export async function open(files: readonly ChosenFile[], board: ReadBackOptions): Promise<Opened> {
  const bitstreams = files.map((file) => read(file).bitstream);
  const [chipdb, { openBitstreams }] = await Promise.all([
    loadChipdb(dieNamed(bitstreams[0].die)),
    import('./designs.ts'),
  ]);
  return openBitstreams(chipdb, bitstreams, board);
}
